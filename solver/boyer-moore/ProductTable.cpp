#include "solver/boyer-moore/ProductTable.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

bool isProduct(const Terms::Store &S, Term T) {
  return S.op(T) == Op::Mul && !isSum(S, T);
}

ProductTable::ProductTable(Terms &Arena, TermSpan Products) : S(Arena.store()) {
  constexpr std::size_t MostFactors = 6;
  auto IsKnown = [&](Term T) {
    return !isSum(S, T) &&
           (!isProduct(S, T) || llvm::is_contained(Products, T));
  };
  for (Term Product : Products) {
    TermSpan Factors = S.operands(Product);
    if (Factors.size() > MostFactors)
      continue;
    for (unsigned Choice = 1; Choice + 1 < 1U << Factors.size(); ++Choice) {
      TermList Halves[2];
      for (auto [I, Factor] : llvm::enumerate(Factors))
        Halves[Choice >> I & 1].push_back(Factor);
      Term A = Arena.make(Op::Mul, Halves[0]),
           B = Arena.make(Op::Mul, Halves[1]);
      if (IsKnown(A) && IsKnown(B) && Known.try_emplace({A, B}, Product).second)
        Partners[A].push_back({B, Product});
    }
  }
}

bool ProductTable::covers(const Linear &Sum) const {
  return !Sum.Monomials.empty() &&
         llvm::all_of(Sum.Monomials, [&](const Monomial &M) {
           return Partners.contains(M.Atom);
         });
}

std::optional<Linear> ProductTable::multiply(const Linear &A,
                                             const Linear &B) const {
  Linear Product;
  for (const Monomial &Left : A.Monomials)
    for (const Monomial &Right : B.Monomials) {
      auto Found = Known.find({Left.Atom, Right.Atom});
      if (Found == Known.end())
        return std::nullopt;
      Product.add(Linear(S, Found->second),
                  Left.Coefficient * Right.Coefficient);
    }
  Product.add(A, B.Constant);
  Product.add(B, A.Constant);
  Product.Constant = A.Constant * B.Constant;
  return Product;
}

} // namespace proviso::solver
