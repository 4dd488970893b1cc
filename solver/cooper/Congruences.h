// Cooper's appendix: solving divisibility relations without trying each value.

#ifndef PROVISO_SOLVER_COOPER_CONGRUENCES_H
#define PROVISO_SOLVER_COOPER_CONGRUENCES_H

#include "solver/terms/Linear.h"

namespace proviso::solver {

/// Modulus divides Sum.
struct Divisibility {
  Integer Modulus;
  Linear Sum;

  /// Recognises an atom that equates a remainder with a number.
  static std::optional<Divisibility> of(const Terms::Store &S, Term Atom);
  Term toTerm(Terms &Arena) const;
};

/// The integers First + k Period, with First in [0, Period).
struct Progression {
  Integer First, Period;
};

/// The values of \p X for which \p System has a solution; nothing if none has.
std::optional<Progression> solutionsFor(Term X,
                                        std::vector<Divisibility> System);

} // namespace proviso::solver

#endif
