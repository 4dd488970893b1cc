#include "solver/model/Value.h"

#include <algorithm>

namespace proviso::solver {

Value Value::ofItems(std::vector<Value> Items) {
  Value Result;
  Result.Items = std::make_shared<const std::vector<Value>>(std::move(Items));
  return Result;
}

Value Value::ofSteps(llvm::ArrayRef<Value> Steps) {
  std::vector<Value> Items{Steps[0]};
  for (std::size_t I = 1; I < Steps.size(); I += 2) {
    bool IsEmpty = I + 2 < Steps.size() && Steps[I] == Steps[I + 2];
    if (!IsEmpty && Steps[I + 1] != Items.back())
      Items.insert(Items.end(), {Steps[I], Steps[I + 1]});
  }
  return ofItems(std::move(Items));
}

/// How many keys of \p Array are at most \p Key.
static std::size_t keysUpTo(llvm::ArrayRef<Value> Array, const Integer &Key) {
  std::size_t Low = 0, High = Array.size() / 2;
  while (Low < High) {
    std::size_t Middle = (Low + High) / 2;
    if (Array[2 * Middle + 1].number() <= Key)
      Low = Middle + 1;
    else
      High = Middle;
  }
  return Low;
}

const Value &Value::at(const Integer &Key) const {
  return items()[2 * keysUpTo(items(), Key)];
}

Value Value::with(const Integer &Key, const Value &Element) const {
  std::size_t At = 2 * keysUpTo(items(), Key);
  std::vector<Value> Steps = *Items;
  Steps.insert(Steps.begin() + At + 1, {Key, Element, Key + 1, items()[At]});
  return ofSteps(Steps);
}

std::strong_ordering operator<=>(const Value &A, const Value &B) {
  if (A.Items == B.Items)
    return A.Number <=> B.Number;
  return std::lexicographical_compare_three_way(
      A.items().begin(), A.items().end(), B.items().begin(), B.items().end());
}

} // namespace proviso::solver
