// Proposes inductions for a universally quantified goal.

#ifndef PROVISO_SOLVER_BOYER_MOORE_INDUCTION_H
#define PROVISO_SOLVER_BOYER_MOORE_INDUCTION_H

#include "solver/boyer-moore/Definitions.h"

namespace proviso::solver {

/// Closed formulas over new constants. Proving them all proves the goal.
using InductionCases = TermList;

/// The inductions that \p Goal suggests, the most promising first: on an
/// inductive predicate that it assumes, along the recursion of a function that
/// it calls, on an integer that it bounds, and these again with a hypothesis
/// that is general in the other variables. \p Axioms may suggest a recursion.
std::vector<InductionCases> inductionsFor(Definitions &Logic, Term Goal,
                                          TermSpan Axioms);

/// Closed goals that together amount to \p Goal. There are several if its
/// conclusion joins quantified formulas, which may each need an induction.
TermList partsOfGoal(Definitions &Logic, Term Goal);

} // namespace proviso::solver

#endif
