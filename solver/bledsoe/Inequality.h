// Literals as inequalities that remember which formulas they came from.

#ifndef PROVISO_SOLVER_BLEDSOE_INEQUALITY_H
#define PROVISO_SOLVER_BLEDSOE_INEQUALITY_H

#include "solver/search/Problem.h"
#include "solver/terms/Linear.h"

namespace proviso::solver {

/// Labels of formulas, in increasing order.
using LabelList = llvm::SmallVector<unsigned, 2>;

LabelList unionOf(const LabelList &A, const LabelList &B);
LabelList supportOf(const Assertion &A);

struct Assumption {
  Term Formula;
  LabelList From;
};

/// Sum <= 0
struct Inequality {
  Linear Sum;
  LabelList From;
};

/// The sums that \p Formula, a comparison of integers or its negation, says
/// are at most zero. None for a disequality or any other formula.
llvm::SmallVector<Linear, 2> linearize(const Terms::Store &S, Term Formula);
/// Sums that are at most zero by the form of \p Atom: its range, and what
/// defines a quotient by a number.
llvm::SmallVector<Linear, 2> evidentBounds(const Terms::Store &S, Term Atom);

/// Appends the conjuncts of \p L to \p Literals.
void appendConjuncts(Terms &Arena, const Assumption &L,
                     std::vector<Assumption> &Literals);
/// The cases of a disjunction or a disequality; none for other formulas.
TermList casesOf(Terms &Arena, Term Formula);
/// \p T with each \p Old replaced. \p Old may be any closed term.
Term replaced(Terms &Arena, Term T, Term Old, Term New);
/// The condition of the first Ite in \p T outside a binder.
std::optional<Term> firstCondition(const Terms::Store &S, Term T);

} // namespace proviso::solver

#endif
