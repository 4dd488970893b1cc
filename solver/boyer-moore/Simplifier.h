// Boyer and Moore's simplifier of clauses (section 8.10).

#ifndef PROVISO_SOLVER_BOYER_MOORE_SIMPLIFIER_H
#define PROVISO_SOLVER_BOYER_MOORE_SIMPLIFIER_H

#include "solver/bledsoe/Inequality.h"
#include "solver/boyer-moore/Definitions.h"

namespace proviso::solver {

/// Proves \p Goal with the quantified \p Assertions as the library, and the
/// others as hypotheses.
std::optional<LabelList>
proveBySimplifying(Definitions &Logic, std::span<const Assertion> Assertions,
                   Term Goal, Budget &Steps);

} // namespace proviso::solver

#endif
