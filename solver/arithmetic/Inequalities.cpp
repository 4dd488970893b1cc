#include "solver/arithmetic/Inequalities.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

/// Bounds are not propagated through longer sums, nor from an unknown that
/// more sums share.
static constexpr std::size_t LongestPropagated = 24, MostUsesPropagated = 32;

/// The greatest common divisor, with the sign of the first coefficient.
static Integer contentOf(const Summands &Terms) {
  Integer Divisor;
  for (const Summand &E : Terms)
    if (Divisor != 1)
      Divisor = gcd(Divisor, E.Coefficient);
  return Divisor * Terms.front().Coefficient.sign();
}

Unknown Inequalities::newUnknown(const Range &Values) {
  Unknown X = Tableau.newUnknown();
  AtomsOfUnknown.resize(Tableau.size());
  if (Values.Low)
    Tableau.tighten(X, Lower, {*Values.Low, Lit()});
  if (Values.High)
    Tableau.tighten(X, Upper, {*Values.High, Lit()});
  return X;
}

Unknown Inequalities::unknownFor(Summands &Terms, const Integer &Divisor) {
  if (Terms.size() == 1)
    return Terms[0].X;
  if (Divisor != 1)
    for (Summand &E : Terms)
      E.Coefficient = E.Coefficient.floorDiv(Divisor);
  Unknown Slack = Tableau.slackFor(Terms);
  AtomsOfUnknown.resize(Tableau.size());
  return Slack;
}

Lit Inequalities::atomFor(Unknown X, const Integer &Value, bool IsEquation,
                          bool Decided) {
  Work += AtomsOfUnknown[X].size() / 4;
  for (std::uint32_t Known : AtomsOfUnknown[X])
    if (Atom &A = Atoms[Known];
        A.IsEquation == IsEquation && A.Value == Value) {
      if (Decided && !std::exchange(A.Decided, true))
        Sat.makeDecided(A.L);
      return A.L;
    }
  Lit L = Sat.newVariable(Decided);
  Sat.subscribe(L, Id);
  AtomOfVariable.resize(Sat.variableCount());
  AtomOfVariable[L.variable()] = Atoms.size();
  AtomsOfUnknown[X].push_back(Atoms.size());
  Atoms.push_back({Value, X, L, IsEquation, Decided});
  implyByOwnBounds(Atoms.back());
  return L;
}

Lit Inequalities::atMost(Unknown X, const Integer &Value) {
  return atomFor(X, Value, false, true);
}

Lit Inequalities::atMostZero(Form F) {
  if (F.Terms.empty())
    return Lit().is(F.Constant.sign() <= 0);
  Integer Divisor = contentOf(F.Terms);
  Unknown X = unknownFor(F.Terms, Divisor);
  if (Divisor.sign() > 0)
    return atMost(X, (-F.Constant).floorDiv(Divisor));
  return ~atMost(X, (-F.Constant).ceilDiv(Divisor) - 1);
}

Lit Inequalities::isZero(Form F, bool Decided) {
  if (F.Terms.empty())
    return Lit().is(F.Constant == 0);
  Integer Divisor = contentOf(F.Terms);
  if (F.Constant.mod(Divisor) != 0)
    return ~Lit();
  return atomFor(unknownFor(F.Terms, Divisor), (-F.Constant).floorDiv(Divisor),
                 true, Decided);
}

Integer Inequalities::valueOf(const Form &F) const {
  Integer Sum = F.Constant;
  for (const Summand &E : F.Terms)
    Sum += E.Coefficient * Tableau.valueOf(E.X).floor();
  return Sum;
}

void Inequalities::implyByOwnBounds(const Atom &A) {
  const Simplex::Bound *Low = Tableau.bound(A.X, Lower);
  const Simplex::Bound *High = Tableau.bound(A.X, Upper);
  if (Low && Low->Value > A.Value)
    Sat.imply(~A.L, Low->Reason);
  else if (!High || High->Value > A.Value)
    return;
  else if (!A.IsEquation || High->Value < A.Value)
    Sat.imply(A.L.is(!A.IsEquation), High->Reason);
  else if (Low && Low->Value == A.Value)
    Sat.imply(A.L, {Low->Reason, High->Reason});
}

/// Says whether the bound is new and consistent.
bool Inequalities::assertBound(Unknown X, Side Which, const Integer &Value,
                               Lit Reason) {
  auto IsTighter = [&](const Integer &Other) {
    return Which == Lower ? Value > Other : Value < Other;
  };
  if (auto *Old = Tableau.bound(X, Which); Old && !IsTighter(Old->Value))
    return false;
  if (auto *Far = Tableau.bound(X, opposite(Which));
      Far && IsTighter(Far->Value)) {
    Sat.conflict({Reason, Far->Reason});
    return false;
  }
  Tableau.tighten(X, Which, {Value, Reason});
  return true;
}

