#include "solver/arithmetic/Simplex.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

void addScaled(Summands &Sum, llvm::ArrayRef<Summand> Part,
               const Integer &Factor) {
  for (const Summand &E : Part) {
    Summand *At = std::ranges::lower_bound(Sum, E.X, {}, &Summand::X);
    if (At == Sum.end() || At->X != E.X)
      At = Sum.insert(At, {E.X, 0});
    if ((At->Coefficient += E.Coefficient * Factor) == 0)
      Sum.erase(At);
  }
}

static const Integer &coefficientIn(const Simplex::Row &R, Unknown X) {
  return std::ranges::lower_bound(R.Terms, X, {}, &Summand::X)->Coefficient;
}

static std::uint64_t hashOf(llvm::ArrayRef<Summand> Form) {
  std::uint64_t Hash = 0;
  for (const Summand &E : Form)
    Hash = ((Hash ^ Hash >> 31) + E.X) * 0x9E3779B97F4A7C15ULL +
           E.Coefficient.hash();
  return Hash >> 1;
}

static void removeFrom(llvm::SmallVectorImpl<std::uint32_t> &Column,
                       std::uint32_t Row) {
  *std::find(Column.rbegin(), Column.rend(), Row) = Column.back();
  Column.pop_back();
}

void Fraction::add(const Fraction &Other, const Integer &Factor) {
  if (Other.Denominator == Denominator) {
    Numerator += Factor * Other.Numerator;
    return;
  }
  Integer Common = lcm(Denominator, Other.Denominator);
  Numerator = Numerator * Common.floorDiv(Denominator) +
              Factor * Other.Numerator * Common.floorDiv(Other.Denominator);
  Denominator = Common;
}

Unknown Simplex::newUnknown() {
  Unknowns.emplace_back();
  return Unknowns.size() - 1;
}

Unknown Simplex::slackFor(const Summands &Form) {
  Unknown Known = Slacks.try_emplace(hashOf(Form), size()).first->second;
  if (Known < size() && llvm::equal(definitionOf(Known), Form))
    return Known;
  Unknown Slack = newUnknown();
  Unknowns[Slack].Definition.assign(Form.begin(), Form.end());
  Unknowns[Slack].Asleep = true;
  for (const Summand &E : Form)
    Unknowns[E.X].Uses.push_back(Slack);
  return Slack;
}

Fraction Simplex::valueOf(Unknown X) const {
  const State &U = Unknowns[X];
  if (U.Row != None)
    return Rows[U.Row].Value;
  if (!U.Asleep)
    return {U.Value};
  Fraction Sum;
  for (const Summand &E : U.Definition) {
    const State &Part = Unknowns[E.X];
    if (Part.Row == None) {
      Sum.Numerator += E.Coefficient * Part.Value * Sum.Denominator;
      continue;
    }
    Sum.add(Rows[Part.Row].Value, E.Coefficient);
  }
  return Sum;
}

std::optional<Side> Simplex::violation(Unknown X, const Fraction &Value) const {
  if (const Bound *B = bound(X, Lower); B && Value < B->Value)
    return Lower;
  if (const Bound *B = bound(X, Upper); B && Value > B->Value)
    return Upper;
  return std::nullopt;
}

void Simplex::noteChange(Unknown X) {
  State &U = Unknowns[X];
  if (U.Row != None && !U.Queued && violation(X, Rows[U.Row].Value)) {
    U.Queued = true;
    Queue.push(X);
  }
  if (!U.Uses.empty() && !std::exchange(U.Moved, true))
    Moved.push_back(X);
}

void Simplex::suspect(Unknown Slack) {
  State &U = Unknowns[Slack];
  if (U.Asleep && (U.Bounds[Lower] != None || U.Bounds[Upper] != None) &&
      !std::exchange(U.Suspect, true))
    Suspects.push_back(Slack);
}

void Simplex::assign(Unknown X, const Integer &Value) {
  Integer Delta = Value - Unknowns[X].Value;
  Unknowns[X].Value = Value;
  Work += Unknowns[X].Column.size();
  for (std::uint32_t At : Unknowns[X].Column) {
    Rows[At].Value.Numerator += coefficientIn(Rows[At], X) * Delta;
    noteChange(Rows[At].Basic);
  }
  noteChange(X);
}

