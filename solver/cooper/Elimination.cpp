#include "solver/cooper/Elimination.h"

#include "solver/terms/Arithmetic.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

static bool isComparison(const Terms::Store &S, Term T) {
  return S.op(T) == Op::Le ||
         (S.op(T) == Op::Eq && S.sort(S.operand(T, 0)) == Sort::Int);
}

static Integer countOf(const std::vector<Boundary> &Boundaries) {
  Integer Count;
  for (const Boundary &B : Boundaries)
    Count += B.Offsets;
  return Count;
}

Elimination::Elimination(Terms &Arena, Term X, Term Formula)
    : Arena(Arena), S(Arena.store()), X(X), Formula(Formula) {
  collectRelations();
  if (std::optional<Boundary> Solved = solvedConjunct()) {
    Boundaries = {*Solved};
    return;
  }
  Boundaries = boundariesFor(1);
  std::vector<Boundary> Above = boundariesFor(-1);
  if (countOf(Above) < countOf(Boundaries)) {
    Boundaries = std::move(Above);
    Direction = -1;
  }
}

Integer Elimination::cost() const { return countOf(Boundaries); }

bool Elimination::mentions(Term T) const {
  return std::ranges::binary_search(S.freeVariables(T), X);
}

void Elimination::collectRelations() {
  llvm::SmallVector<std::pair<Term, bool>> Pending{{Formula, true}};
  while (!Pending.empty()) {
    auto [T, Positive] = Pending.pop_back_val();
    if (!mentions(T) || !Holders.insert({T, Positive}).second)
      continue;
    if (std::optional<Divisibility> C = Divisibility::of(S, T)) {
      Period =
          lcm(Period,
              C->Modulus.floorDiv(gcd(C->Modulus, C->Sum.coefficientOf(X))));
    } else if (isComparison(S, T)) {
      Relations.push_back(
          {Linear::ofComparison(S, T), S.op(T) == Op::Eq, Positive});
    } else {
      for (auto [I, Part] : llvm::enumerate(S.operands(T))) {
        Pending.push_back({Part, Positive != (S.op(T) == Op::Not)});
        if (S.op(T) == Op::Eq || (S.op(T) == Op::Ite && I == 0))
          Pending.push_back({Part, !Positive});
      }
    }
  }
}

/// Where \p Sum is zero, in terms of \p Sign times the variable.
Boundary Elimination::boundaryOf(const Linear &Sum, int Sign) const {
  Integer Coefficient = Sum.coefficientOf(X);
  Linear Start = Sum;
  Start.add(Linear(S, X), -Coefficient);
  Start.scale(-Coefficient.sign() * Sign);
  return {std::move(Start), Coefficient.abs()};
}

/// "Advantage should be taken of equalities."
std::optional<Boundary> Elimination::solvedConjunct() const {
  std::optional<Boundary> Best;
  forEachSubterm(S, Formula, [&](Term T) {
    if (S.op(T) == Op::Eq && isComparison(S, T) && mentions(T) &&
        !Divisibility::of(S, T))
      if (Boundary B = boundaryOf(Linear::ofComparison(S, T), 1);
          !Best || B.Scale < Best->Scale)
        Best = std::move(B);
    return S.op(T) == Op::And;
  });
  return Best;
}

/// Table 1: the points at which a relation turns true as the variable grows.
std::vector<Boundary> Elimination::boundariesFor(int Sign) const {
  std::vector<Boundary> Found{{std::nullopt, 1, Period}};
  llvm::DenseSet<std::tuple<Term, Term, Term>> Seen;
  for (const Relation &R : Relations) {
    bool Falls = R.Sum.coefficientOf(X).sign() != Sign;
    if (!R.IsEquation && R.Positive != Falls)
      continue;
    Boundary B = boundaryOf(R.Sum, Sign);
    B.Start->Constant += !R.Positive;
    if (!R.IsEquation || !R.Positive)
      B.Offsets = B.Scale * Period;
    if (Seen.insert({B.Start->toTerm(S), Arena.number(B.Scale),
                     Arena.number(B.Offsets)})
            .second)
      Found.push_back(std::move(B));
  }
  return Found;
}

