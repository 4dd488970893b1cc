// Operands that the language may evaluate in any order.
//
// They are lowered in one order, with an obligation that no other order could
// tell: what one writes, no other reads or writes.

#ifndef PROVISO_VCGEN_LOWER_SEQUENCING_H
#define PROVISO_VCGEN_LOWER_SEQUENCING_H

#include "vcgen/lower/Memory.h"

namespace proviso::vcgen {

class UnorderedOperands {
public:
  UnorderedOperands(Lowering &L, llvm::ArrayRef<const clang::Expr *> Operands,
                    Site Whole);

  /// Whether an operand may change anything. If so, freeze each one's value.
  bool hasEffects() const { return HasEffects; }
  /// Call it after each operand. With \p InOrder, that one comes after the
  /// earlier ones by the rules of the language.
  void next(bool InOrder = false);
  /// An assignment's store comes after its operands' values and calls, but not
  /// after their other side effects.
  void thenStore(const Place &Target);
  void finish();

private:
  void requireIndependent(const Effect &A, const Effect &B);

  Lowering &L;
  Site Whole;
  bool HasEffects;
  std::size_t First, Latest;
};

/// Whether UnorderedOperands made the check.
bool isAboutOrder(const Check &C);

} // namespace proviso::vcgen

#endif
