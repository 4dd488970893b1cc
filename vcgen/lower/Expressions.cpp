#include "vcgen/lower/Expressions.h"

#include "annotations/ClangVersions.h"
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

using namespace clang;

namespace proviso::vcgen {

const Expr *Expressions::bare(const Expr *E) {
  for (const Expr *Last = nullptr; E != Last;) {
    Last = E;
    E = E->IgnoreParens();
    if (const auto *Constant = dyn_cast<ConstantExpr>(E))
      E = Constant->getSubExpr();
    else if (const auto *Substituted =
                 dyn_cast<SubstNonTypeTemplateParmExpr>(E))
      E = Substituted->getReplacement();
    else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(E))
      E = Default->getExpr();
    else if (const auto *Rewritten = dyn_cast<CXXRewrittenBinaryOperator>(E))
      E = Rewritten->getSemanticForm();
    else if (const auto *List = dyn_cast<InitListExpr>(E);
             List && List->isSemanticForm() && List->isTransparent())
      E = List->getInit(0);
  }
  return E;
}

Value Expressions::value(const Expr *E) {
  if (std::optional<Value> Done = lowerCtypeLookup(L, *E->IgnoreParens()))
    return *Done;
  return refusingAt(E->getExprLoc(), E->getSourceRange(),
                    [&] { return lowerValue(bare(E)); });
}

Place Expressions::place(const Expr *E, bool OnlyAddress) {
  return refusingAt(E->getExprLoc(), E->getSourceRange(),
                    [&] { return lowerPlace(bare(E), OnlyAddress); });
}

Place Expressions::place(const Expr *E) { return place(E, false); }

Pointer Expressions::address(const Expr *E) {
  return addressOf(place(E, true));
}

Pointer Expressions::addressOf(const Place &P) {
  if (P.InRegister)
    return L.Logic.addressOf(*P.InRegister);
  L.Mem->escape(P.At);
  return P.At;
}

Place Expressions::frozen(const Place &P) {
  if (P.InRegister)
    return P;
  Place Copy = P;
  std::int64_t Unit = P.BitField ? 1 : L.Types.alignOf(P.Type);
  Copy.At.Offset = Code.freeze(floorDiv(P.At.Offset, Unit)) * Unit;
  // The number of a variable's object never changes.
  if (!L.Mem->isOwned(P.At.Object))
    Copy.At.Object = Code.freeze(P.At.Object);
  return Copy;
}

void Expressions::discard(const Expr *E) {
  if (E->isGLValue() || Layout::isAggregate(E->getType()))
    place(E, /*OnlyAddress=*/false);
  else
    value(E);
}

void Expressions::branch(const Expr *Whole, BlockId Then, BlockId Else) {
  const Expr *E = bare(Whole);
  if (const auto *Not = dyn_cast<UnaryOperator>(E);
      Not && Not->getOpcode() == UO_LNot)
    return branch(Not->getSubExpr(), Else, Then);
  if (const auto *Logical = dyn_cast<BinaryOperator>(E);
      Logical && Logical->isLogicalOp()) {
    BlockId Second = Code.newBlock();
    bool IsAnd = Logical->getOpcode() == BO_LAnd;
    branch(Logical->getLHS(), IsAnd ? Second : Then, IsAnd ? Else : Second);
    Code.moveTo(Second);
    ++L.Conditional;
    branch(Logical->getRHS(), Then, Else);
    --L.Conditional;
    return;
  }
  Term Condition = L.Arith->isTrue(typed(E));
  Code.branch(
      Condition, Then, Else,
      {E->getBeginLoc(), E->getSourceRange(), L.quote(E->getSourceRange())});
}

void Expressions::choose(const AbstractConditionalOperator &E,
                         llvm::function_ref<void(const Expr *)> Arm) {
  if (const auto *Short = dyn_cast<BinaryConditionalOperator>(&E)) {
    const Expr *Common = Short->getCommon();
    if (Common->isGLValue() || Layout::isAggregate(Common->getType()))
      Opaque[Short->getOpaqueValue()] = {{}, frozen(place(Common))};
    else
      Opaque[Short->getOpaqueValue()] = {
          L.freeze(value(Common), Common->getType())};
  }
  BlockId Then = Code.newBlock(), Else = Code.newBlock(),
          After = Code.newBlock();
  branch(E.getCond(), Then, Else);
  ++L.Conditional;
  Code.moveTo(Then);
  Arm(E.getTrueExpr());
  Code.jump(After);
  Code.moveTo(Else);
  Arm(E.getFalseExpr());
  Code.enter(After);
  --L.Conditional;
}

