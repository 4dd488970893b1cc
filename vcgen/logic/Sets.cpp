#include "vcgen/logic/Sets.h"

namespace proviso::vcgen {

TermList Choices::variables() const {
  TermList Variables;
  for (const Choice &C : Made)
    Variables.push_back(C.Variable);
  return Variables;
}

Term Choices::guard() const {
  Term Guard = Condition;
  for (const Choice &C : Made) {
    if (C.Low)
      Guard = Guard && C.Low <= C.Variable;
    if (C.High)
      Guard = Guard && C.Variable <= C.High;
  }
  return Guard;
}

Region regionOf(Family<Region> Regions) {
  Region R = Regions.Typical;
  std::vector<Choices::Choice> &Made = Regions.Among.Made;
  while (!Made.empty()) {
    auto [K, Low, High] = Made.back();
    auto Uses = [K](Term T) {
      return mentions(T, [K](Term Part) { return Part == K; });
    };
    std::optional<Integer> Stride = coefficientOf(R.Begin, K);
    if (!Stride || Stride != (R.End - R.Begin).number() || Uses(R.Object) ||
        Uses(Regions.Among.Condition))
      break;
    R.Begin = Low ? substitute(R.Begin, {K}, {Low}) : K.literal(0);
    R.End =
        High ? substitute(R.End, {K}, {High}) : K.literal(Integer::pow2(64));
    R.IsCell = false;
    Made.pop_back();
  }
  R.Variables = Regions.Among.variables();
  R.Guard = Regions.Among.guard();
  return R;
}

Term sameParts(const Value &A, const Value &B) {
  Term Same = A.front().truth(true);
  for (auto [Left, Right] : llvm::zip(A, B))
    Same = Same && eq(Left, Right);
  return Same;
}

Term isMember(const Value &Item, const Family<Value> &Set) {
  TermList Variables = Set.Among.variables();
  Term Hit = Set.Among.guard() && sameParts(Item, Set.Typical);
  // One choice with a linear effect can be solved for.
  if (Variables.size() == 1 && Item.back().sort() == Sort::Int) {
    Term K = Variables.front();
    std::optional<Integer> Stride = coefficientOf(Set.Typical.back(), K);
    if (Stride && *Stride > 0) {
      Term First = substitute(Set.Typical.back(), {K}, {K.literal(0)});
      return substitute(Hit, {K}, {floorDiv(Item.back() - First, *Stride)});
    }
  }
  return exists(Variables, Hit);
}

} // namespace proviso::vcgen
