// The three jobs of SUP-INF.

#ifndef PROVISO_SOLVER_BLEDSOE_RANGEPROOFS_H
#define PROVISO_SOLVER_BLEDSOE_RANGEPROOFS_H

#include "solver/bledsoe/Inequality.h"

namespace proviso::solver {

/// The cheap first try: proves a goal that only bounds sums, from the
/// inequalities that hold unconditionally.
std::optional<LabelList> proveRange(Problem &P);

/// Bledsoe's whole procedure: refutes each case of the disjunctive normal form.
std::optional<LabelList> refuteByCases(Problem &P);

Range boundsBySupInf(Terms &Arena, std::span<const Assertion> Assertions,
                     Term T);

} // namespace proviso::solver

#endif
