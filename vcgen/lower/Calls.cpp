#include "vcgen/lower/Calls.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Builtins.h"
#include "vcgen/lower/ContractCall.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Fences.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Scopes.h"
#include "vcgen/lower/Sequencing.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/SourceManager.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace proviso::vcgen {

Operand Calls::argument(const Expr *E, QualType Parameter) {
  llvm::SaveAndRestore Mode(L.InGhost, L.InGhost || L.Specs.isGhost(*E));
  if (Parameter->isReferenceType()) {
    Value Address = L.freeze(L.Exprs->address(E).value(), Parameter);
    return {Address, Place{Pointer::of(Address), Parameter->getPointeeType()}};
  }
  if (Layout::isAggregate(Parameter))
    return {{}, L.Inits->materialize(E, Parameter)};
  if (!L.Context.hasSimilarType(E->getType(), Parameter) &&
      &L.Types.cellOf(E->getType()) != &L.Types.cellOf(Parameter))
    refuse(E->getExprLoc(), "an argument that has not its parameter's type");
  return {L.freeze(L.Exprs->value(E), E->getType())};
}

void Calls::addArguments(Invocation &Call, llvm::ArrayRef<const Expr *> Written,
                         const Expr *First, llvm::function_ref<void()> Evaluate,
                         bool InOrder) {
  llvm::SmallVector<const Expr *> All(Written);
  if (First)
    All.push_back(First);
  UnorderedOperands Operands(L, All, Call.Where);
  if (First) {
    Evaluate();
    Operands.next();
  }
  for (const Expr *E : Written) {
    unsigned Position = Call.Arguments.size();
    const ParmVarDecl *P = Call.Callee && Position < Call.Callee->getNumParams()
                               ? Call.Callee->getParamDecl(Position)
                               : nullptr;
    QualType Plain = E->isGLValue()
                         ? L.Context.getLValueReferenceType(E->getType())
                         : E->getType();
    Call.Arguments.push_back(argument(E, P ? P->getType() : Plain));
    Call.Written.push_back(E);
    Operands.next(InOrder);
    // A callee writes through a ghost parameter, so that must be ghost memory.
    if (P && L.Specs.isGhost(*P) && !L.Specs.isGhost(*Call.Callee) &&
        P->getType()->isPointerType() &&
        !P->getType()->getPointeeType().isConstQualified())
      L.require(L.Mem->isGhost(Call.Arguments.back().Scalar[0]),
                ObligationKind::Precondition, E,
                "this ghost argument points to ghost memory",
                "this ghost argument can point to memory that is not ghost");
  }
  Operands.finish();
}

Value Calls::lower(const CallExpr &E, std::optional<Place> Result) {
  const FunctionDecl *Callee = E.getDirectCallee();
  if (!Callee)
    return indirect(E, Result);
  if (std::optional<Value> Done = L.Builtin->lowerUnevaluated(E))
    return *Done;
  if (E.getCallee()->HasSideEffects(L.Context))
    L.Exprs->discard(E.getCallee());
  // A declaration without a prototype says less than the definition does.
  if (const FunctionDecl *Definition = Callee->getDefinition())
    Callee = Definition;
  if (E.getNumArgs() < Callee->getNumParams())
    refuse({}, "a call with too few arguments");
  Invocation Call{Callee, &E};
  Call.Result = Result;
  addArguments(Call, {E.getArgs(), E.getNumArgs()});
  return invoke(Call);
}

Value Calls::indirect(const CallExpr &E, std::optional<Place> Result) {
  QualType Type = E.getCallee()->getType();
  if (!Type->isFunctionPointerType())
    refuse({}, "this kind of call");
  Invocation Call{nullptr, &E};
  Call.Result = Result;
  Pointer Target;
  addArguments(Call, {E.getArgs(), E.getNumArgs()}, E.getCallee(), [&] {
    Target = Pointer::of(L.freeze(L.Exprs->value(E.getCallee()), Type));
  });

  std::vector<const FunctionDecl *> Candidates = L.Active->IndirectTargets;
  if (Candidates.empty())
    Candidates.assign(L.Found.Targets.begin(), L.Found.Targets.end());
  llvm::erase_if(Candidates, [&](const FunctionDecl *F) {
    return !L.Types.areMatchingFunctions(F->getType(), Type->getPointeeType());
  });
  if (Candidates.empty())
    L.Postponed = {E.getExprLoc(), E.getSourceRange(),
                   "a call through a pointer whose targets are unknown is not "
                   "supported; list them with 'calls'"};
  TermList Ways;
  std::string Names;
  for (const FunctionDecl *F : Candidates) {
    Ways.push_back(eq(Target, L.Globals.placeOf(*F).At));
    Names += (Names.empty() ? "" : ", ") + quoted(*F);
  }
  std::string What = L.quote(E.getCallee()->getSourceRange());
  L.require(Code.any(Ways), ObligationKind::Memory, E.getCallee(),
            What + " is one of " + Names,
            What + " can be something other than " + Names);

  QualType T = E.getCallReturnType(L.Context);
  TermList Parts = T->isVoidType() || Result ? TermList() : L.declare("t", T);
  BlockId After = Code.newBlock();
  for (auto [F, Chosen] : llvm::zip(Candidates, Ways)) {
    BlockId Then = Code.newBlock(), Else = Code.newBlock();
    Code.branch(Chosen, Then, Else);
    Code.moveTo(Then);
    Call.Callee = F;
    if (Call.Arguments.size() < F->getNumParams())
      refuse({}, "a call with too few arguments");
    Value V = invoke(Call);
    if (!Parts.empty())
      L.assign(Parts, V, T);
    Code.jump(After);
    Code.moveTo(Else);
  }
  Code.moveTo(After);
  return Parts.empty() ? Value() : L.Cells.decode(Parts, T);
}

