#include "vcgen/cxx/Bindings.h"

#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/cxx/Objects.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Scopes.h"
#include "vcgen/lower/Watches.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"

using namespace clang;

namespace proviso::vcgen {

void Bindings::declareReference(const VarDecl &V) {
  QualType T = V.getType()->getPointeeType();
  Place Target{
      Pointer::of(L.freeze(L.Exprs->address(V.getInit()).value(), V.getType())),
      T};
  if (T->isObjectType() && !T->isIncompleteType())
    L.require(L.Cells.valid(L.Mem->now(), L.Cells.regionOf(Target), false),
              ObligationKind::Memory, V.getInit(),
              "the reference is bound to an object",
              "the reference can be bound to memory that is not valid");
  L.Active->Locals[&V] = Target;
}

bool Bindings::declareConstant(const VarDecl &V) {
  // The compiler has the last word on a constant, however it is computed.
  const APValue *Known =
      V.isUsableInConstantExpressions(L.Context) ? V.evaluateValue() : nullptr;
  if (!Known || !Known->isInt())
    return false;
  L.Mem->initialize(L.Scope->reserve(V, /*GetsValue=*/true),
                    {L.Code.number(toInteger(Known->getInt()))});
  return true;
}

bool Bindings::declare(const VarDecl &V) {
  QualType T = V.getType();
  const auto *Whole = dyn_cast<DecompositionDecl>(&V);
  if (!Whole && !T->isReferenceType() &&
      !T->getBaseElementTypeUnsafe()->isRecordType())
    return declareConstant(V);
  if (V.hasAttr<CleanupAttr>())
    refuse(V.getLocation(), "the attribute 'cleanup' on this variable");
  L.Cxx->Lives->reserveExtended(V);
  if (T->isReferenceType())
    declareReference(V);
  else
    watchLocal(L, V.getNameAsString(), L.Cxx->Lives->declare(V));
  if (Whole)
    decompose(*Whole);
  return true;
}

void Bindings::decompose(const DecompositionDecl &Whole) {
  for (const BindingDecl *Part : Whole.bindings()) {
    if (const VarDecl *Holder = Part->getHoldingVar())
      declare(*Holder);
    L.Active->Locals[Part] =
        L.Exprs->frozen(L.Exprs->place(Part->getBinding()));
    watchLocal(L, Part->getNameAsString(), L.Active->Locals[Part]);
  }
}

void Bindings::capture(const Place &Closure, const LambdaExpr &E) {
  for (auto [Field, Init] :
       llvm::zip(E.getLambdaClass()->fields(), E.capture_inits())) {
    if (!Init)
      refuse(E.getExprLoc(), "capturing a variable-length array");
    L.Inits->initialize(L.Cells.member(Closure, *Field), Init);
  }
}

void Bindings::bindCaptures(const Place &Closure) {
  const CXXRecordDecl &Class = *Closure.Type->getAsCXXRecordDecl();
  std::optional<Pointer> This;
  for (auto [Field, Capture] : llvm::zip(Class.fields(), Class.captures())) {
    Place Kept = L.Cells.member(Closure, *Field);
    if (Capture.getCaptureKind() == LCK_ByRef ||
        Capture.getCaptureKind() == LCK_This)
      Kept = {Pointer::of(
                  L.freeze(L.Mem->load(Kept, L.Active->CallSite), Kept.Type)),
              Kept.Type->getPointeeType()};
    if (Capture.capturesThis())
      This = Kept.At;
    else if (Capture.capturesVariable())
      L.Active->Locals[Capture.getCapturedVar()] = Kept;
  }
  L.Active->This = This;
}

std::optional<Place> Bindings::elementNamedBy(const Expr &E) const {
  const auto *Call = dyn_cast<CXXOperatorCallExpr>(&E);
  const auto *Iterator =
      Call && Call->getOperator() == OO_Star && Call->getNumArgs() == 1
          ? dyn_cast<DeclRefExpr>(Call->getArg(0)->IgnoreImpCasts())
          : nullptr;
  auto Found = Elements.find(Iterator ? Iterator->getDecl() : nullptr);
  if (Found == Elements.end())
    return std::nullopt;
  return Place{Found->second.At, E.getType()};
}

} // namespace proviso::vcgen
