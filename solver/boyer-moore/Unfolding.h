// Gives the search the meaning of recursive functions and inductive predicates.

#ifndef PROVISO_SOLVER_BOYER_MOORE_UNFOLDING_H
#define PROVISO_SOLVER_BOYER_MOORE_UNFOLDING_H

#include "solver/boyer-moore/Definitions.h"
#include "solver/search/Theory.h"

namespace proviso::solver {

/// With \p Models it unfolds short recursions all the way down.
std::unique_ptr<Theory> makeUnfoldingTheory(Definitions &Logic, bool Models);

} // namespace proviso::solver

#endif
