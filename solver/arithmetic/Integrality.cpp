#include "solver/arithmetic/Integrality.h"

#include "llvm/ADT/STLExtras.h"

#include <bit>

#include "solver/arithmetic/Directions.h"

namespace proviso::solver {

/// A cut with longer coefficients slows every later pivot.
static constexpr unsigned MostCutBits = 24;

/// The terms that are not fixed sum to a multiple of their coefficients'
/// divisor. Where those with the least coefficient are bounded, the same holds
/// of the others, and their sum lies in an interval.
bool Integrality::failsGcdTest(const Row &R) {
  Summands Sum(R.Terms.begin(), R.Terms.end());
  Sum.push_back({R.Basic, -R.Value.Denominator});
  std::optional<Integer> Least;
  for (const Summand &E : Sum)
    if (!Tableau.isFixed(E.X) && (!Least || E.Coefficient.abs() < *Least))
      Least = E.Coefficient.abs();

  for (const Integer &Bounded : {Integer(0), Least.value_or(0)}) {
    Integer Divisor, Low, High;
    Lits Premises;
    for (const Summand &E : Sum) {
      auto *From = Tableau.bound(E.X, Lower), *To = Tableau.bound(E.X, Upper);
      if (!Tableau.isFixed(E.X) &&
          !(From && To && E.Coefficient.abs() == Bounded)) {
        Divisor = gcd(Divisor, E.Coefficient);
        continue;
      }
      if (E.Coefficient.sign() < 0)
        std::swap(From, To);
      Low += E.Coefficient * From->Value;
      High += E.Coefficient * To->Value;
      Premises.append({From->Reason, To->Reason});
    }
    if (Divisor != 0 && Low.ceilDiv(Divisor) > High.floorDiv(Divisor)) {
      Sat.conflict(Premises);
      return true;
    }
  }
  return false;
}

/// Some X with A * X = B modulo M, by Euclid's extended algorithm.
static std::optional<Integer>
solveCongruence(const Integer &A, const Integer &B, const Integer &M) {
  Integer Rest = A.mod(M), Next = M, Factor = 1, NextFactor = 0;
  while (Next != 0) {
    Integer Quotient = Rest.floorDiv(Next);
    Rest = std::exchange(Next, Rest - Quotient * Next);
    Factor = std::exchange(NextFactor, Factor - Quotient * NextFactor);
  }
  if (B.mod(Rest) != 0)
    return std::nullopt;
  return (Factor * B.floorDiv(Rest)).mod(M.floorDiv(Rest));
}

/// Makes the row an integer by moving one of its terms, if that harms no other.
bool Integrality::patch(const Row &R) {
  const Integer &Modulus = R.Value.Denominator;
  for (const Summand &E : R.Terms) {
    if (Tableau.isFixed(E.X))
      continue;
    auto Up = solveCongruence(E.Coefficient, -R.Value.Numerator, Modulus);
    if (!Up)
      continue;
    Integer Down = *Up - Modulus.floorDiv(gcd(Modulus, E.Coefficient));
    if (-Down < *Up)
      std::swap(Down, *Up);
    for (const Integer &Delta : {*Up, Down})
      if (Tableau.canShift(E.X, Delta)) {
        Tableau.suggest(E.X, Tableau.valueOf(E.X).floor() + Delta);
        return true;
      }
  }
  return false;
}

/// Bromberger and Weidenbach's test: if a unit cube fits within the bounds, its
/// centre rounds to a solution.
bool Integrality::roundWithinCube(Budget &Steps) {
  Simplex Shrunk;
  for (Unknown X = 0; X < Tableau.size(); ++X) {
    llvm::ArrayRef<Summand> Definition = Tableau.definitionOf(X);
    Integer Margin;
    for (const Summand &E : Definition)
      if (!Tableau.isFixed(E.X))
        Margin += E.Coefficient.abs();
    Margin = Margin.floorDiv(2);
    Definition.empty() ? Shrunk.newUnknown()
                       : Shrunk.slackFor(Summands(Definition));
    auto *Low = Tableau.bound(X, Lower), *High = Tableau.bound(X, Upper);
    if (Shrunk.size() != X + 1 ||
        (Low && High && Low->Value + Margin > High->Value - Margin))
      return false;
    if (Low)
      Shrunk.tighten(X, Lower, {Low->Value + Margin, Lit()});
    if (High)
      Shrunk.tighten(X, Upper, {High->Value - Margin, Lit()});
  }
  Lits Unused;
  if (!Steps.spend(Tableau.size()) || !Shrunk.check(Steps, Unused) ||
      Steps.exhausted())
    return false;
  std::vector<Integer> Rounded(Tableau.size());
  for (Unknown X = 0; X < Tableau.size(); ++X) {
    auto [Numerator, Denominator] = Shrunk.valueOf(X);
    if (Tableau.definitionOf(X).empty())
      Rounded[X] = (Numerator * 2 + Denominator).floorDiv(Denominator * 2);
    for (const Summand &E : Tableau.definitionOf(X))
      Rounded[X] += E.Coefficient * Rounded[E.X];
  }
  for (Unknown X = 0; X < Tableau.size(); ++X)
    Tableau.suggest(X, Rounded[X]);
  return true;
}

/// Gomory's mixed-integer cut. Let y be each term's distance from the bound at
/// which it sits. Then the sum of f * y is F modulo the row's denominator D,
/// and so the sum of min(f / F, (D - f) / (D - F)) * y is at least 1.
bool Integrality::cut(const Row &R) {
  const Integer &D = R.Value.Denominator;
  Integer F = (-R.Value.Numerator).mod(D);
  Form Shortfall{{}, F * (D - F)};
  Lits Clause;
  for (const Summand &E : R.Terms) {
    if (E.Coefficient.mod(D) == 0)
      continue;
    Integer Value = Tableau.valueOf(E.X).floor();
    auto SitsAt = [&](Side Which) {
      const Simplex::Bound *B = Tableau.bound(E.X, Which);
      if (B && B->Value == Value)
        Clause.push_back(~B->Reason);
      return B && B->Value == Value;
    };
    bool AtLower = SitsAt(Lower), AtUpper = SitsAt(Upper);
    if (!AtLower && !AtUpper)
      return false;
    if (AtLower && AtUpper)
      continue;
    Integer Sign = AtLower ? 1 : -1, Part = (E.Coefficient * Sign).mod(D);
    Form Distance{Summands(Tableau.definitionOf(E.X)), -Value};
    if (Distance.Terms.empty())
      Distance.Terms.push_back({E.X, 1});
    Shortfall.add(Distance, -Sign * std::min(Part * (D - F), (D - Part) * F));
  }
  Integer Divisor;
  for (const Summand &E : Shortfall.Terms)
    Divisor = gcd(Divisor, E.Coefficient);
  for (const Summand &E : Shortfall.Terms)
    if (E.Coefficient.bitLength() > Divisor.bitLength() + MostCutBits)
      return false;
  Clause.push_back(Atoms.atMostZero(std::move(Shortfall)));
  Sat.addClause(std::move(Clause));
  return true;
}

/// Takes the unknown with the fewest values, but now and then any other, lest
/// one be starved.
void Integrality::branch(llvm::ArrayRef<const Row *> Fractional) {
  auto Width = [&](const Row *R) {
    auto *Low = Tableau.bound(R->Basic, Lower);
    auto *High = Tableau.bound(R->Basic, Upper);
    return Low && High ? (High->Value - Low->Value).bitLength() : UINT_MAX;
  };
  const Row *Best = Fractional[(Calls * 2654435761U >> 8) % Fractional.size()];
  if (Calls % 8 != 7)
    for (const Row *R : Fractional)
      if (Width(R) < Width(Best))
        Best = R;
  Integer Floor = Best->Value.floor();
  Sat.decideNext(Atoms.atMost(Best->Basic, Floor).is(Floor.sign() >= 0));
}

bool Integrality::enforce(Budget &Steps) {
  llvm::SmallVector<const Row *, 16> Fractional;
  bool Patched = false;
  for (const Row &R : Tableau.rows()) {
    if (R.Value.isInteger() || !Tableau.definitionOf(R.Basic).empty())
      continue;
    Steps.spend(8 * R.Terms.size());
    if (failsGcdTest(R))
      return false;
    // Patches may undo each other through sleeping slacks, so not every time.
    if (Calls % 2 == 0 && patch(R))
      Patched = true;
    else
      Fractional.push_back(&R);
  }
  if (!Patched && Fractional.empty())
    return true;
  ++Calls;
  if (Patched)
    return false;
  if (Calls >= 8 && std::has_single_bit(Calls) && roundWithinCube(Steps))
    return false;
  if (Calls % 4 == 0) {
    llvm::sort(Fractional, [](const Row *A, const Row *B) {
      return std::pair(A->Terms.size(), A->Basic) <
             std::pair(B->Terms.size(), B->Basic);
    });
    if (llvm::any_of(Fractional, [&](const Row *R) { return cut(*R); }))
      return false;
  }
  if (Calls > 4 && Calls % 2 == 1)
    if (std::optional<Form> Across = narrowDirection(Tableau, Steps)) {
      Sat.decideNext(Atoms.atMostZero(std::move(*Across)));
      return false;
    }
  branch(Fractional);
  return false;
}

} // namespace proviso::solver
