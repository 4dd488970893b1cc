#include "vcgen/lower/Arithmetic.h"

#include "vcgen/logic/Integers.h"
#include "vcgen/lower/Memory.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace proviso::vcgen {

static constexpr const char *FloatingPoint =
    "floating-point arithmetic, which is not modelled";

Term Arithmetic::floating() { return L.approximate(FloatingPoint); }

Term Arithmetic::wrapped(Term Number, QualType T) const {
  return wrap(Number, L.Types.widthOf(T),
              T->isSignedIntegerOrEnumerationType());
}

Term Arithmetic::fitted(Term Exact, QualType T, StringRef Operation,
                        Site Where) {
  bool Signed = T->isSignedIntegerOrEnumerationType();
  if (Signed ? L.Context.getLangOpts().isSignedOverflowDefined()
             : !L.Opts.CheckUnsignedOverflow)
    return wrapped(Exact, T);
  Term Fits = within(Exact, L.Types.rangeOf(T));
  if (!Fits.isTrue()) {
    std::string What = L.quote(Where.Range);
    L.require(Fits, ObligationKind::Overflow, Where,
              What + " does not overflow",
              (Signed ? "signed " : "unsigned ") + Operation +
                  " can overflow in " + What);
  }
  return Exact;
}

Term Arithmetic::divide(bool WantsQuotient, Term A, Term B, QualType T,
                        Site Where) {
  std::string What = L.quote(Where.Range);
  L.require(ne(B, 0), ObligationKind::Division, Where,
            "the divisor in " + What + " is not zero",
            "the divisor can be zero in " + What);
  if (!T->isSignedIntegerOrEnumerationType())
    return make(WantsQuotient ? Op::Div : Op::Mod, {A, B});
  L.require(ne(A, *L.Types.rangeOf(T).Low) || ne(B, -1),
            ObligationKind::Overflow, Where, What + " does not overflow",
            "signed division can overflow in " + What);
  return WantsQuotient ? quotient(A, B) : remainder(A, B);
}

Term Arithmetic::shift(bool ToLeft, Term A, Term B, QualType T, Site Where) {
  std::string What = L.quote(Where.Range);
  unsigned Width = L.Types.widthOf(T);
  L.require(B >= 0 && B < Width, ObligationKind::Shift, Where,
            "the count in " + What + " is from 0 to " + Twine(Width - 1),
            "the count can be negative or above " + Twine(Width - 1) + " in " +
                What);
  if (!ToLeft)
    return L.Code.narrow(shiftRight(A, B), L.Types.rangeOf(T));
  const LangOptions &Language = L.Context.getLangOpts();
  Term Exact = shiftLeft(A, B);
  if (!T->isSignedIntegerOrEnumerationType() || Language.CPlusPlus20 ||
      Language.isSignedOverflowDefined())
    return wrapped(Exact, T);
  L.require(A >= 0, ObligationKind::Shift, Where,
            "the value shifted in " + What + " is not negative",
            "a negative value can be shifted left in " + What);
  if (!Language.CPlusPlus)
    return fitted(Exact, T, "shift", Where);
  // C++ lets a bit reach the sign.
  L.require(Exact < Integer::pow2(Width), ObligationKind::Overflow, Where,
            What + " does not overflow",
            "signed shift can overflow in " + What);
  return wrapped(Exact, T);
}

Pointer Arithmetic::advance(Pointer P, Term Bytes, Site Where) {
  Pointer Moved = P.plus(Bytes);
  std::string What = L.quote(Where.Range);
  L.require(eq(Bytes, 0) || L.Cells.inBounds(L.Mem->now(), Moved),
            ObligationKind::Memory, Where, What + " stays within its object",
            What + " can point outside its object");
  return Moved;
}

void Arithmetic::requireSameObject(Pointer A, Pointer B, Site Where) {
  std::string What = L.quote(Where.Range);
  L.require(eq(A.Object, B.Object), ObligationKind::Memory, Where,
            "the pointers in " + What + " point into one object",
            "the pointers in " + What + " can point into different objects");
}

Value Arithmetic::apply(BinaryOperatorKind Operator, const Typed &Left,
                        const Typed &Right, QualType Result, Site Where) {
  if (Right.Type->isPointerType() && !Left.Type->isPointerType())
    return apply(Operator, Right, Left, Result, Where);
  if (Left.Type->isPointerType()) {
    Pointer P = Pointer::of(Left.V);
    std::int64_t Size = L.Types.sizeOf(Left.Type->getPointeeType());
    if (!Right.Type->isPointerType())
      return advance(P, Right.V[0] * (Operator == BO_Add ? Size : -Size), Where)
          .value();
    if (Size == 0)
      refuse(Where.Location, "a difference of pointers to an empty type");
    Pointer Q = Pointer::of(Right.V);
    requireSameObject(P, Q, Where);
    return {fitted(floorDiv(P.Offset - Q.Offset, Size), Result, "subtraction",
                   Where)};
  }
  if (Result->isRealFloatingType())
    return {floating()};
  if (!Result->isIntegralOrEnumerationType())
    refuse(Where.Location, "arithmetic on '" + Result.getAsString() + "'");
  Term A = Left.V[0], B = Right.V[0];
  switch (Operator) {
  case BO_Add:
    return {fitted(A + B, Result, "addition", Where)};
  case BO_Sub:
    return {fitted(A - B, Result, "subtraction", Where)};
  case BO_Mul:
    return {fitted(A * B, Result, "multiplication", Where)};
  case BO_Div:
  case BO_Rem:
    return {divide(Operator == BO_Div, A, B, Result, Where)};
  case BO_Shl:
  case BO_Shr:
    return {shift(Operator == BO_Shl, A, B, Result, Where)};
  case BO_And:
  case BO_Or:
  case BO_Xor: {
    Op Bits = Operator == BO_And  ? Op::BitAnd
              : Operator == BO_Or ? Op::BitOr
                                  : Op::BitXor;
    Term Exact = make(Bits, {A, B});
    Range Bounds = L.Types.rangeOf(Result);
    return {covers(Bounds, Exact.range()) ? Exact
                                          : L.Code.narrow(Exact, Bounds)};
  }
  default:
    refuse(Where.Location, "this operator", Where.Range);
  }
}

