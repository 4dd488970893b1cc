// The simplifying constructors of integer terms and of their comparisons.

#ifndef PROVISO_SOLVER_TERMS_ARITHMETIC_H
#define PROVISO_SOLVER_TERMS_ARITHMETIC_H

#include "solver/terms/Linear.h"

namespace proviso::solver {

Term makeSum(Terms &Arena, TermSpan Parts);
Term makeProduct(Terms &Arena, Term A, Term B);
Term makeQuotient(Terms &Arena, Term A, Term B);
Term makeRemainder(Terms &Arena, Term A, Term B);
Term makeBitOperation(Terms &Arena, Op O, Term A, Term B);
Term makePower(Terms &Arena, Term Exponent);
/// \p Sum <= 0
Term makeAtMostZero(Terms &Arena, Linear Sum);
/// \p Sum = 0
Term makeIsZero(Terms &Arena, Linear Sum);

/// Whether the integers \p A and \p B differ by their form alone. Makes no
/// terms.
bool evidentlyDiffer(const Terms::Store &S, Term A, Term B);

} // namespace proviso::solver

#endif