Value Expressions::chosenValue(const AbstractConditionalOperator &E) {
  QualType T = E.getType();
  TermList Result = T->isVoidType() ? TermList() : L.declare("t", T);
  choose(E, [&](const Expr *Arm) {
    if (Result.empty() || Arm->getType()->isVoidType())
      discard(Arm);
    else
      L.assign(Result, value(Arm), T);
  });
  return Result.empty() ? Value() : L.Cells.decode(Result, T);
}

Value Expressions::constant(const Expr *E) {
  Expr::EvalResult Result;
  if (E->isValueDependent() || !E->EvaluateAsInt(Result, L.Context))
    refuse({}, "an expression like this one that is not constant");
  return {Code.number(toInteger(Result.Val.getInt()))};
}

Value Expressions::sizeOf(const UnaryExprOrTypeTraitExpr &E) {
  const VariableArrayType *Array =
      L.Context.getAsVariableArrayType(E.getTypeOfArgument());
  if (!Array || E.getKind() != UETT_SizeOf)
    return constant(&E);
  if (!E.isArgumentType())
    discard(E.getArgumentExpr());
  return {L.Scope->bytesOf(*Array)};
}

Value Expressions::lowerValue(const Expr *E) {
  QualType T = E->getType();
  if (T->isFunctionType())
    return address(E).value();
  if (E->isGLValue())
    return load(E);
  if (!T->isVoidType())
    L.Types.cellOf(T); // Refuses complex numbers, vectors and the like.
  switch (E->getStmtClass()) {
  case Stmt::IntegerLiteralClass:
  case Stmt::CharacterLiteralClass:
  case Stmt::CXXBoolLiteralExprClass:
  case Stmt::OffsetOfExprClass:
  case Stmt::TypeTraitExprClass:
  case Stmt::CXXNoexceptExprClass:
  case Stmt::SizeOfPackExprClass:
  case Stmt::ConceptSpecializationExprClass:
  case Stmt::RequiresExprClass:
  case Stmt::DeclRefExprClass:
    return constant(E);
  case Stmt::UnaryExprOrTypeTraitExprClass:
    return sizeOf(*llvm::cast<UnaryExprOrTypeTraitExpr>(E));
  case Stmt::FloatingLiteralClass:
    return {L.Arith->floating()};
  case Stmt::GNUNullExprClass:
  case Stmt::CXXNullPtrLiteralExprClass:
  case Stmt::ImplicitValueInitExprClass:
  case Stmt::CXXScalarValueInitExprClass:
    return L.Inits->zeroOf(T);
  case Stmt::InitListExprClass: {
    const auto *List = llvm::cast<InitListExpr>(E);
    return List->getNumInits() == 0 ? L.Inits->zeroOf(T)
                                    : value(List->getInit(0));
  }
  case Stmt::OpaqueValueExprClass:
    if (auto Found = Opaque.find(llvm::cast<OpaqueValueExpr>(E));
        Found != Opaque.end())
      return Found->second.Scalar;
    break;
  case Stmt::UnaryOperatorClass:
    return unary(*llvm::cast<UnaryOperator>(E));
  case Stmt::BinaryOperatorClass:
  case Stmt::CompoundAssignOperatorClass:
    return binary(*llvm::cast<BinaryOperator>(E));
  case Stmt::ConditionalOperatorClass:
  case Stmt::BinaryConditionalOperatorClass:
    return chosenValue(*llvm::cast<AbstractConditionalOperator>(E));
  case Stmt::StmtExprClass: {
    Value Result;
    L.Stmts->lowerExpression(*llvm::cast<StmtExpr>(E), [&](const Expr *Last) {
      Result = L.freeze(value(Last), T);
    });
    return Result;
  }
  case Stmt::MemberExprClass:
    // In C, a member of a function's result is no lvalue.
    if (isa<FieldDecl>(llvm::cast<MemberExpr>(E)->getMemberDecl()))
      return L.Mem->load(member(*llvm::cast<MemberExpr>(E), false), E);
    return constant(E);
  case Stmt::CallExprClass:
    return L.Call->lower(*llvm::cast<CallExpr>(E), std::nullopt);
  case Stmt::VAArgExprClass:
    refuse({}, "'va_arg'");
  case Stmt::AtomicExprClass:
    refuse({}, "an atomic operation");
  case Stmt::AddrLabelExprClass:
    refuse({}, "the address of a label");
  default:
    if (const auto *Cast = dyn_cast<CastExpr>(E))
      return cast(*Cast);
  }
  return L.Cxx->value(E);
}

