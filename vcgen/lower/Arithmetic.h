// C's operators and conversions on values, with the obligations of each.

#ifndef PROVISO_VCGEN_LOWER_ARITHMETIC_H
#define PROVISO_VCGEN_LOWER_ARITHMETIC_H

#include "vcgen/lower/Lowering.h"

#include "clang/AST/OperationKinds.h"

namespace proviso::vcgen {

class Arithmetic {
public:
  explicit Arithmetic(Lowering &L) : L(L) {}

  struct Typed {
    Value V;
    clang::QualType Type;
  };

  /// An operator that is neither a comparison nor logical. For integers, the
  /// operation has the type of \p Left.
  Value apply(clang::BinaryOperatorKind Operator, const Typed &Left,
              const Typed &Right, clang::QualType Result, Site Where);
  Term compare(clang::BinaryOperatorKind Operator, const Typed &Left,
               const Typed &Right, Site Where);
  Term negate(const Typed &Operand, Site Where);
  Term complementOf(const Typed &Operand);
  Term isTrue(const Typed &Operand);
  /// Between arithmetic types. Only an implicit conversion counts as narrowing.
  Value convert(const Typed &Operand, clang::QualType To, bool IsImplicit,
                Site Where);
  /// \p P moved by \p Bytes, which must keep it within its object.
  Pointer advance(Pointer P, Term Bytes, Site Where);
  Term floating();

private:
  Term fitted(Term Exact, clang::QualType T, llvm::StringRef Operation,
              Site Where);
  Term divide(bool WantsQuotient, Term A, Term B, clang::QualType T,
              Site Where);
  Term shift(bool ToLeft, Term A, Term B, clang::QualType T, Site Where);
  void requireSameObject(Pointer A, Pointer B, Site Where);
  Term wrapped(Term Number, clang::QualType T) const;

  Lowering &L;
};

} // namespace proviso::vcgen

#endif