Term Arithmetic::compare(BinaryOperatorKind Operator, const Typed &Left,
                         const Typed &Right, Site Where) {
  if (Left.Type->isRealFloatingType())
    return L.approximate(FloatingPoint, Sort::Bool);
  if (Left.V.size() != Right.V.size())
    refuse(Where.Location, "comparing a pointer with an integer", Where.Range);
  Term A = Left.V.back(), B = Right.V.back();
  Term Equal = eq(A, B);
  if (Left.V.size() == 2) {
    Pointer P = Pointer::of(Left.V), Q = Pointer::of(Right.V);
    if (Operator != BO_EQ && Operator != BO_NE) {
      requireSameObject(P, Q, Where);
    } else {
      // The end of one object may have the address of the start of another, and
      // string literals may share their bytes.
      Term Size = L.Mem->variableOf({Plane::Size});
      auto Abuts = [&](Pointer End, Pointer Start) {
        return End.Offset > 0 && eq(End.Offset, Size[End.Object]) &&
               eq(Start.Offset, 0) && ne(Start.Object, 0);
      };
      Term MayMeet =
          ne(P.Object, Q.Object) &&
          (Abuts(P, Q) || Abuts(Q, P) ||
           (L.Globals.isLiteral(P.Object) && L.Globals.isLiteral(Q.Object)));
      Equal = eq(P, Q);
      if (!MayMeet.isFalse())
        Equal = Equal || (MayMeet && L.Code.arbitrary("adjacent", Sort::Bool));
    }
  }
  switch (Operator) {
  case BO_EQ:
    return Equal;
  case BO_NE:
    return negation(Equal);
  case BO_LT:
    return A < B;
  case BO_LE:
    return A <= B;
  case BO_GT:
    return A > B;
  case BO_GE:
    return A >= B;
  default:
    refuse(Where.Location, "the three-way comparison", Where.Range);
  }
}

Term Arithmetic::negate(const Typed &Operand, Site Where) {
  if (Operand.Type->isRealFloatingType())
    return floating();
  return fitted(-Operand.V[0], Operand.Type, "negation", Where);
}

Term Arithmetic::complementOf(const Typed &Operand) {
  if (Operand.Type->isSignedIntegerOrEnumerationType())
    return complement(Operand.V[0]);
  return -Operand.V[0] + *L.Types.rangeOf(Operand.Type).High;
}

Term Arithmetic::isTrue(const Typed &Operand) {
  if (Operand.V.size() == 2)
    return negation(Pointer::of(Operand.V).isNull());
  if (Operand.Type->isRealFloatingType())
    return L.approximate(FloatingPoint, Sort::Bool);
  return isNonZero(Operand.V[0]);
}

Value Arithmetic::convert(const Typed &Operand, QualType To, bool IsImplicit,
                          Site Where) {
  if (L.Context.hasSameUnqualifiedType(Operand.Type, To) || To->isPointerType())
    return Operand.V;
  if (To->isBooleanType())
    return {asInteger(isTrue(Operand))};
  if (To->isRealFloatingType())
    return {floating()};
  if (Operand.Type->isRealFloatingType())
    refuse(Where.Location, "converting a floating-point value to an integer",
           Where.Range);
  if (!To->isIntegralOrEnumerationType())
    refuse(Where.Location, "the type '" + To.getAsString() + "'", Where.Range);
  Range Bounds = L.Types.rangeOf(To);
  Term Number = Operand.V[0];
  if (const auto *Enum = To->getAs<EnumType>();
      Enum && L.Context.getLangOpts().CPlusPlus &&
      !Enum->getDecl()->isFixed()) {
    unsigned Negative = Enum->getDecl()->getNumNegativeBits();
    unsigned Positive = Enum->getDecl()->getNumPositiveBits();
    std::string What = L.quote(Where.Range);
    L.require(
        within(Number,
               rangeOfWidth(std::max({Negative, Positive + (Negative > 0), 1U}),
                            Negative > 0)),
        ObligationKind::Overflow, Where,
        What + " is a value of its enumeration",
        What + " can lie outside the values of its enumeration");
  }
  if (covers(Bounds, L.Types.rangeOf(Operand.Type)))
    return {Number};
  if (!IsImplicit || !L.Opts.CheckNarrowing)
    return {wrapped(Number, To)};
  std::string What = L.quote(Where.Range), Name = To.getAsString();
  L.require(within(Number, Bounds), ObligationKind::Overflow, Where,
            What + " fits in '" + Name + "'",
            "conversion to '" + Name + "' can change the value of " + What);
  return {Number};
}

} // namespace proviso::vcgen