void Simplex::suggest(Unknown X, const Integer &Value) {
  if (Unknowns[X].Row == None && !Unknowns[X].Asleep && !violation(X, {Value}))
    assign(X, Value);
}

bool Simplex::canShift(Unknown X, const Integer &Delta) const {
  return !violation(X, {Unknowns[X].Value + Delta}) &&
         llvm::all_of(Unknowns[X].Column, [&](std::uint32_t At) {
           Fraction Value = Rows[At].Value;
           Value.Numerator += coefficientIn(Rows[At], X) * Delta;
           return !violation(Rows[At].Basic, Value) &&
                  (Value.isInteger() || !Rows[At].Value.isInteger());
         });
}

void Simplex::tighten(Unknown X, Side Which, Bound New) {
  State &U = Unknowns[X];
  Trail.push_back({X, Which, U.Bounds[Which], std::move(New)});
  U.Bounds[Which] = Trail.size() - 1;
  if (U.Asleep)
    suspect(X);
  else if (U.Row == None && violation(X, {U.Value}))
    assign(X, Trail.back().New.Value);
  else if (U.Row != None && violation(X, Rows[U.Row].Value))
    noteChange(X);
}

void Simplex::undoBounds(std::uint32_t Count) {
  for (; Trail.size() > Count; Trail.pop_back())
    Unknowns[Trail.back().X].Bounds[Trail.back().Which] = Trail.back().Old;
}

/// Brings the coefficients to lowest terms, and computes the value.
void Simplex::evaluate(Row &R) {
  Integer Divisor = R.Value.Denominator;
  for (auto E = R.Terms.begin(); Divisor != 1 && E != R.Terms.end(); ++E)
    Divisor = gcd(Divisor, E->Coefficient);
  if (Divisor != 1) {
    R.Value.Denominator = R.Value.Denominator.floorDiv(Divisor);
    for (Summand &E : R.Terms)
      E.Coefficient = E.Coefficient.floorDiv(Divisor);
  }
  R.Value.Numerator = 0;
  for (const Summand &E : R.Terms)
    R.Value.Numerator += E.Coefficient * Unknowns[E.X].Value;
  Work += 2 + R.Terms.size() * (1 + R.Value.Denominator.bitLength() / 16);
  noteChange(R.Basic);
}

/// Replaces \p X in a row by the terms of \p By. The column of X is the
/// caller's to mend.
void Simplex::eliminate(std::uint32_t Target, Unknown X, const Row &By) {
  Row &R = Rows[Target];
  Integer Theirs = coefficientIn(R, X), Mine = By.Value.Denominator;
  if (Mine != 1) {
    Integer Common = gcd(Mine, Theirs);
    Theirs = Theirs.floorDiv(Common);
    Mine = Mine.floorDiv(Common);
    R.Value.Denominator *= Mine;
    for (Summand &E : R.Terms)
      E.Coefficient *= Mine;
  }
  Scratch.clear();
  auto Old = R.Terms.begin(), End = R.Terms.end();
  auto KeepBelow = [&](Unknown Limit) {
    for (; Old != End && Old->X < Limit; ++Old)
      if (Old->X != X)
        Scratch.push_back(std::move(*Old));
  };
  for (const Summand &E : By.Terms) {
    KeepBelow(E.X);
    Integer Coefficient = E.Coefficient * Theirs;
    if (Old == End || Old->X != E.X)
      Unknowns[E.X].Column.push_back(Target);
    else
      Coefficient += Old++->Coefficient;
    if (Coefficient == 0)
      removeFrom(Unknowns[E.X].Column, Target);
    else
      Scratch.push_back({E.X, std::move(Coefficient)});
  }
  KeepBelow(None);
  R.Terms.swap(Scratch);
}

