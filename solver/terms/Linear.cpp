#include "solver/terms/Linear.h"

#include "solver/terms/Ranges.h"

namespace proviso::solver {

static bool isScaled(const Terms::Store &S, Term T) {
  return S.op(T) == Op::Mul && S.isNumber(S.operand(T, 0));
}

bool isSum(const Terms::Store &S, Term T) {
  return S.isNumber(T) || S.op(T) == Op::Add || isScaled(S, T);
}

Linear::Linear(const Terms::Store &S, Term T) {
  for (Term Part : S.op(T) == Op::Add ? S.operands(T) : TermSpan(&T, 1)) {
    if (S.isNumber(Part))
      Constant = S.value(Part);
    else if (isScaled(S, Part))
      Monomials.push_back({S.operand(Part, 1), S.value(S.operand(Part, 0))});
    else
      Monomials.push_back({Part, 1});
  }
}

Linear Linear::ofComparison(const Terms::Store &S, Term Comparison) {
  Linear Difference(S, S.operand(Comparison, 0));
  Difference.add(Linear(S, S.operand(Comparison, 1)), -1);
  return Difference;
}

void Linear::add(const Linear &Other, const Integer &Factor) {
  Constant += Other.Constant * Factor;
  if (Other.Monomials.empty() || Factor == 0)
    return;
  llvm::SmallVector<Monomial, 4> Merged;
  const Monomial *Mine = Monomials.begin(), *End = Monomials.end();
  for (const Monomial &M : Other.Monomials) {
    for (; Mine != End && Mine->Atom < M.Atom; ++Mine)
      Merged.push_back(*Mine);
    Integer Coefficient = M.Coefficient * Factor;
    if (Mine != End && Mine->Atom == M.Atom)
      Coefficient += Mine++->Coefficient;
    if (Coefficient != 0)
      Merged.push_back({M.Atom, std::move(Coefficient)});
  }
  Merged.append(Mine, End);
  Monomials = std::move(Merged);
}

void Linear::scale(const Integer &Factor) {
  if (Factor == 0)
    Monomials.clear();
  for (Monomial &M : Monomials)
    M.Coefficient *= Factor;
  Constant *= Factor;
}

Integer Linear::coefficientOf(Term Atom) const {
  for (const Monomial &M : Monomials)
    if (M.Atom == Atom)
      return M.Coefficient;
  return 0;
}

Integer Linear::content() const {
  Integer Divisor;
  for (const Monomial &M : Monomials)
    if (Divisor != 1)
      Divisor = gcd(Divisor, M.Coefficient);
  return Divisor;
}

Range Linear::range(const Terms::Store &S) const {
  Range Sum{Constant, Constant};
  for (const Monomial &M : Monomials)
    addScaled(Sum, S.range(M.Atom), M.Coefficient);
  return Sum;
}

Term Linear::toTerm(Terms::Store &S) const {
  TermList Parts;
  for (const Monomial &M : Monomials)
    Parts.push_back(
        M.Coefficient == 1
            ? M.Atom
            : S.intern(Op::Mul, Sort::Int,
                       TermList{S.internNumber(M.Coefficient), M.Atom}));
  if (Constant != 0 || Parts.empty())
    Parts.push_back(S.internNumber(Constant));
  return Parts.size() == 1 ? Parts[0] : S.intern(Op::Add, Sort::Int, Parts);
}

} // namespace proviso::solver
