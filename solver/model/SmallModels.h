// Steers a search towards models that the evaluator can run and a person can
// read: short ranges under quantifiers, and shallow recursions.

#ifndef PROVISO_SOLVER_MODEL_SMALLMODELS_H
#define PROVISO_SOLVER_MODEL_SMALLMODELS_H

#include "solver/quantifiers/Instantiation.h"

namespace proviso::solver {

/// Adds splits, which the search tries first and gives up where it must.
void preferSmallModel(Round &R, TriggerCache &Cache);

} // namespace proviso::solver

#endif
