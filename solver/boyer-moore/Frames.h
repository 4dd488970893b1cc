// Two walks of a recursive function that read the same things on their way
// have the same value. This is one induction, done once for all functions, and
// it frames a function over memories that agree on the cells that it reads.

#ifndef PROVISO_SOLVER_BOYER_MOORE_FRAMES_H
#define PROVISO_SOLVER_BOYER_MOORE_FRAMES_H

#include "solver/boyer-moore/Definitions.h"
#include "solver/search/Theory.h"

namespace proviso::solver {

std::unique_ptr<Theory> makeFrameTheory(Definitions &Logic);

} // namespace proviso::solver

#endif
