// Interval arithmetic, and the bounds that the form of a term makes evident.

#ifndef PROVISO_SOLVER_TERMS_RANGES_H
#define PROVISO_SOLVER_TERMS_RANGES_H

#include "solver/terms/Store.h"

namespace proviso::solver {

/// Pow2 of a larger number is left as a term, and has no value in a model.
constexpr std::int64_t LargestExponent = 1 << 14;

bool contains(const Range &Outer, const Range &Inner);
bool contains(const Range &R, const Integer &Value);
/// The member of \p R that is nearest to \p Value.
Integer clamp(const Integer &Value, const Range &R);
Range hull(const Range &A, const Range &B);
/// Adds \p Factor times \p Part to \p Sum.
void addScaled(Range &Sum, const Range &Part, const Integer &Factor);

/// The range of \p T, given those of its operands.
Range evidentRange(const Terms::Store &S, Term T);

/// A formula which implies that all integers in \p T lie within \p R. For an
/// integer it says just that.
Term liesWithin(Terms &Arena, Term T, const Range &R);

} // namespace proviso::solver

#endif
