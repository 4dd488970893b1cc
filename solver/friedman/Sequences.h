// Friedman's procedure for strings, as a theory in the search.

#ifndef PROVISO_SOLVER_FRIEDMAN_SEQUENCES_H
#define PROVISO_SOLVER_FRIEDMAN_SEQUENCES_H

#include "solver/search/Theory.h"

namespace proviso::solver {

/// With \p Models it also works towards sequences that can be written out.
std::unique_ptr<Theory> makeSequenceTheory(bool Models);

} // namespace proviso::solver

#endif