void Inequalities::assign(Lit L) {
  const Atom &A = Atoms[AtomOfVariable[L.variable()]];
  bool Tighter = false;
  if (L == A.L)
    Tighter = assertBound(A.X, Upper, A.Value, L);
  if ((L == A.L) == A.IsEquation)
    Tighter |= assertBound(A.X, Lower, A.Value + !A.IsEquation, L);
  if (!Tighter || Sat.inConflict())
    return;
  Tightened.push_back(A.X);
  Work += 2 + AtomsOfUnknown[A.X].size() / 2;
  for (std::uint32_t Other : AtomsOfUnknown[A.X])
    if (!Sat.isTrue(Atoms[Other].L))
      implyByOwnBounds(Atoms[Other]);
}

/// \p Sum is zero. Takes each term to its bound on side \p Which, and implies
/// the atoms that this settles for the one term left out.
void Inequalities::propagateSide(llvm::ArrayRef<Summand> Sum, Side Which) {
  auto SideOf = [&](const Summand &E) {
    return E.Coefficient.sign() > 0 ? Which : opposite(Which);
  };
  const Summand *Unbounded = nullptr;
  for (const Summand &E : Sum)
    if (!Tableau.bound(E.X, SideOf(E)) && std::exchange(Unbounded, &E))
      return;
  std::optional<Integer> Total;
  for (const Summand &Target : Unbounded ? llvm::ArrayRef(*Unbounded) : Sum) {
    std::optional<Integer> Limit;
    bool IsUpper = SideOf(Target) == Lower;
    for (std::uint32_t Index : AtomsOfUnknown[Target.X]) {
      const Atom &A = Atoms[Index];
      if (!Sat.isOpen(A.L))
        continue;
      if (!Total) {
        Total = 0;
        for (const Summand &E : Sum)
          if (&E != Unbounded)
            *Total += E.Coefficient * Tableau.bound(E.X, SideOf(E))->Value;
      }
      if (!Limit) {
        Limit = IsUpper ? (-*Total).floorDiv(Target.Coefficient)
                        : (-*Total).ceilDiv(Target.Coefficient);
        if (!Unbounded)
          *Limit += Tableau.bound(Target.X, SideOf(Target))->Value;
      }
      if (IsUpper ? *Limit + A.IsEquation > A.Value : *Limit <= A.Value)
        continue;
      Lits Premises;
      for (const Summand &E : Sum)
        if (&E != &Target)
          Premises.push_back(Tableau.bound(E.X, SideOf(E))->Reason);
      Sat.imply(A.L.is(IsUpper && !A.IsEquation), Premises);
    }
    Work += AtomsOfUnknown[Target.X].size() / 4;
  }
}

void Inequalities::propagateThrough(Unknown Slack) {
  llvm::ArrayRef<Summand> Definition = Tableau.definitionOf(Slack);
  if (Definition.size() > LongestPropagated)
    return;
  llvm::SmallVector<Summand, 8> Sum(Definition);
  Sum.push_back({Slack, -1});
  Work += Sum.size();
  propagateSide(Sum, Lower);
  propagateSide(Sum, Upper);
}

void Inequalities::settle(Budget &Steps) {
  Steps.spend(std::exchange(Work, 0));
  if (Lits Conflict; !Tableau.check(Steps, Conflict))
    return Sat.conflict(Conflict);
  llvm::SmallVector<Unknown, 32> Slacks;
  for (Unknown X : Tightened) {
    if (!Tableau.definitionOf(X).empty())
      Slacks.push_back(X);
    else if (Tableau.usesOf(X).size() <= MostUsesPropagated)
      llvm::append_range(Slacks, Tableau.usesOf(X));
  }
  Tightened.clear();
  llvm::sort(Slacks);
  Slacks.erase(llvm::unique(Slacks), Slacks.end());
  for (Unknown Slack : Slacks)
    propagateThrough(Slack);
}

std::optional<bool> Inequalities::phaseOf(std::uint32_t Variable) {
  const Atom &A = Atoms[AtomOfVariable[Variable]];
  auto Order = Tableau.valueOf(A.X) <=> A.Value;
  return A.IsEquation ? Order == 0 : Order <= 0;
}

bool Inequalities::splitDisequations() {
  bool Any = false;
  Work += Atoms.size() / 4;
  for (std::size_t I = 0; I < Atoms.size() && !Sat.inConflict(); ++I) {
    if (!Atoms[I].IsEquation || !Atoms[I].Decided || !Sat.isFalse(Atoms[I].L) ||
        (Tableau.valueOf(Atoms[I].X) <=> Atoms[I].Value) != 0)
      continue;
    Atom A = Atoms[I];
    Lit Less = atMost(A.X, A.Value - 1);
    Sat.addClause({A.L, Less, ~atMost(A.X, A.Value)});
    Any = true;
  }
  return Any;
}

void Inequalities::undo(unsigned Count) {
  Tableau.undoBounds(Marks[Marks.size() - Count]);
  Marks.resize(Marks.size() - Count);
  Tightened.clear();
}

void Inequalities::closeScope() {
  auto [Unknowns, AtomCount] = Scopes.back();
  Scopes.pop_back();
  for (; Atoms.size() > AtomCount; Atoms.pop_back())
    AtomsOfUnknown[Atoms.back().X].pop_back();
  AtomsOfUnknown.resize(Unknowns);
  Tableau.truncate(Unknowns);
  Tableau.putSlacksToSleep();
}

} // namespace proviso::solver
