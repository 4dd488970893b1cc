#include "vcgen/lower/Initializers.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Scopes.h"
#include "vcgen/lower/Sequencing.h"
#include "vcgen/lower/Statements.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace proviso::vcgen {

Value Initializers::zeroOf(QualType Scalar) const {
  if (Scalar->isVoidType())
    return {};
  return Layout::isPointer(Scalar) ? L.Cells.null().value()
                                   : Value{L.Code.number(0)};
}

void Initializers::zero(const Place &Target) {
  constexpr unsigned MostLeaves = 8;
  if (!Layout::isAggregate(Target.Type))
    return L.Mem->initialize(Target, zeroOf(Target.Type));
  std::optional<std::vector<Leaf>> Parts =
      L.Types.leavesOf(Target.Type, MostLeaves);
  if (!Parts)
    return L.Mem->zero(L.Cells.regionOf(Target));
  for (const Leaf &Part : *Parts)
    zero(L.Cells.leaf(Target, Part));
}

void Initializers::zeroFrom(const Place &Array, std::int64_t First) {
  std::int64_t Count =
      L.Context.getAsConstantArrayType(Array.Type)->getSExtSize();
  if (First < Count)
    L.Mem->zero(L.Cells.regionOf(L.Cells.element(Array, L.Code.number(First)),
                                 L.Code.number(Count - First)));
}

void Initializers::initialize(const Place &Target, const Expr *Init) {
  refusingAt(Init->getExprLoc(), Init->getSourceRange(), [&] {
    if (Target.Type->isReferenceType())
      L.Mem->initialize(Target, L.Exprs->address(Init).value());
    else if (Layout::isAggregate(Target.Type))
      aggregate(Target, Expressions::bare(Init));
    else
      L.Mem->initialize(Target, L.Exprs->value(Init));
  });
}

Place Initializers::materialize(const Expr *Init, QualType T) {
  Place P = L.Scope->temporary(T);
  initialize(P, Init);
  L.Cxx->constructed(P, Init);
  return P;
}

Place Initializers::source(const Expr *E) {
  const auto *Load = dyn_cast<CastExpr>(Expressions::bare(E));
  if (!E->isGLValue() && !(Load && Load->getCastKind() == CK_LValueToRValue))
    return L.Exprs->place(E);
  const Expr *Whole = E->isGLValue() ? E : Load->getSubExpr();
  if (Whole->getType().isVolatileQualified() ||
      (Whole->getType()->isRecordType() &&
       Whole->getType()->getAsRecordDecl()->hasVolatileMember()))
    refuse(E->getExprLoc(), "copying a volatile structure");
  Place P = L.Exprs->frozen(L.Exprs->place(Whole));
  L.Mem->requireReadable(L.Cells.regionOf(P), Whole);
  return P;
}

void Initializers::text(const Place &Target, const StringLiteral &Literal) {
  std::uint64_t Count = std::min<std::uint64_t>(
      Literal.getLength(),
      L.Context.getAsConstantArrayType(Target.Type)->getZExtSize());
  zeroFrom(Target, Count);
  for (unsigned I = 0; I < Count; ++I) {
    Place P = L.Cells.element(Target, L.Code.number(I));
    L.Mem->initialize(
        P, {wrap(L.Code.number(Literal.getCodeUnit(I)), L.Types.widthOf(P.Type),
                 P.Type->isSignedIntegerOrEnumerationType())});
  }
}

void Initializers::list(const Place &Target, const InitListExpr &List) {
  if (List.isStringLiteralInit())
    return initialize(Target, List.getInit(0));
  std::vector<std::pair<Place, const Expr *>> Parts;
  if (const auto *Array = L.Context.getAsConstantArrayType(Target.Type)) {
    constexpr unsigned MostFillers = 64;
    const Expr *Filler = List.getArrayFiller();
    std::uint64_t Count = List.getNumInits();
    if (!Filler || isa<ImplicitValueInitExpr>(Filler))
      zeroFrom(Target, Count);
    else if ((Count = Array->getZExtSize()) > MostFillers)
      refuse({}, "initialising so many elements one by one");
    for (unsigned I = 0; I < Count; ++I)
      Parts.emplace_back(L.Cells.element(Target, L.Code.number(I)),
                         I < List.getNumInits() ? List.getInit(I) : Filler);
  } else if (Target.Type->isUnionType()) {
    const FieldDecl *Field = List.getInitializedFieldInUnion();
    if (Field && List.getNumInits() > 0)
      Parts.emplace_back(L.Cells.member(Target, *Field), List.getInit(0));
    else if (Field)
      zero(L.Cells.member(Target, *Field));
  } else if (Target.Type->isRecordType()) {
    for (auto [M, Init] :
         llvm::zip(L.Types.membersOf(Target.Type), List.inits()))
      if (!M.Type->isIncompleteArrayType())
        Parts.emplace_back(M.Field ? L.Cells.member(Target, *M.Field)
                                   : L.Cells.base(Target, M.Type),
                           Init);
  } else {
    refuse({}, "this initialiser");
  }
  // C gives the elements no order. One expression may stand for a range of
  // them.
  llvm::SmallVector<const Expr *> Inits(llvm::make_second_range(Parts));
  UnorderedOperands Operands(L, Inits, &List);
  if (Operands.hasEffects() && List.hadArrayRangeDesignator())
    refuse({}, "a range designator with side effects");
  CxxLowering::Initializing Whole(*L.Cxx, Target);
  for (auto [Part, Init] : Parts) {
    initialize(Part, Init);
    Operands.next(/*InOrder=*/L.Context.getLangOpts().CPlusPlus);
  }
  Operands.finish();
}

void Initializers::aggregate(const Place &Target, const Expr *Init) {
  if (const auto *List = dyn_cast<InitListExpr>(Init))
    return list(Target, *List);
  if (const auto *Literal = dyn_cast<StringLiteral>(Init))
    return text(Target, *Literal);
  if (isa<ImplicitValueInitExpr>(Init))
    return zero(Target);
  if (const auto *Literal = dyn_cast<CompoundLiteralExpr>(Init))
    return initialize(Target, Literal->getInitializer());
  if (Init->getStmtClass() == Stmt::CallExprClass && Init->isPRValue()) {
    L.Call->lower(*cast<CallExpr>(Init), Target);
    return;
  }
  if (const auto *Choice = dyn_cast<AbstractConditionalOperator>(Init))
    return L.Exprs->choose(*Choice, [&](const Expr *Arm) {
      if (Arm->getType()->isVoidType())
        L.Exprs->discard(Arm);
      else
        initialize(Target, Arm);
    });
  if (const auto *Block = dyn_cast<StmtExpr>(Init))
    return L.Stmts->lowerExpression(
        *Block, [&](const Expr *Last) { initialize(Target, Last); });
  const auto *Binary = dyn_cast<BinaryOperator>(Init);
  if (Binary && Binary->isCommaOp()) {
    L.Exprs->discard(Binary->getLHS());
    return initialize(Target, Binary->getRHS());
  }
  const auto *Cast = dyn_cast<CastExpr>(Init);
  if (Cast && Cast->getCastKind() == CK_NoOp && Init->isPRValue())
    return initialize(Target, Cast->getSubExpr());
  if (Init->isGLValue() || isa<MemberExpr>(Init) ||
      (Binary && Binary->isAssignmentOp()) ||
      (Cast && Cast->getCastKind() == CK_LValueToRValue))
    return L.Mem->copy(Target, source(Init));
  L.Cxx->initialize(Target, Init);
}

} // namespace proviso::vcgen