const FunctionDecl *Calls::bodyToInline(const Invocation &Call,
                                        bool HasContract) const {
  constexpr unsigned LargestBody = 600, Deepest = 12, MostVariables = 50000;
  constexpr unsigned MostWhenOptional = 4000;
  const FunctionDecl *Definition = nullptr;
  if ((HasContract && !L.Purpose.Unroll) || Call.IsVirtual ||
      !Call.Callee->hasBody(Definition) || !Definition->getBody() ||
      Definition->isVariadic() || Definition->isWeak() ||
      Definition->getNumParams() != Call.Arguments.size() ||
      L.File.Calls.sizeOf(*Definition) > LargestBody ||
      Code.Variables.size() > (HasContract ? MostWhenOptional : MostVariables))
    return nullptr;
  unsigned Depth = 0, Copies = 0;
  for (const Activation *A = L.Active; A; A = A->Caller, ++Depth)
    Copies += A->Function == Definition;
  // The standard library's small functions lie in many layers, and an owner's
  // destructor meets itself in what it owns.
  bool InLibrary =
      L.Context.getSourceManager().isInSystemHeader(Definition->getLocation());
  return Depth < Deepest * (InLibrary ? 3 : 1) &&
                 Copies <= L.Purpose.Unroll + InLibrary
             ? Definition
             : nullptr;
}

Value Calls::inlined(const Invocation &Call, const FunctionDecl &Definition) {
  Activation Callee{&Definition, L.Active, Call.Where};
  Callee.IsGhost = L.InGhost;
  Callee.Arguments = Call.Arguments;
  Callee.This = Call.This;
  Callee.ResultPlace = Call.Result;
  Code.mark(Callee.Entry = Code.newLabel("Entry"));
  BlockId After = Code.newBlock();
  Callee.Return = [&](Site) { Code.jump(After); };
  llvm::SaveAndRestore Inside(L.Active, &Callee);
  L.lowerBody();
  Code.moveTo(After);
  if (Callee.ResultParts.empty())
    return {};
  return L.Cells.decode(Callee.ResultParts, Definition.getReturnType());
}

/// The optimiser relies on these, whatever the contract says.
void Calls::heedAttributes(const Invocation &Call) {
  const FunctionDecl &F = *Call.Callee;
  if (F.hasAttr<ConstAttr>() || F.hasAttr<PureAttr>())
    L.trust(Assumption::Model, "",
            "that " + quoted(F) + " is as pure as its attribute says");
  for (const ParmVarDecl *P : F.parameters()) {
    unsigned Position = P->getFunctionScopeIndex();
    auto Covers = [&](const NonNullAttr *A) { return A->isNonNull(Position); };
    if (!P->getType()->isPointerType() || Position >= Call.Arguments.size() ||
        !(P->hasAttr<NonNullAttr>() ||
          llvm::any_of(F.specific_attrs<NonNullAttr>(), Covers)))
      continue;
    std::string What = "argument " + std::to_string(Position + 1) + " of " +
                       quoted(F) + ", which is declared 'nonnull',";
    L.require(negation(Pointer::of(Call.Arguments[Position].Scalar).isNull()),
              ObligationKind::Precondition, Call.Where, What + " is not null",
              What + " can be null");
  }
}

Value Calls::invoke(const Invocation &Call) {
  // A string's members see to its end. So does `snprintf`, though its contract
  // does not say what lies behind the text.
  if (Call.This || Call.Callee->isVariadic())
    return dispatch(Call);
  return L.Fence->keepingTerminator(Call.Where, [&] { return dispatch(Call); });
}

Value Calls::dispatch(const Invocation &Call) {
  const FunctionDecl &F = *Call.Callee;
  if (F.hasAttr<ReturnsTwiceAttr>())
    refuse(Call.Where.Location, quoted(F) + ", which returns twice,");
  if (Layout::isAggregate(F.getReturnType()) && !Call.Result)
    refuse(Call.Where.Location, "this use of a structure that a call returns");
  if (std::optional<Value> Done = L.Builtin->lower(Call))
    return *Done;
  if (std::optional<Value> Done = L.Cxx->invoke(Call))
    return *Done;
  const acsl::Contract *Contract = L.Specs.contractOf(F);
  if (!Contract || !Contract->InLibrary)
    heedAttributes(Call);
  ContractCall Abstract(L, Call, Contract);
  const FunctionDecl *Definition = bodyToInline(Call, Contract != nullptr);
  if (!Definition || (Contract && Contract->InLibrary))
    return Abstract.lower();
  Abstract.requirePreconditions();
  return inlined(Call, *Definition);
}

} // namespace proviso::vcgen
