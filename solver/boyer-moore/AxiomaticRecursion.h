// The recursion that axioms suggest for a function that has no definition. It
// only guides induction, so it need not be right.

#ifndef PROVISO_SOLVER_BOYER_MOORE_AXIOMATICRECURSION_H
#define PROVISO_SOLVER_BOYER_MOORE_AXIOMATICRECURSION_H

#include "solver/boyer-moore/Recursion.h"

namespace proviso::solver {

/// An axiom such as n > 0 ==> f(n) == n + f(n - 1) relates two applications
/// that lie a constant apart, and bounds their way. Each result has Formals,
/// Calls and a Measure.
std::map<Symbol, Recursion> recursionsSuggestedBy(Terms &Arena,
                                                  TermSpan Axioms);

} // namespace proviso::solver

#endif
