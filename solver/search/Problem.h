// One call of check or prove, as the stages of the waterfall see it.

#ifndef PROVISO_SOLVER_SEARCH_PROBLEM_H
#define PROVISO_SOLVER_SEARCH_PROBLEM_H

#include "proviso/Solver.h"
#include "solver/search/Budget.h"
#include "solver/terms/Store.h"

namespace proviso::solver {

struct Assertion {
  Term Formula;
  Role Kind = Role::Fact;
  std::optional<unsigned> Label;
};

class Problem {
public:
  virtual ~Problem() = default;
  virtual Terms &terms() = 0;
  virtual const Settings &settings() const = 0;
  virtual Budget &budget() = 0;
  virtual std::span<const Assertion> assertions() const = 0;
  /// False for a plain check.
  virtual Term goal() const = 0;

  /// Searches for a refutation of the assertions, \p Extra and the negation of
  /// \p Goal, in the state that the solver's checks share. With \p Models it
  /// may answer Sat: the evaluator has then confirmed all those formulas, and
  /// the solver keeps the model.
  virtual Result search(Term Goal, bool Models,
                        std::span<const Assertion> Extra = {}) = 0;
  /// The same for \p Formulas alone, in a state of their own.
  virtual Result searchAfresh(std::span<const Assertion> Formulas,
                              bool Models) = 0;
};

} // namespace proviso::solver

#endif
