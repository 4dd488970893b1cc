#include "solver/cooper/Congruences.h"

#include "solver/terms/Builder.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

namespace proviso::solver {

std::optional<Divisibility> Divisibility::of(const Terms::Store &S, Term Atom) {
  if (S.op(Atom) != Op::Eq || S.op(S.operand(Atom, 0)) != Op::Mod ||
      !S.isNumber(S.operand(Atom, 1)))
    return std::nullopt;
  Term Remainder = S.operand(Atom, 0), Modulus = S.operand(Remainder, 1);
  if (!S.isNumber(Modulus) || S.value(Modulus) == 0)
    return std::nullopt;
  Divisibility C{S.value(Modulus), Linear(S, S.operand(Remainder, 0))};
  C.Sum.Constant -= S.value(S.operand(Atom, 1));
  return C;
}

/// Takes each coefficient modulo the modulus, and cancels common factors.
static Divisibility reduced(Divisibility C) {
  for (Monomial &M : C.Sum.Monomials)
    M.Coefficient = M.Coefficient.mod(C.Modulus);
  llvm::erase_if(C.Sum.Monomials,
                 [](const Monomial &M) { return M.Coefficient == 0; });
  Integer Common = gcd(gcd(C.Sum.content(), C.Sum.Constant), C.Modulus);
  for (Monomial &M : C.Sum.Monomials)
    M.Coefficient = M.Coefficient.floorDiv(Common);
  C.Modulus = C.Modulus.floorDiv(Common);
  C.Sum.Constant = C.Sum.Constant.floorDiv(Common).mod(C.Modulus);
  return C;
}

Term Divisibility::toTerm(Terms &Arena) const {
  Divisibility C = reduced(*this);
  if (C.Sum.Constant.mod(gcd(C.Sum.content(), C.Modulus)) != 0)
    return Term::False;
  Builder B(Arena);
  return B.eq(B.mod(C.Sum.toTerm(Arena.store()), B.number(C.Modulus)),
              B.number(0));
}

namespace {
/// Divisor = P A + Q B is the greatest common divisor.
struct Bezout {
  Integer Divisor, P = 1, Q = 0;

  Bezout(Integer A, Integer B) : Divisor(std::move(A)) {
    for (Integer NextP = 0, NextQ = 1; B != 0;) {
      Integer Times = Divisor.floorDiv(B);
      Divisor = std::exchange(B, Divisor - Times * B);
      P = std::exchange(NextP, P - Times * NextP);
      Q = std::exchange(NextQ, Q - Times * NextQ);
    }
  }
};
} // namespace

/// Theorem 1: joins all congruences on \p X into one, which is taken out of
/// \p System; what else they say stays there.
static Divisibility extract(Term X, std::vector<Divisibility> &System) {
  Divisibility Joint{1, {}};
  Joint.Sum.Monomials.push_back({X, 1});
  for (Divisibility &Next : System) {
    Next = reduced(std::move(Next));
    Integer A = Joint.Sum.coefficientOf(X), Alpha = Next.Sum.coefficientOf(X);
    if (Alpha == 0)
      continue;
    Bezout E(A * Next.Modulus, Alpha * Joint.Modulus);
    Divisibility Both{Joint.Modulus * Next.Modulus, {}}, Rest{E.Divisor, {}};
    Both.Sum.add(Joint.Sum, E.P * Next.Modulus);
    Both.Sum.add(Next.Sum, E.Q * Joint.Modulus);
    Rest.Sum.add(Joint.Sum, Alpha);
    Rest.Sum.add(Next.Sum, -A);
    Joint = std::move(Both);
    Next = reduced(std::move(Rest));
  }
  return Joint;
}

std::optional<Progression> solutionsFor(Term X,
                                        std::vector<Divisibility> System) {
  std::set<Term> Others;
  for (const Divisibility &C : System)
    for (const Monomial &M : C.Sum.Monomials)
      Others.insert(M.Atom);
  Others.erase(X);
  // Theorem 2: m | a y + b has a solution if gcd(a, m) | b. Reducing modulo
  // that divisor drops y.
  for (Term Y : Others) {
    Divisibility Joint = extract(Y, System);
    Joint.Modulus = gcd(Joint.Modulus, Joint.Sum.coefficientOf(Y));
    System.push_back(reduced(std::move(Joint)));
  }
  Divisibility Joint = extract(X, System);
  Bezout E(Joint.Sum.coefficientOf(X), Joint.Modulus);
  System.push_back({E.Divisor, Joint.Sum});
  for (const Divisibility &C : System)
    if (C.Sum.Constant.mod(C.Modulus) != 0)
      return std::nullopt;
  Integer Period = Joint.Modulus.floorDiv(E.Divisor);
  return Progression{
      (-E.P * Joint.Sum.Constant.floorDiv(E.Divisor)).mod(Period), Period};
}

} // namespace proviso::solver
