// The products of variables in a problem, and which inequalities can be
// multiplied without bringing in a new one.

#ifndef PROVISO_SOLVER_BOYER_MOORE_PRODUCTTABLE_H
#define PROVISO_SOLVER_BOYER_MOORE_PRODUCTTABLE_H

#include "solver/terms/Linear.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::solver {

bool isProduct(const Terms::Store &S, Term T);

class ProductTable {
public:
  /// Lists each way to split one of \p Products in two that are known too.
  ProductTable(Terms &Arena, TermSpan Products);

  /// The terms that are a half of some product.
  auto factors() const { return llvm::make_first_range(Partners); }
  /// The other halves that go with \p Factor, and their products.
  const llvm::SmallVector<std::pair<Term, Term>, 2> &
  partnersOf(Term Factor) const {
    return Partners.find(Factor)->second;
  }
  /// Whether every atom of \p Sum is among the factors.
  bool covers(const Linear &Sum) const;
  /// Nothing if it would take a product that is not known.
  std::optional<Linear> multiply(const Linear &A, const Linear &B) const;

private:
  const Terms::Store &S;
  llvm::MapVector<Term, llvm::SmallVector<std::pair<Term, Term>, 2>> Partners;
  llvm::DenseMap<std::pair<Term, Term>, Term> Known;
};

} // namespace proviso::solver

#endif
