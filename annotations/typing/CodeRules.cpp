#include "annotations/typing/CodeRules.h"

#include "annotations/ClangVersions.h"
#include "annotations/typing/Operators.h"

using namespace llvm;
using clang::QualType;

namespace proviso::acsl {
namespace {

/// After the integer promotions. A term without a C type is a truth value, a
/// character, or a signed result, for which `int` gives the same conversions.
QualType promoted(clang::ASTContext &Context, const Expr &E) {
  if (E.Ty.K != Type::C)
    return Context.IntTy;
  QualType T = E.Ty.CType.getCanonicalType().getUnqualifiedType();
  if (const auto *Field = dyn_cast_or_null<clang::FieldDecl>(E.Decl);
      Field && Field->isBitField() &&
      bitWidthOf(*Field) < Context.getIntWidth(Context.IntTy))
    return Context.IntTy;
  if (Context.isPromotableIntegerType(T))
    return Context.getPromotedIntegerType(T);
  const auto *Enum = T->getAs<clang::EnumType>();
  return Enum ? Enum->getDecl()->getIntegerType() : T;
}

QualType usualType(clang::ASTContext &Context, const Expr &A, const Expr &B) {
  QualType X = promoted(Context, A), Y = promoted(Context, B);
  if (Context.getIntWidth(X) != Context.getIntWidth(Y))
    return Context.getIntWidth(X) > Context.getIntWidth(Y) ? X : Y;
  return X->isUnsignedIntegerType() ? X : Y;
}

/// \p E with the type \p T. Signed overflow is undefined, so it need not wrap.
const Expr *resultOfType(Builder &B, const Expr *E, QualType T) {
  if (T->isUnsignedIntegerType() ||
      B.context().getLangOpts().isSignedOverflowDefined())
    return B.wrap(ExprKind::Cast, programType(T), E);
  Expr *Typed = B.copy(*E);
  Typed->Ty = programType(T);
  return Typed;
}

/// An operator on a class or an enumeration may be the program's own.
void requireBuiltIn(const Expr &E, const Span &Where) {
  if (E.Ty.K == Type::C && E.Ty.CType->isRecordType())
    reject(Where,
           "an operator on a class cannot be written out in an annotation");
}

} // namespace

const Expr *applyAsCode(Builder &B, StringRef Operator, const Expr *Left,
                        const Expr *Right, const Span &Where) {
  requireBuiltIn(*Left, Where);
  requireBuiltIn(*Right, Where);
  if (Operator == "&&" || Operator == "||")
    return applyBinary(B, Operator, Left, Right, Where);
  Left = B.numeric(Left);
  Right = B.numeric(Right);
  clang::ASTContext &Context = B.context();
  if (!isIntegral(Left->Ty) || !isIntegral(Right->Ty)) {
    const Expr *E = applyBinary(B, Operator, Left, Right, Where);
    return E->Ty.K == Type::Integer
               ? resultOfType(B, E, Context.getPointerDiffType())
               : E;
  }
  bool Shifts = Operator == "<<" || Operator == ">>";
  QualType T =
      Shifts ? promoted(Context, *Left) : usualType(Context, *Left, *Right);
  if (T->isUnsignedIntegerType() && !Shifts) {
    Left = B.convert(Left, programType(T));
    Right = B.convert(Right, programType(T));
  }
  const Expr *E = applyBinary(B, Operator, Left, Right, Where);
  if (Operator == "<<")
    return B.wrap(ExprKind::Cast, programType(T), E);
  return E->Ty.K == Type::Boolean ? E : resultOfType(B, E, T);
}

const Expr *applyAsCode(Builder &B, StringRef Operator, const Expr *E,
                        const Span &Where) {
  if (Operator != "&")
    requireBuiltIn(*E, Where);
  const Expr *Result = applyUnary(B, Operator, E, Where);
  if (Operator != "-" && Operator != "~")
    return Result;
  return isIntegral(Result->Ty)
             ? resultOfType(B, Result, promoted(B.context(), *E))
             : Result;
}

const Expr *chooseAsCode(Builder &B, const Expr *Condition, const Expr *Then,
                         const Expr *Else, const Span &Where) {
  if (!isIntegral(Then->Ty) || !isIntegral(Else->Ty))
    return applyConditional(B, Condition, Then, Else, Where);
  Type T = programType(usualType(B.context(), *Then, *Else));
  Expr *E = B.copy(*applyConditional(B, Condition, B.convert(Then, T),
                                     B.convert(Else, T), Where));
  E->Ty = T;
  return E;
}

QualType typeOfLiteral(clang::ASTContext &Context, StringRef Text,
                       const APSInt &Value) {
  StringRef Suffix = Text.substr(Text.rtrim("uUlLzZ").size());
  bool Unsigned = Suffix.contains_insensitive('u');
  bool Decimal = !Text.starts_with("0");
  const QualType Types[] = {Context.IntTy, Context.LongTy, Context.LongLongTy};
  size_t Rank = std::min<size_t>(Suffix.size() - Unsigned, 2);
  for (QualType Signed : ArrayRef(Types).drop_front(Rank)) {
    unsigned Width = Context.getIntWidth(Signed);
    if (!Unsigned && Value.getActiveBits() < Width)
      return Signed;
    if ((Unsigned || !Decimal) && Value.getActiveBits() <= Width)
      return Context.getCorrespondingUnsignedType(Signed);
  }
  return Context.UnsignedLongLongTy;
}

} // namespace proviso::acsl
