// Shostak, section 5: find the violations of substitutivity in a solution, and
// sum each up in a formula H.

#ifndef PROVISO_SOLVER_SHOSTAK_SUBSTITUTIVITY_H
#define PROVISO_SOLVER_SHOSTAK_SUBSTITUTIVITY_H

#include "solver/search/Round.h"

namespace proviso::solver {

/// EQPAIRS: adds to \p Pairs equations, true in \p Values, from which the
/// equality of \p A and \p B follows by substitutivity. The paper searches for
/// them; here the snapshot has matched the applications up already.
void eqPairs(Terms &Arena, const Snapshot &Values, Term A, Term B,
             TermList &Pairs);

void enforceSubstitutivity(Round &R);

/// The same where arguments are arrays of different classes, which might be
/// equal element by element.
void enforceSubstitutivityOfArrays(Round &R);

} // namespace proviso::solver

#endif
