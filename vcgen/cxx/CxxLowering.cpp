#include "vcgen/cxx/CxxLowering.h"

#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace proviso::vcgen {

[[noreturn]] static void refuseNode(const Stmt &S) {
  const auto *Cast = dyn_cast<CastExpr>(&S);
  refuse(S.getBeginLoc(),
         Twine("the construct '") +
             (Cast ? Cast->getCastKindName() : S.getStmtClassName()) + "'");
}

Value CxxLowering::value(const Expr *E) { refuseNode(*E); }
Place CxxLowering::place(const Expr *E) { refuseNode(*E); }
void CxxLowering::initialize(const Place &, const Expr *Init) {
  refuseNode(*Init);
}
void CxxLowering::lower(const Stmt &S) { refuseNode(S); }

bool CxxLowering::declare(const VarDecl &V) {
  if (V.getType()->isReferenceType() || V.getType().isDestructedType() ||
      isa<DecompositionDecl>(V))
    refuse(V.getLocation(),
           "a variable of type '" + V.getType().getAsString() + "'");
  return false;
}

std::optional<Value> CxxLowering::invoke(const Invocation &Call) {
  const acsl::Contract *C = L.Specs.contractOf(*Call.Callee);
  if (L.Context.getLangOpts().CPlusPlus &&
      (C ? !C->Throws.empty() : !Call.Callee->hasBody()))
    refuse(Call.Where.Location, "a call that may throw");
  return std::nullopt;
}

std::optional<Place> CxxLowering::findInLogic(const ValueDecl &D) {
  return L.Scope->find(D);
}

void CxxLowering::declareThis() {
  const FunctionDecl &F = *L.Active->Function;
  if (isa<CXXMethodDecl>(F))
    refuse(F.getLocation(), "a member function");
}

Place CxxLowering::objectOfThis() const {
  return {*L.Active->This, cast<CXXMethodDecl>(L.Active->Function)
                               ->getFunctionObjectParameterType()};
}

} // namespace proviso::vcgen
