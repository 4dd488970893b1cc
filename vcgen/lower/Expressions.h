// Expressions, by what is wanted of them: a value, a place, or a branch.
//
// A value is a term over the program's variables, so it is good only until one
// of them is assigned. Whoever keeps it across a side effect freezes it.

#ifndef PROVISO_VCGEN_LOWER_EXPRESSIONS_H
#define PROVISO_VCGEN_LOWER_EXPRESSIONS_H

#include "vcgen/lower/Arithmetic.h"

#include "clang/AST/Expr.h"

namespace proviso::vcgen {

class Expressions {
public:
  explicit Expressions(Lowering &L) : L(L), Code(L.Code) {}

  /// The value of a scalar prvalue; empty for `void`.
  Value value(const clang::Expr *E);
  /// What a glvalue names. An aggregate prvalue is put in a temporary.
  Place place(const clang::Expr *E);
  /// The same for an object that may hand out pointers into itself.
  Place lender(const clang::Expr *E);
  /// The address of a glvalue, which may lie just past an array.
  Pointer address(const clang::Expr *E);
  Pointer addressOf(const Place &P);
  void branch(const clang::Expr *E, BlockId Then, BlockId Else);
  void discard(const clang::Expr *E);
  /// Evaluates the arm of `?:` that the condition picks.
  void choose(const clang::AbstractConditionalOperator &E,
              llvm::function_ref<void(const clang::Expr *)> Arm);
  Place frozen(const Place &P);

  /// Without the wrappers that change nothing at run time.
  static const clang::Expr *bare(const clang::Expr *E);

  /// What the opaque values that are in scope stand for.
  std::map<const clang::OpaqueValueExpr *, Operand> Opaque;

private:
  /// The target of an assignment or increment, and the expression's value.
  struct Updated {
    Place Target;
    Value Result;
  };

  /// The address of a glvalue as a value of the program.
  Value pointerTo(const clang::Expr *E);
  Value lowerValue(const clang::Expr *E);
  Place lowerPlace(const clang::Expr *E, bool OnlyAddress);
  Place place(const clang::Expr *E, bool OnlyAddress);
  Arithmetic::Typed typed(const clang::Expr *E) {
    return {value(E), E->getType()};
  }
  Value chosenValue(const clang::AbstractConditionalOperator &E);
  Value constant(const clang::Expr *E);
  Value load(const clang::Expr *Source);
  Value cast(const clang::CastExpr &E);
  Value pointerCast(const clang::CastExpr &E);
  Value unary(const clang::UnaryOperator &E);
  Value binary(const clang::BinaryOperator &E);
  Value sizeOf(const clang::UnaryExprOrTypeTraitExpr &E);
  Place variable(const clang::DeclRefExpr &E);
  Place subscript(const clang::ArraySubscriptExpr &E, bool OnlyAddress);
  Place member(const clang::MemberExpr &E, bool OnlyAddress);
  Updated assign(const clang::BinaryOperator &E);
  Updated step(const clang::UnaryOperator &E);
  Updated store(const Place &Target, const Value &V,
                const clang::Expr *Written);

  Lowering &L;
  Program &Code;
  /// The member whose address is being taken, or that of a part of it.
  const clang::MemberExpr *Pointee = nullptr;
};

} // namespace proviso::vcgen

#endif
