#include "solver/terms/Ranges.h"

#include "solver/terms/Builder.h"

#include <algorithm>

namespace proviso::solver {

bool contains(const Range &Outer, const Range &Inner) {
  return (!Outer.Low || (Inner.Low && *Outer.Low <= *Inner.Low)) &&
         (!Outer.High || (Inner.High && *Inner.High <= *Outer.High));
}

bool contains(const Range &R, const Integer &Value) {
  return (!R.Low || *R.Low <= Value) && (!R.High || Value <= *R.High);
}

Integer clamp(const Integer &Value, const Range &R) {
  if (R.Low && Value < *R.Low)
    return *R.Low;
  return R.High && Value > *R.High ? *R.High : Value;
}

Range hull(const Range &A, const Range &B) {
  Range Both;
  if (A.Low && B.Low)
    Both.Low = std::min(*A.Low, *B.Low);
  if (A.High && B.High)
    Both.High = std::max(*A.High, *B.High);
  return Both;
}

void addScaled(Range &Sum, const Range &Part, const Integer &Factor) {
  auto Add = [&](std::optional<Integer> &To, const std::optional<Integer> &N) {
    if (To && N)
      *To += *N * Factor;
    else
      To.reset();
  };
  bool Flips = Factor.sign() < 0;
  Add(Sum.Low, Flips ? Part.High : Part.Low);
  Add(Sum.High, Flips ? Part.Low : Part.High);
}

static bool isNatural(const Range &R) { return R.Low && R.Low->sign() >= 0; }
static bool isFinite(const Range &R) { return R.Low && R.High; }
static Integer magnitude(const Range &R) {
  return std::max(R.Low->abs(), R.High->abs());
}

static Range productRange(const Range &A, const Range &B) {
  if (isFinite(A) && isFinite(B)) {
    auto [Low, High] = std::minmax({*A.Low * *B.Low, *A.Low * *B.High,
                                    *A.High * *B.Low, *A.High * *B.High});
    // Repeated squaring would double the size of the bounds with each term.
    if (Low.bitLength() <= 1024 && High.bitLength() <= 1024)
      return {Low, High};
  }
  return isNatural(A) && isNatural(B) ? Range{0, {}} : Range{};
}

static Range quotientRange(const Range &A, const Range &B) {
  if (contains(B, 0))
    return {};
  if (isFinite(B) && *B.Low == *B.High && B.Low->sign() > 0) {
    Range Quotient;
    if (A.Low)
      Quotient.Low = A.Low->floorDiv(*B.Low);
    if (A.High)
      Quotient.High = A.High->floorDiv(*B.Low);
    return Quotient;
  }
  if (isNatural(B))
    return hull(A, {0, 0});
  return isFinite(A) ? Range{-magnitude(A), magnitude(A)} : Range{};
}

static Range remainderRange(const Range &A, const Range &B) {
  if (contains(B, 0))
    return {};
  Range Remainder{0, {}};
  if (isFinite(B))
    Remainder.High = magnitude(B) - 1;
  if (isNatural(A) && A.High && contains(Remainder, *A.High))
    Remainder.High = A.High;
  return Remainder;
}

static Range bitRange(Op O, const Range &A, const Range &B) {
  if (O == Op::BitAnd && (isNatural(A) || isNatural(B))) {
    Range Common{0, {}};
    for (const Range *R : {&A, &B})
      if (isNatural(*R) && R->High && contains(Common, *R->High))
        Common.High = R->High;
    return Common;
  }
  bool Natural = isNatural(A) && isNatural(B);
  if (!isFinite(A) || !isFinite(B))
    return Natural ? Range{0, {}} : Range{};
  Integer Limit = Integer::pow2(
      std::max({*A.High, *B.High, -*A.Low - 1, -*B.Low - 1}).bitLength());
  return {Natural ? 0 : -Limit, Limit - 1};
}

static Range powerRange(const Range &Exponent) {
  Range Power{1, {}};
  if (Exponent.High && *Exponent.High <= 1024)
    Power.High = Integer::pow2(*clamp(*Exponent.High, {0, {}}).toInt64());
  return Power;
}

Range evidentRange(const Terms::Store &S, Term T) {
  auto Of = [&](unsigned I) -> const Range & {
    return S.range(S.operand(T, I));
  };
  switch (S.op(T)) {
  case Op::Number:
    return {S.value(T), S.value(T)};
  case Op::Variable:
  case Op::Apply:
    return S.info(S.symbol(T)).Values;
  case Op::Add: {
    Range Sum{0, 0};
    for (Term Operand : S.operands(T))
      addScaled(Sum, S.range(Operand), 1);
    return Sum;
  }
  case Op::Mul: {
    Range Product{0, 0};
    if (S.isNumber(S.operand(T, 0))) {
      addScaled(Product, Of(1), S.value(S.operand(T, 0)));
      return Product;
    }
    Product = Of(0);
    for (Term Factor : S.operands(T).subspan(1))
      Product = productRange(Product, S.range(Factor));
    return Product;
  }
  case Op::Div:
    return quotientRange(Of(0), Of(1));
  case Op::Mod:
    return remainderRange(Of(0), Of(1));
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
    return bitRange(S.op(T), Of(0), Of(1));
  case Op::Pow2:
    return powerRange(Of(0));
  case Op::Ite:
    return hull(Of(1), Of(2));
  case Op::Change:
  case Op::Update:
    return hull(Of(0), Of(2));
  case Op::Access:
  case Op::Unit:
  case Op::Extract:
  case Op::View:
    return Of(0);
  case Op::Lambda:
    return Of(1);
  case Op::Concat: {
    Range All = Of(0);
    for (Term Part : S.operands(T))
      All = hull(All, S.range(Part));
    return All;
  }
  case Op::Length:
    return {0, {}};
  default: // Nth is among these: out of bounds it may be anything.
    return {};
  }
}

static Term liesWithin(Builder &B, Term T, const Range &R,
                       llvm::DenseMap<Term, Term> &Known) {
  const Terms::Store &S = B.store();
  if (contains(R, S.range(T)))
    return Term::True;
  if (S.sort(T) == Sort::Int)
    return B.both(R.Low ? B.le(B.number(*R.Low), T) : Term::True,
                  R.High ? B.le(T, B.number(*R.High)) : Term::True);
  if (auto Found = Known.find(T); Found != Known.end())
    return Found->second;
  auto Of = [&](unsigned I) {
    return liesWithin(B, S.operand(T, I), R, Known);
  };
  Term Condition = Term::False;
  switch (S.op(T)) {
  case Op::Ite: {
    Term Then = Of(1);
    Condition = B.ite(S.operand(T, 0), Then, Of(2));
    break;
  }
  case Op::Change:
  case Op::Update: {
    Term Old = Of(0);
    Condition = B.both(Old, Of(2));
    break;
  }
  case Op::Access:
  case Op::Unit:
  case Op::Extract:
  case Op::View:
    Condition = Of(0);
    break;
  case Op::Empty:
  case Op::Concat:
    Condition = Term::True;
    for (unsigned I = 0; I < S.operands(T).size(); ++I)
      Condition = B.both(Condition, Of(I));
    break;
  case Op::Lambda:
    Condition = B.terms().bind(Op::Forall, S.boundVariables(T), Of(1));
    break;
  default:
    break;
  }
  return Known[T] = Condition;
}

Term liesWithin(Terms &Arena, Term T, const Range &R) {
  Builder B(Arena);
  llvm::DenseMap<Term, Term> Known;
  return liesWithin(B, T, R, Known);
}

} // namespace proviso::solver
