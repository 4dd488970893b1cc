// An integer term seen as a linear sum over atoms.

#ifndef PROVISO_SOLVER_TERMS_LINEAR_H
#define PROVISO_SOLVER_TERMS_LINEAR_H

#include "solver/terms/Store.h"

namespace proviso::solver {

struct Monomial {
  Term Atom;
  Integer Coefficient;
};

struct Linear {
  /// Ordered by atom, each atom once, no coefficient zero.
  llvm::SmallVector<Monomial, 4> Monomials;
  Integer Constant;

  Linear() = default;
  Linear(const Terms::Store &S, Term T);
  /// Left minus right, for a Le or an Eq of integers.
  static Linear ofComparison(const Terms::Store &S, Term Comparison);

  void add(const Linear &Other, const Integer &Factor = 1);
  void scale(const Integer &Factor);
  /// Zero if \p Atom does not occur.
  Integer coefficientOf(Term Atom) const;
  /// The greatest common divisor of the coefficients.
  Integer content() const;
  Range range(const Terms::Store &S) const;
  Term toTerm(Terms::Store &S) const;
};

/// Whether \p T is a Number, an Add, or a Mul by a Number: no atom.
bool isSum(const Terms::Store &S, Term T);

} // namespace proviso::solver

#endif
