// Matches patterns against a candidate, modulo its values and linear
// arithmetic: a[x + k] matches b[t] with k = t - x wherever the candidate has
// a = b. A binding that the candidate already satisfies is dropped, as in
// Reynolds, Tinelli and de Moura's conflict-based instantiation.

#ifndef PROVISO_SOLVER_QUANTIFIERS_MATCHING_H
#define PROVISO_SOLVER_QUANTIFIERS_MATCHING_H

#include "solver/quantifiers/Probe.h"
#include "solver/quantifiers/Triggers.h"

namespace proviso::solver {

struct Hit {
  /// Variable has the value at which Source equals Target.
  struct Solution {
    Term Variable, Source, Target;
  };
  /// Each rests only on earlier ones. Some variables may have none.
  llvm::SmallVector<Solution, 4> Solutions;
  /// The highest among the matched terms.
  unsigned Generation = 0;
  /// Whether the candidate is known to violate the instance.
  bool Conflicts = false;
};

std::vector<Hit> findMatches(Round &R, Triggers &Of, Reach How);

/// The variables that \p M leaves out stay quantified.
Term instanceOf(Terms &Arena, const Prenex &Formula, const Hit &M);

} // namespace proviso::solver

#endif
