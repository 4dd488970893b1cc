// A universal formula as one block of variables over a disjunction.

#ifndef PROVISO_SOLVER_QUANTIFIERS_PRENEX_H
#define PROVISO_SOLVER_QUANTIFIERS_PRENEX_H

#include "solver/terms/Linear.h"

namespace proviso::solver {

struct Prenex {
  /// Takes in the variables of a Forall that is a disjunct of the body.
  Prenex(Terms &Arena, Term Forall);

  TermList Variables;
  Term Body;
  /// The body holds unless each of these sums is at most zero.
  std::vector<Linear> Guards;
};

} // namespace proviso::solver

#endif
