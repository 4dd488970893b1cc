#include "annotations/typing/Operators.h"

#include "llvm/ADT/StringSwitch.h"

using namespace llvm;
using clang::QualType;

namespace proviso::acsl {
namespace {

ExprKind kindOf(StringRef Operator) {
  return StringSwitch<ExprKind>(Operator)
      .Case("+", ExprKind::Add)
      .Case("-", ExprKind::Sub)
      .Case("*", ExprKind::Mul)
      .Case("/", ExprKind::Div)
      .Case("%", ExprKind::Mod)
      .Case("<<", ExprKind::ShiftLeft)
      .Case(">>", ExprKind::ShiftRight)
      .Case("&", ExprKind::BitAnd)
      .Case("|", ExprKind::BitOr)
      .Case("^", ExprKind::BitXor)
      .Case("<", ExprKind::Less)
      .Case("<=", ExprKind::LessEqual)
      .Case(">", ExprKind::Greater)
      .Case(">=", ExprKind::GreaterEqual)
      .Case("==", ExprKind::Equal)
      .Case("!=", ExprKind::NotEqual)
      .Case("&&", ExprKind::And)
      .Case("||", ExprKind::Or)
      .Case("^^", ExprKind::Xor)
      .Case("==>", ExprKind::Implies)
      .Case("<==>", ExprKind::Iff)
      .Case("\\in", ExprKind::In);
}

[[noreturn]] void rejectOperands(StringRef Operator, const Expr &Left,
                                 const Expr &Right, const Span &Where) {
  reject(Where, "'" + Operator + "' does not apply to '" + describe(Left.Ty) +
                    "' and '" + describe(Right.Ty) + "'");
}

/// \p Pointer, ready for arithmetic: as in GNU C, `void *` counts bytes.
const Expr *steppable(Builder &B, const Expr *Pointer) {
  QualType Pointee = memberType(Pointer->Ty).CType->getPointeeType();
  if (Pointee->isVoidType())
    return B.wrap(ExprKind::Cast,
                  B.lifted(B.pointerTo(B.context().CharTy), Pointer->Ty),
                  Pointer);
  if (Pointee->isIncompleteType() || Pointee->isFunctionType())
    reject(spanOf(*Pointer),
           "the size of '" + Pointee.getAsString() + "' is not known");
  return Pointer;
}

const Expr *arithmetic(Builder &B, StringRef Operator, const Expr *Left,
                       const Expr *Right, const Span &Where) {
  ExprKind Kind = kindOf(Operator);
  Left = B.numeric(Left);
  Right = B.numeric(Right);
  if (Kind == ExprKind::Add && isPointer(memberType(Right->Ty)))
    std::swap(Left, Right);
  bool Additive = Kind == ExprKind::Add || Kind == ExprKind::Sub;
  const Type &L = Additive ? memberType(Left->Ty) : Left->Ty;
  const Type &R = Additive ? memberType(Right->Ty) : Right->Ty;
  auto Result = [&](const Type &T) {
    return B.make(Kind, B.lifted(B.lifted(T, Left->Ty), Right->Ty), Where,
                  {Left, Right});
  };
  if (isIntegral(L) && isIntegral(R))
    return Result(integerType());
  if (Additive && isPointer(L) && isIntegral(R)) {
    Left = steppable(B, Left);
    return Result(memberType(Left->Ty));
  }
  if (Kind == ExprKind::Sub && isPointer(Left->Ty) && isPointer(Right->Ty)) {
    Left = steppable(B, Left);
    Right = B.convert(steppable(B, Right), Left->Ty);
    return Result(integerType());
  }
  if (Kind <= ExprKind::Div && (isReal(L) || isReal(R))) {
    Left = B.convert(Left, {Type::Real});
    Right = B.convert(Right, {Type::Real});
    return Result({Type::Real});
  }
  rejectOperands(Operator, *Left, *Right, Where);
}

const Expr *comparison(Builder &B, StringRef Operator, const Expr *Left,
                       const Expr *Right, const Span &Where) {
  ExprKind Kind = kindOf(Operator);
  bool Orders = Kind != ExprKind::Equal && Kind != ExprKind::NotEqual;
  if (Orders) {
    Left = B.numeric(Left);
    Right = B.numeric(Right);
  }
  if ((Left->Ty.K == Type::Set) != (Right->Ty.K == Type::Set))
    rejectOperands(Operator, *Left, *Right, Where);
  Type T = B.common(*Left, *Right, Where);
  if (Orders && !isIntegral(T) && !isReal(T) && !isPointer(T))
    rejectOperands(Operator, *Left, *Right, Where);
  if (T.K == Type::Boolean)
    Kind = Kind == ExprKind::Equal ? ExprKind::Iff : ExprKind::Xor;
  return B.make(Kind, booleanType(), Where,
                {B.convert(Left, T), B.convert(Right, T)});
}

const Expr *membership(Builder &B, const Expr *Element, const Expr *Whole,
                       const Span &Where) {
  if (Whole->Ty.K != Type::Set)
    Whole = asList(B, Whole);
  Element = B.numeric(Element);
  const Type &Member = *Whole->Ty.Element;
  // Narrowing the element would make it wrap into the set.
  if (!Whole->Operands.empty() || Whole->Kind == ExprKind::Bound)
    Element = B.convert(Element, isIntegral(Member) ? integerType() : Member);
  return B.make(ExprKind::In, booleanType(), Where, {Element, Whole});
}

const Expr *concatenation(Builder &B, const Expr *Left, const Expr *Right,
                          const Span &Where) {
  Left = asList(B, Left);
  Right = asList(B, Right);
  Type T = B.common(*Left, *Right, Where);
  return B.make(ExprKind::Concat, T, Where,
                {B.convert(Left, T), B.convert(Right, T)});
}

} // namespace

const Expr *asList(Builder &B, const Expr *E) {
  if (E->Kind == ExprKind::String)
    return B.convert(E, B.listOf(programType(B.context().CharTy)));
  if (E->Ty.K != Type::List)
    reject(spanOf(*E), "'" + E->Spelling + "' has type '" + describe(E->Ty) +
                           "', where a list is needed");
  return E;
}

const Expr *applyUnary(Builder &B, StringRef Operator, const Expr *E,
                       const Span &Where) {
  if (Operator == "!")
    return B.make(ExprKind::Not, booleanType(), Where, {B.predicate(E)});
  if (Operator == "*") {
    E = B.pointers(E);
    QualType Pointee = memberType(E->Ty).CType->getPointeeType();
    if (Pointee->isVoidType())
      reject(Where, "'" + E->Spelling + "' points to 'void'; cast it first");
    return B.make(ExprKind::Deref, B.lifted(programType(Pointee), E->Ty), Where,
                  {E});
  }
  if (Operator == "&") {
    if (E->Kind == ExprKind::AddressOf && E->Ty.CType->isFunctionPointerType())
      return E;
    const auto *Field = dyn_cast_or_null<clang::FieldDecl>(E->Decl);
    if (!isPlace(*E) || memberType(E->Ty).K != Type::C ||
        (Field && Field->isBitField()))
      reject(Where, "'" + E->Spelling + "' has no address");
    return B.make(ExprKind::AddressOf,
                  B.lifted(B.pointerTo(memberType(E->Ty).CType), E->Ty), Where,
                  {E});
  }
  if (Operator == "~")
    return B.make(ExprKind::Complement, integerType(), Where,
                  {B.convert(E, integerType())});
  Type T = isReal(E->Ty) ? Type{Type::Real} : integerType();
  E = B.convert(E, T);
  return Operator == "+" ? E : B.make(ExprKind::Negate, T, Where, {E});
}

const Expr *applyBinary(Builder &B, StringRef Operator, const Expr *Left,
                        const Expr *Right, const Span &Where) {
  if (Operator == "-->")
    return applyBinary(B, "|", applyUnary(B, "~", Left, Where), Right, Where);
  if (Operator == "<-->")
    return applyUnary(B, "~", applyBinary(B, "^", Left, Right, Where), Where);
  ExprKind Kind = kindOf(Operator);
  if (Kind == ExprKind::In)
    return membership(B, Left, Right, Where);
  if (Kind == ExprKind::BitXor &&
      (Left->Ty.K == Type::List || Right->Ty.K == Type::List ||
       Left->Kind == ExprKind::String))
    return concatenation(B, Left, Right, Where);
  if (Kind <= ExprKind::BitXor)
    return arithmetic(B, Operator, Left, Right, Where);
  if (Kind <= ExprKind::NotEqual)
    return comparison(B, Operator, Left, Right, Where);
  return B.make(Kind, booleanType(), Where,
                {B.predicate(Left), B.predicate(Right)});
}

const Expr *applyConditional(Builder &B, const Expr *Condition,
                             const Expr *Then, const Expr *Else,
                             const Span &Where) {
  // `c ? n : a < b` keeps the value of n.
  if (isIntegral(Then->Ty) || isIntegral(Else->Ty)) {
    Then = B.numeric(Then);
    Else = B.numeric(Else);
  }
  Then = B.decayed(Then);
  Else = B.decayed(Else);
  Type T = B.common(*Then, *Else, Where);
  return B.make(
      ExprKind::Conditional, T, Where,
      {B.predicate(Condition), B.convert(Then, T), B.convert(Else, T)});
}

const Expr *applyIndex(Builder &B, const Expr *Base, const Expr *Index,
                       const Span &Where) {
  if (Base->Ty.K == Type::List)
    return B.make(ExprKind::Nth, *Base->Ty.Element, Where,
                  {Base, B.convert(Index, integerType())});
  const Type &T = memberType(Base->Ty);
  QualType Element;
  if (isPointer(T) && !T.CType->isVoidPointerType())
    Element = memberType(steppable(B, Base)->Ty).CType->getPointeeType();
  else if (T.K == Type::C && T.CType->isArrayType())
    Element = B.context().getAsArrayType(T.CType)->getElementType();
  else
    reject(Where, "'" + Base->Spelling + "' has type '" + describe(T) +
                      "', which cannot be indexed");
  if (!isIntegral(memberType(Index->Ty)))
    Index = B.convert(Index, integerType());
  return B.make(ExprKind::Index,
                B.lifted(B.lifted(programType(Element), Base->Ty), Index->Ty),
                Where, {Base, Index});
}

const Expr *applyMember(Builder &B, const Expr *Object,
                        const clang::ValueDecl &Field, const Span &Where) {
  if (const auto *Indirect = dyn_cast<clang::IndirectFieldDecl>(&Field)) {
    for (const clang::NamedDecl *Step : Indirect->chain())
      Object = applyMember(B, Object, *cast<clang::ValueDecl>(Step), Where);
    return Object;
  }
  if (!isa<clang::FieldDecl>(Field))
    reject(Where, "'" + Field.getNameAsString() + "' is not a data member");
  const auto &Direct = cast<clang::FieldDecl>(Field);
  return applyField(B, B.baseOf(Object, *Direct.getParent()), Direct, Where);
}

const Expr *applyField(Builder &B, const Expr *Object,
                       const clang::FieldDecl &Field, const Span &Where) {
  QualType T = B.context().removeAddrSpaceQualType(Field.getType());
  Expr *Result = B.make(ExprKind::Member, B.lifted(programType(T), Object->Ty),
                        Where, {Object});
  Result->Decl = &Field;
  return Result;
}

const Expr *applyCast(Builder &B, const Type &To, const Expr *E,
                      const Span &Where) {
  if (To.K == Type::Boolean)
    return B.predicate(E);
  if (B.same(E->Ty, To))
    return E;
  if (To.K == Type::C && To.CType->isBooleanType())
    return B.numeric(B.predicate(E));
  E = B.numeric(E);
  const Type &From = memberType(E->Ty);
  bool Numbers =
      (isIntegral(To) || isReal(To)) && (isIntegral(E->Ty) || isReal(E->Ty));
  bool Addresses = (isPointer(To) && (isPointer(From) || isIntegral(E->Ty))) ||
                   (isIntegral(To) && isPointer(E->Ty));
  if (B.distance(*E, To) && !Numbers) {
    Expr *Result = B.copy(*B.convert(E, To));
    Result->Ty = To;
    return Result;
  }
  if (!Numbers && !Addresses)
    reject(Where, "'" + describe(E->Ty) + "' cannot be cast to '" +
                      describe(To) + "'");
  return B.make(ExprKind::Cast, B.lifted(To, E->Ty), Where, {E});
}

const Expr *applySizeOf(Builder &B, const Type &T, const Span &Where) {
  if (T.K != Type::C || T.CType->isIncompleteType() ||
      T.CType->isFunctionType() || T.CType->isDependentType() ||
      !T.CType->isConstantSizeType())
    reject(Where, "the size of '" + describe(T) + "' is not a known constant");
  return B.constant(
      APSInt::get(B.context().getTypeSizeInChars(T.CType).getQuantity()),
      B.context().getSizeType(), Where);
}

const Expr *collect(Builder &B, ExprKind Kind, std::vector<const Expr *> Parts,
                    const Span &Where) {
  bool IsList = Kind == ExprKind::List;
  Expr Widest;
  Widest.Ty = integerType();
  bool Settled = false;
  for (const Expr *&Part : Parts) {
    if (IsList && Part->Ty.K == Type::Set)
      reject(spanOf(*Part), "a list of sets is not supported");
    if (Part->Kind == ExprKind::Union && Part->Operands.empty())
      continue;
    if (!IsList && isPlace(*Part) && Settled &&
        !B.distance(*Part, B.setOf(Widest.Ty)))
      continue;
    Part = B.decayed(Part);
    // Pointers to different types may share a set, as in `\valid({p, q})`.
    if (!Settled)
      Widest.Ty = Part->Ty;
    else if (IsList || !isPointer(memberType(Widest.Ty)) ||
             !isPointer(memberType(Part->Ty)))
      Widest.Ty = B.common(Widest, *Part, Where);
    Settled = true;
  }
  if (!IsList)
    return B.make(Kind, B.setOf(Widest.Ty), Where, std::move(Parts));
  for (const Expr *&Part : Parts)
    Part = B.convert(Part, Widest.Ty);
  return B.make(Kind, B.listOf(Widest.Ty), Where, std::move(Parts));
}

} // namespace proviso::acsl
