// The value that a candidate gives to a term which it may never have met, under
// a partial binding of its variables. It makes no terms but numbers, so most
// instances are discarded before they are built.

#ifndef PROVISO_SOLVER_QUANTIFIERS_PROBE_H
#define PROVISO_SOLVER_QUANTIFIERS_PROBE_H

#include "solver/search/Round.h"

namespace proviso::solver {

class Probe {
public:
  /// A variable and the class of its value, if the candidate has one.
  using Binding = std::pair<Term, std::optional<Term>>;

  explicit Probe(Round &R)
      : Arena(R.terms()), S(Arena.store()), Values(R.snapshot()),
        Steps(R.budget()) {}

  llvm::SmallVector<Binding, 8> Bindings;

  // Each yields nothing where the candidate leaves the value open.
  std::optional<bool> truthOf(Term Formula);
  std::optional<Integer> integerOf(Term T);
  std::optional<Term> classOf(Term T);

private:
  class Visit;

  std::optional<bool> truthOfJunction(Term T);
  std::optional<Term> classOfApplication(Term T);

  Terms &Arena;
  const Terms::Store &S;
  const Snapshot &Values;
  Budget &Steps;
  unsigned Depth = 0, Visited = 0;
};

} // namespace proviso::solver

#endif
