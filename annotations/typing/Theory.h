// The logic declarations of a translation unit, and those of the library.

#ifndef PROVISO_ANNOTATIONS_TYPING_THEORY_H
#define PROVISO_ANNOTATIONS_TYPING_THEORY_H

#include "annotations/typing/Models.h"

namespace proviso::acsl {

/// A declaration and the place that it was written in.
struct Declaration {
  const Item *Syntax;
  Scope Names;
  Setting Rules;
};

class Theory {
public:
  Theory(Builder &B, Library &Embedded, Recorder &Source)
      : B(B), Embedded(Embedded), Source(Source), Described(*this, Embedded) {}

  /// Types declarations that may mention each other: first all the signatures,
  /// then the bodies. One that uses a malformed one is Broken too.
  void add(llvm::ArrayRef<Declaration> Declarations);

  /// The user's overloads of \p Name if there are any, else the library's.
  std::vector<const LogicFunction *> functionsNamed(llvm::StringRef Name,
                                                    const Setting &Rules);
  std::optional<Type> typeNamed(llvm::StringRef Name, bool InLibrary);
  /// The candidate that fits best, of which the signature is well formed.
  const LogicFunction &choose(llvm::ArrayRef<const LogicFunction *> Candidates,
                              llvm::ArrayRef<const Expr *> Arguments,
                              size_t LabelCount, const Span &Where) const;

  /// Lemmas and axioms, the library's first.
  std::vector<const Proposition *> propositions();
  Builder &builder() const { return B; }
  Models &models() { return Described; }
  /// The source of \p Code, parsed as a term.
  const Term &parseCode(const clang::Expr &Code, const Scope &Names);

private:
  class Batch;

  struct Overload {
    const LogicFunction *Function;
    unsigned Order;
  };
  struct NamedType {
    Type Ty;
    const Defect *Broken = nullptr;
  };
  struct Table {
    llvm::StringMap<std::vector<Overload>> Functions;
    llvm::StringMap<NamedType> Types;
    std::vector<const Proposition *> Propositions;
  };

  void loadFromLibrary(llvm::ArrayRef<const Item *> Items);

  Builder &B;
  Library &Embedded;
  Recorder &Source;
  Models Described;
  SyntaxArena Arena;
  llvm::DenseMap<const clang::Expr *, const Term *> ParsedCode;
  Table User, FromLibrary;
  llvm::DenseSet<const Item *> Loaded;
  llvm::DenseSet<const LogicFunction *> WithoutSignature;
  std::deque<LogicFunction> Functions;
  std::deque<Proposition> Propositions;
};

/// Rejects a term that calls a malformed function.
void requireSound(llvm::ArrayRef<const LogicFunction *> Callees);

} // namespace proviso::acsl

#endif