Value Expressions::load(const Expr *Source) {
  // Reading the arm itself spares both arms their addresses.
  if (const auto *Choice = dyn_cast<ConditionalOperator>(bare(Source)))
    return chosenValue(*Choice);
  if (const auto *Ref = dyn_cast<DeclRefExpr>(bare(Source))) {
    const auto *V = dyn_cast<VarDecl>(Ref->getDecl());
    Expr::EvalResult Result;
    if (V && !L.Scope->find(*V) && V->getType().isConstQualified() &&
        !V->isWeak() && Ref->getType()->isIntegralOrEnumerationType() &&
        Ref->EvaluateAsInt(Result, L.Context))
      return {Code.number(toInteger(Result.Val.getInt()))};
  }
  if (Source->getType()->isNullPtrType()) {
    place(Source);
    return L.Cells.null().value();
  }
  return L.Mem->load(place(Source), Source);
}

Value Expressions::pointerCast(const CastExpr &E) {
  const Expr *Source = E.getSubExpr();
  if (!E.getType()->isPointerType() || !Source->getType()->isPointerType())
    refuse({}, "this reinterpretation of a value");
  QualType To = E.getType()->getPointeeType();
  Value V = value(Source);
  if (Pointer::of(V).isNull().isTrue())
    return V;
  // A detour through `void *` hides nothing.
  const Expr *Origin = Source->IgnoreParens();
  while (const auto *Inner = dyn_cast<CastExpr>(Origin)) {
    if (!Origin->getType()->isVoidPointerType() ||
        !Inner->getSubExpr()->getType()->isPointerType() ||
        (Inner->getCastKind() != CK_BitCast && Inner->getCastKind() != CK_NoOp))
      break;
    Origin = Inner->getSubExpr()->IgnoreParens();
  }
  if (L.Builtin->isAllocation(*Origin))
    return V;
  if (L.Cells.reinterpret(Origin->getType()->getPointeeType(), To)) {
    if (Origin->IgnoreImpCasts()->getType()->isArrayType())
      refuse({}, "viewing an array as '" + To.getAsString() + "'");
    L.trust(Assumption::Model, "",
            "that what is converted to '" + E.getType().getAsString() +
                "' points to such an object");
  }
  if (!To->isVoidType() && !To->isCharType())
    L.Fence->aroundMember(
        E, {Pointer::of(V), Origin->getType()->getPointeeType()});
  std::string What = L.quote(E.getSourceRange());
  L.require(eq(floorMod(V[1], L.Types.alignOf(To)), 0), ObligationKind::Memory,
            &E, What + " is aligned", What + " can be misaligned");
  return V;
}

Value Expressions::cast(const CastExpr &E) {
  const Expr *Source = E.getSubExpr();
  switch (E.getCastKind()) {
  case CK_LValueToRValue:
    return load(Source);
  case CK_NoOp:
  case CK_UserDefinedConversion:
    return value(Source);
  case CK_ToVoid:
    discard(Source);
    return {};
  case CK_ArrayToPointerDecay:
  case CK_FunctionToPointerDecay:
    return pointerTo(Source);
  case CK_NullToPointer:
    if (Source->HasSideEffects(L.Context))
      discard(Source);
    return L.Cells.null().value();
  case CK_BitCast:
    return pointerCast(E);
  case CK_IntegralCast:
  case CK_IntegralToBoolean:
  case CK_PointerToBoolean:
  case CK_IntegralToFloating:
  case CK_FloatingToBoolean:
  case CK_FloatingCast:
  case CK_FloatingToIntegral: {
    const auto *Implicit = dyn_cast<ImplicitCastExpr>(&E);
    return L.Arith->convert(typed(Source), E.getType(),
                            Implicit && !Implicit->isPartOfExplicitCast(), &E);
  }
  case CK_PointerToIntegral:
    discard(Source);
    return {L.approximate("the address of an object, which is not modelled",
                          Sort::Int, L.Types.rangeOf(E.getType()))};
  case CK_IntegralToPointer:
    refuse({}, "converting an integer to a pointer");
  default:
    return L.Cxx->value(&E);
  }
}

Value Expressions::unary(const UnaryOperator &E) {
  const Expr *Operand = E.getSubExpr();
  switch (E.getOpcode()) {
  case UO_Plus:
    return value(Operand);
  case UO_Minus:
    return {L.Arith->negate(typed(Operand), &E)};
  case UO_Not:
    return {L.Arith->complementOf(typed(Operand))};
  case UO_LNot:
    return {asInteger(negation(L.Arith->isTrue(typed(Operand))))};
  case UO_AddrOf:
    return pointerTo(Operand);
  case UO_PreInc:
  case UO_PreDec:
  case UO_PostInc:
  case UO_PostDec:
    return step(E).Result;
  default:
    refuse({}, "'" + UnaryOperator::getOpcodeStr(E.getOpcode()) + "' here");
  }
}

