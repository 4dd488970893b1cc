// Resolves and types the terms of one clause or declaration.

#ifndef PROVISO_ANNOTATIONS_TYPING_TERMCHECKER_H
#define PROVISO_ANNOTATIONS_TYPING_TERMCHECKER_H

#include "annotations/source/Scope.h"
#include "annotations/typing/Builder.h"

namespace proviso::acsl {

class Theory;
struct ModelInstance;

/// What the place of a term lets it mention.
struct Setting {
  enum Kind : std::uint8_t { Logic, FunctionContract, Code };
  Kind K = Logic;
  bool InLibrary = false;
  /// The number of the annotation; it prefers declarations up to there.
  unsigned Order = 0;
  bool HasResult = false;
  /// In a class invariant; in a member function it goes without saying.
  bool HasThis = false;
  /// `Old` and `Post` have a meaning.
  bool HasTwoStates = false;
  bool InLoop = false;
  bool InRangeFor = false;
  llvm::ArrayRef<Token> Labels;
  /// What `*this` stands for, in a library's class or in code written out.
  const Expr *Self = nullptr;
  const ModelInstance *Model = nullptr;
  /// The term is C++, so its operators have C++'s meaning.
  bool AsCode = false;
  /// How many functions are being written out around it.
  unsigned Expansions = 0;
  /// A library contract's name for each parameter of the function, or "".
  /// `\range` stands for both `first` and `last`.
  llvm::ArrayRef<llvm::StringRef> Parameters;
};

class TermChecker {
public:
  TermChecker(Theory &Logic, const Scope &Names, const Setting &Rules);

  const Expr *term(const Term &T);
  /// The same, but an iterator or a smart pointer stays an object.
  const Expr *object(const Term &T);
  const Expr *predicate(const Term &T);
  /// \p T with the operators of C++.
  const Expr *code(const Term &T);
  /// `*this`
  const Expr *self(const Span &Where);
  const Expr *integer(const Term &T) {
    return B.convert(term(T), integerType());
  }
  /// An operand of `assigns` or `reads`.
  const Expr *place(const Term &T);
  /// \p T, read in the state \p State.
  const Expr *termAt(const Term &T, Label State);
  /// `\lambda` and a name that `\let` gave to one: its variables and its body.
  std::pair<std::vector<const Variable *>, const Expr *> lambda(const Term &T);

  /// Brings the binders into scope until the enclosing term ends.
  std::vector<const Variable *> bind(llvm::ArrayRef<Binder> Binders);
  void bind(const Variable &V);
  /// Makes \p Name stand for \p Value.
  void substitute(llvm::StringRef Name, const Expr *Value);
  Label label(const Token &Name);
  /// The state in which memory is read here.
  Label currentState() const { return State; }

  Builder &builder() const { return B; }
  Theory &theory() const { return Logic; }
  const Scope &scope() const { return Names; }
  const Setting &setting() const { return Rules; }
  /// The logic functions called so far.
  llvm::ArrayRef<const LogicFunction *> callees() const { return Callees; }

private:
  /// A link in the chain of bound names.
  struct Binding {
    llvm::StringRef Name;
    const Binding *Outer;
    const Variable *Var = nullptr;
    /// A function or a set from `\let`, which is typed anew at each use, in the
    /// state where it was written.
    const Term *Deferred = nullptr;
    Label State;
    const Expr *Value = nullptr;
  };

  const Binding *bindingOf(const Term &T) const;
  void push(Binding New);
  const Expr *dispatch(const Term &T);
  const Expr *literal(const Term &T);
  const Expr *name(const Term &T);
  const Expr *programName(const clang::NamedDecl &D, const Span &Where);
  const Expr *parameter(unsigned Position, const Span &Where);
  const Expr *modelName(llvm::StringRef Text, const Span &Where);
  const Expr *unary(const Term &T);
  const Expr *binary(const Term &T);
  const Expr *index(const Term &T);
  const Expr *dereference(const Term &Operand, const Span &Where);
  const Expr *receiver(const Term &Member);
  const Expr *member(const Term &T);
  const Expr *call(const Term &T);
  const Expr *logicCall(const Term &Callee, std::vector<const Expr *> Arguments,
                        const Span &Where);
  const Expr *typeTest(const Term &T);
  const Expr *let(const Term &T);
  const Expr *binder(const Term &T);
  std::vector<const Expr *> terms(llvm::ArrayRef<const Term *> Written);

  Theory &Logic;
  Builder &B;
  const Scope &Names;
  Setting Rules;
  std::deque<Binding> Bindings;
  const Binding *Innermost = nullptr;
  Label State;
  unsigned Depth = 0;
  std::vector<const LogicFunction *> Callees;
};

/// Types `\word(...)`.
const Expr *checkBuiltin(TermChecker &Checker, const Term &T);

} // namespace proviso::acsl

#endif
