#include "test/solver/support/BruteForce.h"

#include <algorithm>
#include <numeric>

namespace proviso::solver::test {

std::vector<Plain> BruteForce::domainOf(Term Name) const {
  if (Arena.sortOf(Name) == Sort::Bool)
    return {{0}, {1}};
  Range R = Arena.rangeOf(Name);
  bool IsInteger = Arena.sortOf(Name) == Sort::Int;
  std::vector<Plain> Domain{{}};
  for (std::size_t I = 0; Domain[I].size() < (IsInteger ? 1 : LongestSequence);
       ++I)
    for (auto V = *R.Low->toInt64(); V <= *R.High->toInt64(); ++V) {
      Domain.push_back(Domain[I]);
      Domain.back().push_back(V);
    }
  Domain.erase(Domain.begin(), Domain.begin() + IsInteger);
  return Domain;
}

bool BruteForce::forSome(std::span<const Term> Names,
                         const std::function<bool()> &Holds) {
  if (Names.empty())
    return Holds();
  Plain Outer = Values[Names[0]];
  bool Found = std::ranges::any_of(domainOf(Names[0]), [&](const Plain &Value) {
    Values[Names[0]] = Value;
    return forSome(Names.subspan(1), Holds);
  });
  Values[Names[0]] = Outer;
  return Found;
}

Plain BruteForce::sequence(Term T) {
  std::span<const Term> X = Arena.operandsOf(T);
  Plain Result;
  if (Arena.opOf(T) != Op::Extract && Arena.opOf(T) != Op::Update) {
    for (Term Part : X)
      std::ranges::copy(evaluate(Part), std::back_inserter(Result));
    return Result;
  }
  Result = evaluate(X[0]);
  std::int64_t Start = number(X[1]), Last = number(X[2]);
  bool Inside = 0 <= Start && Start < std::ssize(Result);
  if (Arena.opOf(T) == Op::Update) {
    if (Inside)
      Result[Start] = Last;
    return Result;
  }
  if (!Inside || Last <= 0)
    return {};
  return {Result.begin() + Start,
          Result.begin() + std::min(Start + Last, std::ssize(Result))};
}

Plain BruteForce::evaluate(Term T) {
  std::span<const Term> X = Arena.operandsOf(T);
  auto Fold = [&](std::int64_t Start, auto Combine) {
    for (Term Part : X)
      Start = Combine(Start, number(Part));
    return Plain{Start};
  };
  switch (Arena.opOf(T)) {
  case Op::Boolean:
    return {T == Term::True};
  case Op::Number:
    return {*Arena.valueOf(T).toInt64()};
  case Op::Variable:
  case Op::Apply:
    return Values.at(T);
  case Op::Not:
    return {!number(X[0])};
  case Op::And:
    return Fold(1, std::logical_and());
  case Op::Or:
    return Fold(0, std::logical_or());
  case Op::Add:
    return Fold(0, std::plus());
  case Op::Mul:
    return Fold(1, std::multiplies());
  case Op::Ite:
    return evaluate(X[number(X[0]) ? 1 : 2]);
  case Op::Eq:
    return {evaluate(X[0]) == evaluate(X[1])};
  case Op::Le:
    return {number(X[0]) <= number(X[1])};
  case Op::Div:
  case Op::Mod: {
    std::int64_t A = number(X[0]), B = number(X[1]);
    std::int64_t Rest = (A % B + std::abs(B)) % B;
    return {Arena.opOf(T) == Op::Mod ? Rest : (A - Rest) / B};
  }
  case Op::Forall:
    return {!forSome(X.first(X.size() - 1), [&] { return !number(X.back()); })};
  case Op::Length:
    return {std::ssize(evaluate(X[0]))};
  case Op::Nth: {
    Plain Entries = evaluate(X[0]);
    std::int64_t I = number(X[1]);
    return {0 <= I && I < std::ssize(Entries) ? Entries[I] : 0};
  }
  case Op::Sorted:
    return {std::ranges::is_sorted(evaluate(X[0]))};
  default:
    return sequence(T);
  }
}

Answer BruteForce::decide(Term Formula) {
  return forSome(Constants, [&] { return number(Formula); }) ? Answer::Sat
                                                             : Answer::Unsat;
}

Range BruteForce::rangeOf(Term T, Term Formula) {
  Range Seen;
  forSome(Constants, [&] {
    if (Integer Value = number(T); number(Formula))
      Seen = {std::min(Value, Seen.Low.value_or(Value)),
              std::max(Value, Seen.High.value_or(Value))};
    return false;
  });
  return Seen;
}

} // namespace proviso::solver::test
