// The bit of a word at a position that is not known, as in `x >> n & 1` and
// `x & 1 << n`. It is followed through the operations that made the word, which
// spares a case for each position.

#ifndef PROVISO_SOLVER_ARITHMETIC_SINGLEBITS_H
#define PROVISO_SOLVER_ARITHMETIC_SINGLEBITS_H

#include "solver/search/Theory.h"

namespace proviso::solver {

/// Adds lemmas if \p T picks such a bit.
void describeSingleBit(Candidate &C, Term T);

} // namespace proviso::solver

#endif
