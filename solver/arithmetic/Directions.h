// Where to branch when branching on single unknowns would not end.
//
// The solutions of `0 <= x - 256 p <= 255` and `0 <= x + y - 256 q <= 255` form
// a long thin strip, along which p and q can stay fractional for ever. Across
// it, p - q has few values. Such sums are found by bringing the constraints to
// Hermite's normal form, the narrowest first (Bromberger, 2018; Dillig, Dillig
// and Aiken, 2009).

#ifndef PROVISO_SOLVER_ARITHMETIC_DIRECTIONS_H
#define PROVISO_SOLVER_ARITHMETIC_DIRECTIONS_H

#include "solver/arithmetic/Inequalities.h"

namespace proviso::solver {

/// A sum of unknowns whose value lies strictly between 0 and 1.
std::optional<Form> narrowDirection(const Simplex &Tableau, Budget &Steps);

} // namespace proviso::solver

#endif
