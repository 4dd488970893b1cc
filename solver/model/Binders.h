// The evaluation of binders. A short range is tried value by value. Over a long
// one the body is mostly a step function, and one value of each step is tried.
// Failing that, the model is written into the body, which leaves arithmetic.

#ifndef PROVISO_SOLVER_MODEL_BINDERS_H
#define PROVISO_SOLVER_MODEL_BINDERS_H

#include "solver/model/Evaluator.h"

namespace proviso::solver {

struct Examination {
  std::optional<bool> Holds;
  /// Values for the variables of the prenex form, at which the body is false or
  /// has no value. May be empty even so.
  std::vector<Value> Witness;
};

Examination evaluateForall(Evaluator &E, Term Forall);
std::optional<Value> evaluateLambda(Evaluator &E, Term Lambda);

} // namespace proviso::solver

#endif
