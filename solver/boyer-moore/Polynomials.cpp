#include "solver/boyer-moore/Polynomials.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

bool isHeavier(const Terms::Store &S, Term A, Term B) {
  auto Weight = [&](Term T) {
    return std::tuple(S.depth(T), S.operands(T).size(), T);
  };
  return Weight(A) > Weight(B);
}

const Monomial &PolynomialBase::keyOf(const Linear &Sum) const {
  return *llvm::max_element(Sum.Monomials,
                            [&](const Monomial &A, const Monomial &B) {
                              return isHeavier(S, B.Atom, A.Atom);
                            });
}

bool PolynomialBase::isAvailable(const Polynomial &P) const {
  return llvm::none_of(Ignored, [&](unsigned Literal) {
    return llvm::is_contained(P.From.Literals, Literal);
  });
}

static bool haveMonomials(const Linear &A, const Linear &B, int Sign) {
  return std::ranges::equal(
      A.Monomials, B.Monomials, [&](const Monomial &X, const Monomial &Y) {
        return X.Atom == Y.Atom && X.Coefficient == Y.Coefficient * Sign;
      });
}

bool PolynomialBase::isSubsumed(const Linear &Sum,
                                llvm::ArrayRef<unsigned> Members) const {
  return llvm::any_of(Members, [&](unsigned I) {
    return Entries[I].Sum.Constant >= Sum.Constant &&
           haveMonomials(Entries[I].Sum, Sum, 1) && isAvailable(Entries[I]);
  });
}

/// Beyond the paper, which reasons over the rationals: 2x + 1 <= 0 is x <= -1.
static void tighten(Linear &Sum) {
  Integer Divisor = Sum.content();
  for (Monomial &M : Sum.Monomials)
    M.Coefficient = M.Coefficient.floorDiv(Divisor);
  Sum.Constant = Sum.Constant.ceilDiv(Divisor);
}

std::optional<Provenance> PolynomialBase::push(Polynomial First) {
  std::deque<Polynomial> Pending{std::move(First)};
  for (; !Pending.empty() && Steps.spend(10); Pending.pop_front()) {
    Polynomial &P = Pending.front();
    // "Impossible" and "vacuous", by the ranges that the multiplicands are
    // known to have, where the paper takes them all for naturals.
    Range Values = P.Sum.range(S);
    if (Values.Low && Values.Low->sign() > 0)
      return P.From;
    if (Values.High && Values.High->sign() <= 0)
      continue;
    tighten(P.Sum);
    const Monomial &Key = keyOf(P.Sum);
    bool Positive = Key.Coefficient.sign() > 0;
    Pot &Same = Pots[Key.Atom];
    Steps.spend(Same.Members[Positive].size());
    if (isSubsumed(P.Sum, Same.Members[Positive]))
      continue;
    auto Cancel = [&](const Linear &Other, const Provenance &From) {
      Integer Theirs = Other.coefficientOf(Key.Atom);
      if (Theirs.sign() != -Key.Coefficient.sign() || !Steps.spend(10))
        return;
      Polynomial &Next = Pending.emplace_back(P);
      Next.Sum.scale(Theirs.abs());
      Next.Sum.add(Other, Key.Coefficient.abs());
      Next.From.include(From);
    };
    // Their non-negative assumption.
    for (const Linear &Bound : evidentBounds(S, Key.Atom))
      Cancel(Bound, {});
    for (unsigned I : Same.Members[!Positive])
      if (isAvailable(Entries[I]))
        Cancel(Entries[I].Sum, Entries[I].From);
    Same.Members[Positive].push_back(Entries.size());
    Entries.push_back(P);
  }
  return std::nullopt;
}

void PolynomialBase::shrinkTo(std::size_t Size) {
  for (; Entries.size() > Size; Entries.pop_back()) {
    const Monomial &Key = keyOf(Entries.back().Sum);
    Pots[Key.Atom].Members[Key.Coefficient.sign() > 0].pop_back();
  }
}

std::vector<PolynomialBase::Equality>
PolynomialBase::equalities(Terms &Arena) const {
  std::vector<Equality> Found;
  for (const Polynomial &P : Entries) {
    const Monomial &Key = keyOf(P.Sum);
    if (Key.Coefficient != 1)
      continue;
    for (unsigned I : Pots.find(Key.Atom)->second.Members[false]) {
      const Polynomial &Mate = Entries[I];
      if (Mate.Sum.Constant != -P.Sum.Constant ||
          !haveMonomials(Mate.Sum, P.Sum, -1))
        continue;
      Linear Value = Mate.Sum;
      Value.add(Linear(S, Key.Atom));
      Found.push_back({Key.Atom, Value.toTerm(Arena.store()), P.From});
      Found.back().From.include(Mate.From);
    }
  }
  return Found;
}

} // namespace proviso::solver
