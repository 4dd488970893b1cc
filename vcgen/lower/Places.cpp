// Expressions that name an object: variables, subscripts, members and the like.

#include "vcgen/lower/Expressions.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Builtins.h"
#include "vcgen/lower/Calls.h"
#include "vcgen/lower/CtypeTables.h"
#include "vcgen/lower/Fences.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Scopes.h"
#include "vcgen/lower/Sequencing.h"
#include "vcgen/lower/Statements.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace proviso::vcgen {

Value Expressions::pointerTo(const Expr *E) {
  llvm::SaveAndRestore Taken(Pointee, Fences::outermostMember(E));
  return address(E).value();
}

Place Expressions::lender(const Expr *E) {
  llvm::SaveAndRestore Taken(Pointee, Fences::outermostMember(E));
  return place(E);
}

Place Expressions::variable(const DeclRefExpr &E) {
  if (std::optional<Place> Local = L.Scope->find(*E.getDecl()))
    return *Local;
  return L.Logic.placeOfGlobal(*E.getDecl(), L.Mem->now());
}

Place Expressions::subscript(const ArraySubscriptExpr &E, bool OnlyAddress) {
  const Expr *Base = bare(E.getBase());
  if (!Base->getType()->isPointerType())
    refuse({}, "indexing a vector type");
  const auto *Decay = dyn_cast<ImplicitCastExpr>(Base);
  bool IsArray = Decay && Decay->getCastKind() == CK_ArrayToPointerDecay;
  const auto *Array =
      IsArray ? L.Context.getAsConstantArrayType(Decay->getSubExpr()->getType())
              : nullptr;
  bool IsBounded = Array && !Array->isZeroSize();
  llvm::SaveAndRestore Taken(
      Pointee, IsArray && !IsBounded ? Fences::outermostMember(&E) : Pointee);
  UnorderedOperands Operands(L, {Base, E.getIdx()}, &E);
  Place First = IsArray ? place(Decay->getSubExpr())
                        : Place{Pointer::of(value(Base)), E.getType()};
  if (Operands.hasEffects())
    First = frozen(First);
  Operands.next();
  Term Index = value(E.getIdx())[0];
  Operands.next();
  Operands.finish();

  Term Bytes = Index * L.Types.sizeOf(E.getType());
  if (IsBounded) {
    std::string What = L.quote(E.getSourceRange());
    std::int64_t Count = Array->getSExtSize();
    L.require(Index >= 0 && Index < Count + OnlyAddress, ObligationKind::Memory,
              &E, "the index in " + What + " lies within its array",
              "the index in " + What + " can lie outside its array of " +
                  Twine(Count));
  }
  Place Element{OnlyAddress ? L.Arith->advance(First.At, Bytes, &E)
                            : First.At.plus(Bytes),
                E.getType()};
  Element.IsDeclared = IsArray && First.IsDeclared;
  if (IsArray && !IsBounded && !OnlyAddress)
    L.Fence->requireWithinMember(Element, &E);
  return Element;
}

Place Expressions::member(const MemberExpr &E, bool OnlyAddress) {
  const Expr *Base = E.getBase();
  const auto *Field = dyn_cast<FieldDecl>(E.getMemberDecl());
  if (!Field) {
    discard(Base);
    return L.Logic.placeOfGlobal(*E.getMemberDecl(), L.Mem->now());
  }
  Place Whole = E.isArrow() ? Place{Pointer::of(value(Base)),
                                    Base->getType()->getPointeeType()}
                            : place(Base);
  Place Part = L.Cells.member(Whole, *Field);
  if (Field->getType()->isReferenceType())
    return {Pointer::of(L.Mem->load(Part, &E)), E.getType()};
  if (!Whole.IsDeclared && !OnlyAddress)
    L.Fence->requireWithinMember(Whole, &E);
  if (&E == Pointee)
    L.Fence->aroundMember(E, Whole);
  if (L.Fleeting && L.Conditional == 0 && !E.isArrow() && Base->isPRValue() &&
      Field->getType()->isArrayType())
    L.Fleeting->push_back(Whole.At.Object);
  if (OnlyAddress && !L.Mem->isOwned(Part.At.Object)) {
    std::string What = L.quote(E.getSourceRange());
    L.require(L.Cells.inBounds(L.Mem->now(), Part.At), ObligationKind::Memory,
              &E, What + " lies in an object",
              What + " can lie outside any object");
  }
  return Part;
}

Place Expressions::lowerPlace(const Expr *E, bool OnlyAddress) {
  QualType T = E->getType();
  switch (E->getStmtClass()) {
  case Stmt::DeclRefExprClass:
    return variable(*llvm::cast<DeclRefExpr>(E));
  case Stmt::StringLiteralClass:
    return L.Globals.placeOf(*llvm::cast<StringLiteral>(E));
  case Stmt::PredefinedExprClass:
    return place(llvm::cast<PredefinedExpr>(E)->getFunctionName());
  case Stmt::ArraySubscriptExprClass:
    return subscript(*llvm::cast<ArraySubscriptExpr>(E), OnlyAddress);
  case Stmt::MemberExprClass:
    return member(*llvm::cast<MemberExpr>(E), OnlyAddress);
  case Stmt::CompoundLiteralExprClass:
    return L.Inits->materialize(
        llvm::cast<CompoundLiteralExpr>(E)->getInitializer(), T);
  case Stmt::OpaqueValueExprClass:
    if (auto Found = Opaque.find(llvm::cast<OpaqueValueExpr>(E));
        Found != Opaque.end() && Found->second.Object)
      return *Found->second.Object;
    return L.Cxx->place(E);
  case Stmt::UnaryOperatorClass: {
    const auto *Unary = llvm::cast<UnaryOperator>(E);
    if (Unary->getOpcode() == UO_Deref)
      return {Pointer::of(value(Unary->getSubExpr())), T};
    if (!Unary->isIncrementDecrementOp())
      refuse({}, "a part of a complex number");
    return step(*Unary).Target;
  }
  case Stmt::BinaryOperatorClass:
  case Stmt::CompoundAssignOperatorClass: {
    const auto *Binary = llvm::cast<BinaryOperator>(E);
    if (Binary->isAssignmentOp())
      return assign(*Binary).Target;
    if (!Binary->isCommaOp())
      refuse({}, "'" + Binary->getOpcodeStr() + "' here");
    discard(Binary->getLHS());
    return place(Binary->getRHS(), OnlyAddress);
  }
  default:
    break;
  }
  if (E->isPRValue() && !isa<ExprWithCleanups>(E))
    return L.Inits->materialize(E, T);
  if (const auto *Cast = dyn_cast<CastExpr>(E);
      Cast && Cast->getCastKind() == CK_NoOp) {
    Place Same = place(Cast->getSubExpr(), OnlyAddress);
    Same.Type = T;
    return Same;
  }
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(E)) {
    QualType Address = L.Context.getPointerType(T);
    TermList Result = L.declare("t", Address);
    choose(*Choice, [&](const Expr *Arm) {
      if (Arm->refersToBitField())
        refuse({}, "choosing between bit-fields");
      if (Arm->getType()->isVoidType())
        discard(Arm);
      else
        L.assign(Result, address(Arm).value(), Address);
    });
    return {Pointer::of(L.Cells.decode(Result, Address)), T};
  }
  if (E->getStmtClass() == Stmt::CallExprClass)
    return {Pointer::of(L.Call->lower(*llvm::cast<CallExpr>(E), std::nullopt)),
            T};
  return L.Cxx->place(E);
}

} // namespace proviso::vcgen
