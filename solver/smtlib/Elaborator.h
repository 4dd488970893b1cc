// Turns expressions into sorts and terms, under the declarations of a script.

#ifndef PROVISO_SOLVER_SMTLIB_ELABORATOR_H
#define PROVISO_SOLVER_SMTLIB_ELABORATOR_H

#include "solver/smtlib/Syntax.h"
#include "solver/smtlib/Types.h"

#include "llvm/ADT/StringMap.h"

#include <vector>

namespace proviso::solver::smtlib {

/// A declared symbol, or else a name for Body with Variables replaced.
struct Function {
  std::vector<const Type *> Parameters;
  TypedTerm Body;
  std::optional<Symbol> Declared;
  std::vector<Term> Variables;
};

/// A declared sort, or else a name for Body with Parameters replaced.
struct SortName {
  std::size_t Arity = 0;
  llvm::ArrayRef<Expression> Parameters;
  std::optional<Expression> Body;
};

/// Names whose inner bindings hide outer ones, and are undone in order.
template <typename T> class Scope {
public:
  const T *find(llvm::StringRef Name) const {
    auto Found = Bindings.find(Name);
    return Found == Bindings.end() || Found->second.empty()
               ? nullptr
               : &Found->second.back();
  }
  void bind(llvm::StringRef Name, T Meaning) {
    Bindings[Name].push_back(std::move(Meaning));
    Order.push_back(Name);
  }
  void shrinkTo(std::size_t Size) {
    for (; Order.size() > Size; Order.pop_back())
      Bindings[Order.back()].pop_back();
  }
  llvm::ArrayRef<llvm::StringRef> names() const { return Order; }

private:
  llvm::StringMap<std::vector<T>> Bindings;
  std::vector<llvm::StringRef> Order;
};

class Elaborator {
public:
  /// The deepest term that is accepted, with its lets expanded.
  static constexpr unsigned MaxDepth = 20000;

  Elaborator(Terms &Arena, Fault &Error)
      : Sorts(Arena), Arena(Arena), Error(Error) {}

  std::optional<const Type *> sort(const Expression &E, unsigned Nesting = 0);
  std::optional<TypedTerm> term(const Expression &E);
  std::optional<TypedTerm> term(const Expression &E, const Type *Wanted);
  /// Binds a new variable for each (name sort) of \p List, in Locals.
  std::optional<std::vector<TypedTerm>> variables(const Expression &List);
  /// Gives \p Name a meaning, unless it has one.
  bool introduce(const Expression &Name, Function Meaning);

  Types Sorts;
  Scope<SortName> SortNames;
  Scope<Function> Functions;
  Scope<TypedTerm> Locals;

private:
  std::optional<TypedTerm> atom(const Expression &E);
  std::optional<TypedTerm> string(const Expression &E);
  std::optional<TypedTerm> compound(const Expression &E);
  std::optional<TypedTerm> let(const Expression &E);
  std::optional<TypedTerm> binder(const Expression &E, Op Binder);
  std::optional<TypedTerm> annotated(const Expression &E);
  std::optional<TypedTerm> qualified(const Expression &E);
  std::optional<TypedTerm> call(const Expression &E,
                                llvm::ArrayRef<TypedTerm> Arguments);
  std::optional<TypedTerm> callIndexed(const Expression &E, TypedTerm Argument);
  std::optional<TypedTerm> callDeclared(const Function &F, const Expression &E,
                                        llvm::ArrayRef<TypedTerm> Arguments);

  Terms &Arena;
  Fault &Error;
  Scope<const Type *> SortParameters;
  unsigned TermNesting = 0;
};

} // namespace proviso::solver::smtlib

#endif
