// A block of existential quantifiers over a formula without quantifiers.

#ifndef PROVISO_SOLVER_COOPER_BLOCK_H
#define PROVISO_SOLVER_COOPER_BLOCK_H

#include "solver/search/Budget.h"
#include "solver/terms/Store.h"

namespace proviso::solver {

/// Numbers and truth values for variables. One that is missing is 0 or false.
using Assignment = llvm::DenseMap<Term, Term>;

/// \p T with all its free variables assigned.
Term valueUnder(Terms &Arena, const Assignment &Values, Term T);

/// There are Variables for which Matrix holds. Everything else in Matrix is a
/// free variable too, so that an Assignment gives it a value.
class Block {
public:
  /// \p Body is a formula of Presburger arithmetic over variables.
  Block(Terms &Arena, TermSpan Bound, Term Body);

  /// Cooper's expansion in full; nothing if the steps run out.
  std::optional<Term> expansion(Budget &Steps) const;
  /// For a block without other variables: values that make the matrix true.
  /// Nothing means that there are none, unless the steps have run out.
  std::optional<Assignment> solution(Budget &Steps) const;
  /// The one disjunct of the expansion to which \p Model of the matrix belongs.
  Term disjunctAround(const Assignment &Model, Budget &Steps) const;

  /// The first ones stand for the bound variables, in order. They have no
  /// ranges, and the others name quotients and choices.
  TermList Variables;
  Term Matrix;

private:
  Terms &Arena;
};

} // namespace proviso::solver

#endif
