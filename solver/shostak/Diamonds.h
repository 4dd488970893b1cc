// Equations that hold on every branch of a disjunction, as x = z does in
// (x = y and y = z) or (x = w and w = z). Learning has no atom for them, and so
// would take exponential time on a chain of such diamonds.

#ifndef PROVISO_SOLVER_SHOSTAK_DIAMONDS_H
#define PROVISO_SOLVER_SHOSTAK_DIAMONDS_H

#include "solver/terms/Store.h"

namespace proviso::solver {

TermList commonEquations(Terms &Arena, Term Formula);

} // namespace proviso::solver

#endif
