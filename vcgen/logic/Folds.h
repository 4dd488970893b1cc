// `\sum`, `\product`, `\numof`, `\min` and `\max` over a range.
//
// Each becomes a function that recurs on the upper bound. Whatever in the body
// does not depend on the index becomes a parameter, so the sum in an invariant
// and the sum in a postcondition are applications of one function.

#ifndef PROVISO_VCGEN_LOGIC_FOLDS_H
#define PROVISO_VCGEN_LOGIC_FOLDS_H

#include "annotations/Logic.h"
#include "vcgen/ir/Term.h"

#include <map>

namespace proviso::vcgen {

class Folds : Leaves {
public:
  explicit Folds(solver::Terms &Arena) : Leaves(Arena) {}

  Term apply(acsl::ExprKind Kind, Term Low, Term High, Term Index, Term Body);

private:
  struct Abstraction {
    Term Index;
    TermList Parameters = {}, Arguments = {};
  };

  Term parameter(unsigned Position, Sort S);
  Term abstracted(Term T, Abstraction &Into, bool IsAddress);
  solver::Symbol define(acsl::ExprKind Kind, const TermList &Parameters,
                        Term Body);

  std::map<std::pair<unsigned, Sort>, Term> Variables;
  std::map<std::pair<acsl::ExprKind, solver::Term>, solver::Symbol> Functions;
};

} // namespace proviso::vcgen

#endif
