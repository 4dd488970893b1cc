// The value of a term in a model. It shares nothing with the search, so a model
// that it confirms does not depend on the search being right.

#ifndef PROVISO_SOLVER_MODEL_EVALUATOR_H
#define PROVISO_SOLVER_MODEL_EVALUATOR_H

#include "proviso/Solver.h"
#include "solver/model/Model.h"
#include "solver/search/Budget.h"

#include <functional>

namespace proviso::solver {

/// Solves a formula in which a model has replaced every symbol but \p Unknowns.
/// After Sat it has put their values into \p Solution.
using Decider = std::function<Answer(Term Formula, TermSpan Unknowns,
                                     std::vector<Value> &Solution)>;

class Evaluator {
public:
  /// \p Decide is for quantifiers over too many values to try.
  Evaluator(Terms &Arena, Model &Meanings, Budget &Steps, Decider Decide)
      : Arena(Arena), S(Arena.store()), Meanings(Meanings), Steps(Steps),
        Decide(std::move(Decide)) {}

  Terms &terms() const { return Arena; }
  Model &model() const { return Meanings; }
  Budget &budget() const { return Steps; }
  const Decider &decider() const { return Decide; }

  /// Nothing if it cannot tell. The free variables of \p T must be bound.
  std::optional<Value> valueOf(Term T);
  std::optional<Value> valueOf(Term T, TermSpan Variables,
                               llvm::ArrayRef<Value> Values);
  bool confirms(Term Formula) {
    std::optional<Value> Truth = valueOf(Formula);
    return Truth && Truth->isTrue();
  }
  /// Takes \p V for the value of the closed term \p T.
  void assume(Term T, Value V) { Closed[T] = std::move(V); }

private:
  using Memo = llvm::DenseMap<Term, std::optional<Value>>;

  std::optional<Value> compute(Term T);
  std::optional<Value> junction(Term T);
  std::optional<Value> lookUp(Term T, const std::vector<Value> &Arguments);
  std::optional<Value> call(Term T, const std::vector<Value> &Arguments);
  std::optional<Value> arithmetic(Term T, const std::vector<Value> &X);
  std::optional<Value> sequence(Term T, const std::vector<Value> &X);

  Terms &Arena;
  const Terms::Store &S;
  Model &Meanings;
  Budget &Steps;
  Decider Decide;
  /// The innermost binding is last.
  std::vector<std::pair<Term, Value>> Bindings;
  /// Open holds for the current bindings only.
  Memo Closed, Open;
  std::map<std::pair<Symbol, std::vector<Value>>, std::optional<Value>> Calls;
  unsigned Depth = 0;
};

} // namespace proviso::solver

#endif
