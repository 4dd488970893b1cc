// Binders with canonical variables, and substitution that avoids capture.

#ifndef PROVISO_SOLVER_TERMS_BINDING_H
#define PROVISO_SOLVER_TERMS_BINDING_H

#include "solver/terms/Store.h"

namespace proviso::solver {

/// \p Binder is Forall or Lambda.
Term makeBinder(Terms &Arena, Op Binder, TermSpan Variables, Term Body,
                std::span<const std::vector<Term>> Triggers);

/// Replaces variables or constants, in any number of terms.
class Substitution {
public:
  Substitution(Terms &Arena, TermSpan From, TermSpan To);
  Term operator()(Term T);
  std::vector<std::vector<Term>>
  operator()(std::span<const std::vector<Term>> Triggers);

private:
  bool affects(Term T) const;
  Term underBinder(Term Binder);

  Terms &Arena;
  const Terms::Store &S;
  TermList From, To;
  /// The oldest term to replace that is no variable. Older terms lack it.
  std::optional<Term> OldestConstant;
  llvm::SmallDenseMap<Term, Term, 32> Done;
};

} // namespace proviso::solver

#endif