void Simplex::pivot(std::uint32_t At, Unknown Entering,
                    const Integer &LeavingValue) {
  Row &R = Rows[At];
  Unknown Leaving = std::exchange(R.Basic, Entering);
  auto Position = std::ranges::lower_bound(R.Terms, Entering, {}, &Summand::X);
  Integer Coefficient = Position->Coefficient;
  R.Terms.erase(Position);
  R.Terms.insert(std::ranges::lower_bound(R.Terms, Leaving, {}, &Summand::X),
                 {Leaving, -R.Value.Denominator});
  if (Coefficient.sign() > 0)
    for (Summand &E : R.Terms)
      E.Coefficient = -E.Coefficient;
  R.Value.Denominator = Coefficient.abs();

  Unknowns[Leaving].Row = None;
  Unknowns[Leaving].Value = LeavingValue;
  Unknowns[Leaving].Column.push_back(At);
  Unknowns[Entering].Row = At;
  noteChange(Leaving);
  evaluate(R);
  for (std::uint32_t Other : Unknowns[Entering].Column)
    if (Other != At) {
      eliminate(Other, Entering, R);
      evaluate(Rows[Other]);
    }
  Unknowns[Entering].Column.clear();
}

void Simplex::wake(Unknown Slack) {
  State &U = Unknowns[Slack];
  U.Asleep = false;
  U.Row = Rows.size();
  Rows.push_back({Slack, {}, U.Definition});
  for (const Summand &E : U.Definition)
    if (Unknowns[E.X].Row == None)
      Unknowns[E.X].Column.push_back(U.Row);
  for (const Summand &E : U.Definition)
    if (Unknowns[E.X].Row != None)
      eliminate(U.Row, E.X, Rows[Unknowns[E.X].Row]);
  evaluate(Rows.back());
}

void Simplex::removeRow(std::uint32_t At) {
  State &Slack = Unknowns[Rows[At].Basic];
  Slack.Row = None;
  Slack.Asleep = true;
  suspect(Rows[At].Basic);
  for (const Summand &E : Rows[At].Terms)
    removeFrom(Unknowns[E.X].Column, At);
  if (std::uint32_t Last = Rows.size() - 1; At != Last) {
    Rows[At] = std::move(Rows[Last]);
    Unknowns[Rows[At].Basic].Row = At;
    for (const Summand &E : Rows[At].Terms)
      *llvm::find(llvm::reverse(Unknowns[E.X].Column), Last) = At;
  }
  Rows.pop_back();
}

void Simplex::putSlacksToSleep() {
  for (std::uint32_t At = Rows.size(); At-- > 0;)
    if (!Unknowns[Rows[At].Basic].Definition.empty())
      removeRow(At);
}

void Simplex::truncate(std::uint32_t Count) {
  // With its slacks gone, no row mentions a deleted unknown.
  for (Unknown X = size(); X-- > Count;)
    if (!definitionOf(X).empty() && Unknowns[X].Row != None)
      removeRow(Unknowns[X].Row);
  for (Unknown X = size(); X-- > Count;) {
    State &U = Unknowns[X];
    if (U.Definition.empty())
      continue;
    if (!U.Asleep && U.Row == None) {
      std::uint32_t At = *llvm::min_element(U.Column, [&](auto A, auto B) {
        return std::pair(Rows[A].Basic < Count, Rows[A].Terms.size()) <
               std::pair(Rows[B].Basic < Count, Rows[B].Terms.size());
      });
      Unknown Leaving = Rows[At].Basic;
      Integer Value = Rows[At].Value.floor();
      if (std::optional<Side> Broken = violation(Leaving, {Value}))
        Value = bound(Leaving, *Broken)->Value;
      pivot(At, X, Value);
    }
    if (!U.Asleep)
      removeRow(U.Row);
    for (const Summand &E : U.Definition)
      Unknowns[E.X].Uses.pop_back();
    if (auto Known = Slacks.find(hashOf(U.Definition));
        Known != Slacks.end() && Known->second == X)
      Slacks.erase(Known);
  }
  Unknowns.resize(Count);
  auto IsDeleted = [&](Unknown X) { return X >= Count; };
  llvm::erase_if(Moved, IsDeleted);
  llvm::erase_if(Suspects, IsDeleted);
  for (auto Old = std::exchange(Queue, {}); !Old.empty(); Old.pop())
    if (!IsDeleted(Old.top()))
      Queue.push(Old.top());
}

