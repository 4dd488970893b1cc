// From ACSL to C: a clause as an expression that tests it at run time.
//
// Every value is a 128-bit integer, and memory is read by address, so the text
// names none of the program's types and may stand anywhere. A quantifier runs
// between the bounds in its guard. What cannot be run throws a Refusal.

#ifndef PROVISO_VCGEN_EXPLAIN_REPLAY_CHECKER_H
#define PROVISO_VCGEN_EXPLAIN_REPLAY_CHECKER_H

#include "annotations/Contract.h"
#include "vcgen/memory/Layout.h"

#include <map>

namespace proviso::vcgen {

/// The built-in type that has the representation of a scalar.
std::string storageTypeOf(clang::QualType Scalar, const Layout &Types);
/// How the end of the file names a function or a global variable.
std::string globalNameOf(const clang::NamedDecl &D);
std::string literalOf(const Integer &N);
std::string stringLiteralOf(llvm::StringRef Text);

class Checker {
public:
  explicit Checker(const Layout &Types) : Types(Types) {}

  /// The definitions that all of this text relies on.
  static const char *runtime();

  /// What the names of a contract stand for: the value of a scalar, and the
  /// address of anything else.
  struct Bindings {
    std::vector<std::string> Parameters;
    std::string This, Result;
    /// The function whose entry `\old` names, if it was recorded.
    const clang::FunctionDecl *Entered = nullptr;
  };
  Bindings Names;

  std::string now(const acsl::Expr &E);
  /// Whether the behavior's `assumes` held on entry.
  std::string applies(const acsl::Behavior &B);
  /// Statements that mark what an `assigns` clause lists.
  std::string allow(const acsl::Locations &Assigns);

  /// Of the logic functions used so far. The definitions may name globals.
  std::string Prototypes, Definitions;

private:
  using Body = llvm::function_ref<std::string()>;

  std::string value(const acsl::Expr &E);
  std::string address(const acsl::Expr &E);
  std::string load(const acsl::Expr &E);
  std::string variable(const acsl::Expr &E);
  std::string cast(const acsl::Expr &E);
  std::string operation(const acsl::Expr &E);
  std::string list(const acsl::Expr &E);
  std::string fold(const acsl::Expr &E);
  std::string call(const acsl::Expr &E);
  std::string memoryPredicate(const acsl::Expr &E);
  std::string stateOf(const acsl::Label &L) const;
  std::string define(const acsl::LogicFunction &F);

  /// Statements that run \p Each for every element of a set, or for one value.
  std::string forEach(const acsl::Expr &E, Body Each);
  std::string forAll(llvm::ArrayRef<const acsl::Variable *> Variables,
                     llvm::ArrayRef<const acsl::Expr *> Guards, Body Each);
  std::string boundOf(llvm::ArrayRef<const acsl::Variable *> Unset,
                      const acsl::Variable &V,
                      llvm::ArrayRef<const acsl::Expr *> Guards, bool Upper);
  std::string loop(const std::string &Name, const std::string &Low,
                   const std::string &High, Body Each);
  /// An expression that is true unless \p Steps run the statement they are
  /// given.
  std::string
  unless(llvm::function_ref<std::string(const std::string &)> Steps);
  std::string strideOf(const acsl::Expr &Pointer) const;
  std::string fresh() { return "replay_" + std::to_string(++Temporaries); }

  const Layout &Types;
  /// The state that is being read.
  std::string State;
  std::map<const acsl::Variable *, std::string> Bound;
  /// The element that each set stands for while it is run through.
  std::map<const acsl::Expr *, std::string> Chosen;
  std::map<const acsl::LogicFunction *, std::string> Functions;
  unsigned Temporaries = 0;
};

} // namespace proviso::vcgen

#endif
