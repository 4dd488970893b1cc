// The values of a model. Equal values have equal representations.

#ifndef PROVISO_SOLVER_MODEL_VALUE_H
#define PROVISO_SOLVER_MODEL_VALUE_H

#include "proviso/Terms.h"

#include "llvm/ADT/ArrayRef.h"

namespace proviso::solver {

/// An integer is its number, a truth 0 or 1, and a member of a declared sort
/// its position. A sequence has its elements as items. An array is a step
/// function, which can be sorted or free of zeros over a huge range: its items
/// are v0, k1, v1, k2, v2, ..., with vi the element from key ki on.
class Value {
public:
  Value(Integer Number = 0) : Number(std::move(Number)) {}
  static Value ofTruth(bool Truth) { return Integer(Truth); }
  static Value ofItems(std::vector<Value> Items);
  static Value constantArray(Value Element) {
    return ofItems({std::move(Element)});
  }
  /// \p Steps has the layout of an array, but neighbours may be equal.
  static Value ofSteps(llvm::ArrayRef<Value> Steps);

  const Integer &number() const { return Number; }
  bool isTrue() const { return Number != 0; }
  llvm::ArrayRef<Value> items() const {
    return Items ? llvm::ArrayRef(*Items) : llvm::ArrayRef<Value>();
  }

  const Value &at(const Integer &Key) const;
  Value with(const Integer &Key, const Value &Element) const;

  friend std::strong_ordering operator<=>(const Value &A, const Value &B);
  friend bool operator==(const Value &A, const Value &B) {
    return (A <=> B) == 0;
  }

private:
  Integer Number;
  std::shared_ptr<const std::vector<Value>> Items;
};

} // namespace proviso::solver

#endif