/// Changes a sleeping slack by moving an unknown that no row has. A chain of
/// assignments is so followed in linear time. Each unknown moves once a check,
/// or a cycle would go on for ever.
bool Simplex::repair(Unknown Slack, const Integer &Change) {
  const Summand *Best = nullptr;
  for (const Summand &E : definitionOf(Slack)) {
    const State &U = Unknowns[E.X];
    if (U.Row == None && U.Column.empty() && U.Repaired != Checks &&
        E.Coefficient.abs() == 1 &&
        !violation(E.X, {U.Value + Change * E.Coefficient}) &&
        (!Best || U.Uses.size() <= usesOf(Best->X).size()))
      Best = &E;
  }
  if (!Best)
    return false;
  Unknowns[Best->X].Repaired = Checks;
  assign(Best->X, Unknowns[Best->X].Value + Change * Best->Coefficient);
  return true;
}

bool Simplex::wakeViolated() {
  while (!Moved.empty() || !Suspects.empty()) {
    for (Unknown X : Moved) {
      Unknowns[X].Moved = false;
      Work += usesOf(X).size() / 4;
      for (Unknown Slack : usesOf(X))
        suspect(Slack);
    }
    Moved.clear();
    for (Unknown Slack : Suspects) {
      Unknowns[Slack].Suspect = false;
      Work += 1 + definitionOf(Slack).size() / 2;
      Fraction Value = valueOf(Slack);
      std::optional<Side> Broken = violation(Slack, Value);
      if (Broken &&
          !(Value.isInteger() &&
            repair(Slack, bound(Slack, *Broken)->Value - Value.floor())))
        wake(Slack);
    }
    Suspects.clear();
  }
  return !Queue.empty();
}

/// The side towards which \p E must move to mend a bound of its row.
static Side directionOf(const Summand &E, Side Broken) {
  return E.Coefficient.sign() > 0 ? opposite(Broken) : Broken;
}

/// Prefers a unit coefficient, which keeps the values integers, and a short
/// column, which keeps the rows sparse. Bland's rule cannot cycle.
std::optional<Unknown> Simplex::enteringFor(const Row &R, Side Broken,
                                            bool Bland) const {
  std::optional<Unknown> Best;
  std::size_t Least = SIZE_MAX;
  for (const Summand &E : R.Terms) {
    const Bound *Limit = bound(E.X, directionOf(E, Broken));
    if (Limit && Limit->Value == Unknowns[E.X].Value)
      continue;
    if (Bland)
      return E.X;
    std::size_t Cost = Unknowns[E.X].Column.size() * 2 + (Limit ? 1 : 0) +
                       (E.Coefficient.abs() == 1 ? 0 : 64);
    if (Cost <= Least) {
      Least = Cost;
      Best = E.X;
    }
  }
  return Best;
}

bool Simplex::check(Budget &Steps, Lits &Conflict) {
  ++Checks;
  for (std::size_t Pivots = 0; !Queue.empty() || wakeViolated();) {
    if (!Steps.spend(std::exchange(Work, 0) + 1))
      return true;
    Unknown X = Queue.top();
    std::uint32_t At = Unknowns[X].Row;
    std::optional<Side> Broken;
    if (At != None)
      Broken = violation(X, Rows[At].Value);
    if (!Broken) {
      Queue.pop();
      Unknowns[X].Queued = false;
      continue;
    }
    bool Bland = ++Pivots > 50 + 2 * Rows.size();
    if (std::optional<Unknown> Y = enteringFor(Rows[At], *Broken, Bland)) {
      pivot(At, *Y, bound(X, *Broken)->Value);
      continue;
    }
    Conflict.push_back(bound(X, *Broken)->Reason);
    for (const Summand &E : Rows[At].Terms)
      Conflict.push_back(bound(E.X, directionOf(E, *Broken))->Reason);
    return false;
  }
  return true;
}

} // namespace proviso::solver
