// Giving an object its first value. An aggregate has no value apart from a
// place, so each aggregate prvalue is evaluated here, into its destination.

#ifndef PROVISO_VCGEN_LOWER_INITIALIZERS_H
#define PROVISO_VCGEN_LOWER_INITIALIZERS_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

class Initializers {
public:
  explicit Initializers(Lowering &L) : L(L) {}

  /// \p Target must not depend on anything that \p Init may change. If its type
  /// is a reference, it gets the address.
  void initialize(const Place &Target, const clang::Expr *Init);
  /// A temporary that holds the value.
  Place materialize(const clang::Expr *Init, clang::QualType T);
  /// A place from which an aggregate's value can be copied.
  Place source(const clang::Expr *E);
  void zero(const Place &Target);
  Value zeroOf(clang::QualType Scalar) const;

private:
  void aggregate(const Place &Target, const clang::Expr *Init);
  void list(const Place &Target, const clang::InitListExpr &List);
  void text(const Place &Target, const clang::StringLiteral &Literal);
  void zeroFrom(const Place &Array, std::int64_t First);

  Lowering &L;
};

} // namespace proviso::vcgen

#endif