Value Expressions::binary(const BinaryOperator &E) {
  if (E.isAssignmentOp())
    return assign(E).Result;
  if (E.isCommaOp()) {
    discard(E.getLHS());
    return value(E.getRHS());
  }
  if (E.isLogicalOp()) {
    Term Result = Code.declare("t", Sort::Bool);
    bool IsAnd = E.getOpcode() == BO_LAnd;
    BlockId Short = Code.newBlock(), Second = Code.newBlock();
    BlockId After = Code.newBlock();
    branch(E.getLHS(), IsAnd ? Second : Short, IsAnd ? Short : Second);
    Code.moveTo(Short);
    Code.assign(Result, Code.truth(!IsAnd));
    Code.jump(After);
    Code.moveTo(Second);
    ++L.Conditional;
    Code.assign(Result, L.Arith->isTrue(typed(E.getRHS())));
    --L.Conditional;
    Code.enter(After);
    return {asInteger(Result)};
  }
  if (E.isPtrMemOp())
    refuse({}, "a pointer to a member");
  UnorderedOperands Operands(L, {E.getLHS(), E.getRHS()}, &E);
  Arithmetic::Typed Left = typed(E.getLHS());
  if (Operands.hasEffects())
    Left.V = L.freeze(Left.V, Left.Type);
  Operands.next();
  Arithmetic::Typed Right = typed(E.getRHS());
  Operands.next();
  Operands.finish();
  if (E.isComparisonOp())
    return {asInteger(L.Arith->compare(E.getOpcode(), Left, Right, &E))};
  return L.Arith->apply(E.getOpcode(), Left, Right, E.getType(), &E);
}

Expressions::Updated Expressions::store(const Place &Target, const Value &V,
                                        const Expr *Written) {
  if (Target.InRegister) {
    L.Mem->store(Target, V, Written);
    return {Target, L.Cells.decode(Target.InRegister->Parts, Target.Type)};
  }
  Updated Done{frozen(Target), L.freeze(V, Target.Type)};
  L.Mem->store(Target, V, Written);
  if (Target.BitField)
    Done.Result = {wrap(Done.Result[0], L.Cells.cellOf(Target).Bits,
                        Target.Type->isSignedIntegerOrEnumerationType())};
  return Done;
}

Expressions::Updated Expressions::assign(const BinaryOperator &E) {
  const Expr *Left = E.getLHS(), *Right = E.getRHS();
  bool RightFirst = L.Context.getLangOpts().CPlusPlus17;
  bool IsWhole = Layout::isAggregate(Left->getType());
  UnorderedOperands Operands(L, {Right, Left}, &E);
  Place Source;
  Value V;
  if (IsWhole)
    Source = L.Inits->source(Right);
  else
    V = value(Right);
  if (Operands.hasEffects() && !IsWhole)
    V = L.freeze(V, Right->getType());
  Operands.next();
  Place Target = place(Left);
  const auto *Compound = dyn_cast<CompoundAssignOperator>(&E);
  Value Old = Compound ? L.Mem->load(Target, Left) : Value();
  Operands.next(RightFirst);
  if (!RightFirst)
    Operands.thenStore(Target);
  Operands.finish();

  if (IsWhole) {
    Target = frozen(Target);
    L.Mem->assignWhole(Target, Source, Left);
    return {Target, {}};
  }
  if (Compound) {
    QualType Wide = Compound->getComputationLHSType();
    QualType Result = Compound->getComputationResultType();
    Old = L.Arith->convert({Old, Left->getType()}, Wide, true, Left);
    V = L.Arith->apply(
        BinaryOperator::getOpForCompoundAssignment(E.getOpcode()), {Old, Wide},
        {V, Right->getType()}, Result, &E);
    V = L.Arith->convert({V, Result}, Left->getType(), true, &E);
  }
  return store(Target, V, Left);
}

Expressions::Updated Expressions::step(const UnaryOperator &E) {
  const Expr *Operand = E.getSubExpr();
  QualType T = Operand->getType().getUnqualifiedType(), Wide = T;
  Place Target = place(Operand);
  Value Old = L.Mem->load(Target, Operand);
  if (E.isPostfix()) {
    // The object stays the same, which a loop can then see.
    Value Kept = L.freeze(Old, T);
    Old = Target.InRegister && Old.size() == 2 ? Value{Old[0], Kept[1]} : Kept;
  }
  if (Target.BitField && acsl::bitWidthOf(*Target.BitField) <
                             L.Context.getIntWidth(L.Context.IntTy))
    Wide = L.Context.IntTy;
  else if (L.Context.isPromotableIntegerType(T))
    Wide = L.Context.getPromotedIntegerType(T);
  Value New = L.Arith->apply(E.isIncrementOp() ? BO_Add : BO_Sub, {Old, Wide},
                             {{Code.number(1)}, L.Context.IntTy}, Wide, &E);
  Updated Done =
      store(Target, L.Arith->convert({New, Wide}, T, true, &E), Operand);
  if (E.isPostfix())
    Done.Result = Old;
  return Done;
}

} // namespace proviso::vcgen