/// \p Value is that of Scale times the variable.
Term Elimination::atomAt(Term Atom, const Boundary &Where,
                         const Linear &Value) const {
  std::optional<Divisibility> C = Divisibility::of(S, Atom);
  Linear Sum = C ? C->Sum : Linear::ofComparison(S, Atom);
  Integer Coefficient = Sum.coefficientOf(X);
  if (!C && !Where.Start)
    return S.op(Atom) == Op::Le && Coefficient.sign() == Direction
               ? Term::True
               : Term::False;
  Sum.add(Linear(S, X), -Coefficient);
  Sum.scale(Where.Scale);
  Sum.add(Value, Coefficient);
  if (C)
    return Divisibility{C->Modulus * Where.Scale, Sum}.toTerm(Arena);
  return S.op(Atom) == Op::Le ? makeAtMostZero(Arena, std::move(Sum))
                              : makeIsZero(Arena, std::move(Sum));
}

Term Elimination::instance(const Boundary &Where, Term Offset) const {
  Linear Value = Where.Start.value_or(Linear());
  Value.add(Linear(S, Offset));
  Value.scale(Direction);
  llvm::DenseMap<Term, Term> Done;
  Term Result = rewrite(
      S, Formula, Done,
      [&](Term T) -> std::optional<Term> {
        if (!mentions(T))
          return T;
        if (isComparison(S, T))
          return Done[T] = atomAt(T, Where, Value);
        return std::nullopt;
      },
      [&](Term T, TermSpan Parts) { return Arena.withOperands(T, Parts); });
  return Builder(Arena).both(Result,
                             Divisibility{Where.Scale, Value}.toTerm(Arena));
}

Integer Elimination::witness(const Boundary &Where, const Integer &Offset,
                             Valuation ValueOf) const {
  if (Where.Start)
    return (ValueOf(Where.Start->toTerm(S)) + Offset).floorDiv(Where.Scale) *
           Direction;
  Integer Far;
  for (const Relation &R : Relations)
    Far = std::max(Far, ValueOf(boundaryOf(R.Sum, 1).Start->toTerm(S)).abs());
  return (Offset - (Far.floorDiv(Period) + 2) * Period) * Direction;
}

Term Elimination::instanceAround(Valuation ValueOf,
                                 llvm::function_ref<bool(Term)> IsFinal) const {
  // The nearest boundary below, so that no relation turns false on the way.
  Integer Value = ValueOf(X) * Direction, Nearest, Gap = Value;
  const Boundary *Best = &Boundaries.front();
  for (const Boundary &Where : Boundaries) {
    if (!Where.Start)
      continue;
    Integer Above = Value * Where.Scale - ValueOf(Where.Start->toTerm(S));
    if (Above == 0 && Where.Offsets == 1)
      return instance(Where, Arena.number(0));
    bool IsEquation = Where.Offsets != Where.Scale * Period;
    Integer Distance = Above.floorDiv(Where.Scale);
    if (Above.sign() >= 0 && !IsEquation &&
        (!Best->Start || Distance < Nearest)) {
      Best = &Where;
      Nearest = Distance;
      Gap = Above;
    }
  }
  if (!Best->Start || Best->Scale == 1 || !IsFinal(Best->Start->toTerm(S)))
    return instance(*Best, Arena.number(Gap.mod(Best->Offsets)));
  // One quotient stands for all the offsets that make the division exact.
  Builder B(Arena);
  Term Least = B.div(B.add(Best->Start->toTerm(S), B.number(Best->Scale - 1)),
                     B.number(Best->Scale));
  return instance({Linear(S, Least)}, B.number(Nearest.mod(Period)));
}

} // namespace proviso::solver
