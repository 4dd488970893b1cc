// The terms that stand for a value of each logic type.

#ifndef PROVISO_VCGEN_LOGIC_SHAPES_H
#define PROVISO_VCGEN_LOGIC_SHAPES_H

#include "annotations/Logic.h"
#include "vcgen/memory/Heap.h"

namespace proviso::vcgen {

class Shapes {
public:
  explicit Shapes(Heap &Cells) : Cells(Cells) {}

  struct Slot {
    std::string Suffix;
    Sort S;
    Range Values = {};
  };
  std::vector<Slot> slotsOf(const acsl::Type &T);
  /// The sort of a type that takes one slot.
  Sort sortOf(const acsl::Type &T);
  /// The planes that the value of an aggregate carries after its pointer.
  std::vector<Plane> planesIn(clang::QualType Aggregate);

  /// From a value to the terms for its slots, and back.
  TermList encode(const Value &V, const acsl::Type &T);
  Value decode(llvm::ArrayRef<Term> Parts, const acsl::Type &T);
  /// A value made of new variables, which are added to \p Variables.
  Value quantified(const std::string &Name, const acsl::Type &T,
                   TermList &Variables, bool InRange = true);

private:
  std::int64_t unitOf(const acsl::Type &T) const;

  Heap &Cells;
  std::map<std::string, Sort> AbstractSorts;
};

inline bool isPointer(const acsl::Type &T) {
  return T.K == acsl::Type::C && Layout::isPointer(T.CType);
}
inline bool isAggregate(const acsl::Type &T) {
  return T.K == acsl::Type::C && Layout::isAggregate(T.CType);
}
/// The type of an expression, or of its elements if it is a set.
inline const acsl::Type &itemTypeOf(const acsl::Expr &E) {
  return E.Ty.K == acsl::Type::Set && E.Ty.Element ? *E.Ty.Element : E.Ty;
}

} // namespace proviso::vcgen

#endif
