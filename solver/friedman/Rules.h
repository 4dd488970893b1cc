// Those of Friedman's rules that hold of a term whatever the candidate, and his
// restriction on equations.

#ifndef PROVISO_SOLVER_FRIEDMAN_RULES_H
#define PROVISO_SOLVER_FRIEDMAN_RULES_H

#include "solver/friedman/Positions.h"

namespace proviso::solver {

/// Rules 1.5 and 1.10, and their like for extracts, updates and views.
Term lengthRule(Terms &Arena, Term Sequence);
/// How \p Sequence is laid over its operands.
std::vector<Overlap> overlapsOf(Terms &Arena, Term Sequence);
/// Rule 1.12: unequal sequences differ in length or at some position.
Term disequalityRule(Terms &Arena, Term Equation);
/// Rule 1.9: a sequence that is not sorted falls somewhere.
Term disorderRule(Terms &Arena, Term Sorted);
/// The entry of \p View at \p Index is a cell of its array.
Term viewRule(Terms &Arena, Term View, Term Index);
/// An entry that \p Read finds lies in the range of its sequence.
Term rangeRule(Terms &Arena, Term Read);

/// The operands of \p Sequence that are no concatenations, from left to right.
TermList componentsOf(const Terms::Store &S, Term Sequence);
/// Whether \p Sequence is what Friedman calls a variable: not built by the
/// operators of this theory.
bool isStringVariable(const Terms::Store &S, Term Sequence);
/// A variable that occurs twice in \p Equations, which puts them outside the
/// fragment.
std::optional<Term> repeatedVariable(const Terms::Store &S, TermSpan Equations);
/// Beyond the paper, for equations outside the fragment: both sides hold each
/// letter equally often. \p Count maps a sequence and a letter to an integer.
Term letterCountRule(Terms &Arena, Symbol Count, Term Equation);

} // namespace proviso::solver

#endif
