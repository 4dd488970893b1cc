#include "vcgen/cxx/Emplacement.h"

#include "vcgen/lower/Initializers.h"
#include "vcgen/lower/Memory.h"
#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;

namespace proviso::vcgen {
namespace {

/// Follows the calls that pass the arguments on, down to the `new`.
class NewFinder {
public:
  NewFinder(const FunctionDecl &Emplace, QualType Made)
      : Context(Emplace.getASTContext()), Forwarded(Emplace.parameters()),
        Made(Made) {
    enter(&Emplace);
  }

  const FunctionDecl *Within = nullptr;
  const Expr *Initializer = nullptr;

private:
  void enter(const FunctionDecl *F) {
    F = F ? F->getDefinition() : nullptr;
    if (!F || F->getNumParams() < Forwarded.size() || !Seen.insert(F).second)
      return;
    for (auto [Own, Given] :
         llvm::zip(F->parameters().take_back(Forwarded.size()), Forwarded))
      if (!Context.hasSameType(Own->getType(), Given->getType()))
        return;
    search(*F, F->getBody());
  }

  static void addVariables(const Stmt &S, std::vector<const Decl *> &Named) {
    if (const auto *Name = dyn_cast<DeclRefExpr>(&S);
        Name && isa<VarDecl>(Name->getDecl()))
      Named.push_back(Name->getDecl());
    for (const Stmt *Child : S.children())
      if (Child)
        addVariables(*Child, Named);
  }

  void search(const FunctionDecl &F, const Stmt *S) {
    if (!S || Initializer)
      return;
    if (const auto *New = dyn_cast<CXXNewExpr>(S);
        New && New->hasInitializer() &&
        Context.hasSameUnqualifiedType(New->getAllocatedType(), Made)) {
      std::vector<const Decl *> Named;
      addVariables(*New->getInitializer(), Named);
      if (llvm::equal(Named, F.parameters().take_back(Forwarded.size()))) {
        Within = &F;
        Initializer = New->getInitializer();
      }
    }
    if (const auto *Call = dyn_cast<CallExpr>(S))
      enter(Call->getDirectCallee());
    for (const Stmt *Child : S->children())
      search(F, Child);
  }

  const ASTContext &Context;
  llvm::ArrayRef<ParmVarDecl *> Forwarded;
  QualType Made;
  std::set<const FunctionDecl *> Seen;
};

bool hasPointer(llvm::ArrayRef<const Cell *> Kinds) {
  return llvm::any_of(Kinds,
                      [](const Cell *C) { return C->K == Cell::Pointer; });
}

bool storesPointer(const Effect &E) {
  return E.K == Effect::WriteAll ||
         (E.K == Effect::Write && !E.InRegister && hasPointer(E.Where.Cells));
}

} // namespace

Place makeFromArguments(Lowering &L, const Invocation &Call, QualType T) {
  NewFinder New(*Call.Callee, T);
  if (!New.Initializer)
    refuse({}, "this library's " + quoted(*Call.Callee));
  Place Made = L.Scope->temporary(T);
  std::size_t FirstEffect = L.Mem->Effects.size();

  Activation Callee{New.Within, L.Active, Call.Where};
  llvm::SaveAndRestore Inside(L.Active, &Callee);
  Scopes::Block Parameters(*L.Scope);
  for (auto [Parameter, Argument] :
       llvm::zip(New.Within->parameters().take_back(Call.Arguments.size()),
                 Call.Arguments))
    L.Scope->bind(*Parameter, Argument);
  L.Inits->initialize(Made, New.Initializer);
  Parameters.close();

  const auto *Construct = dyn_cast<CXXConstructExpr>(New.Initializer);
  const CXXConstructorDecl *Chosen =
      Construct ? Construct->getConstructor() : nullptr;
  // The address of the temporary must not be kept.
  if (Chosen && Chosen->isUserProvided() &&
      !Chosen->getParent()->isInStdNamespace() &&
      (hasPointer(L.Types.cellsOf(T)) ||
       llvm::any_of(llvm::drop_begin(L.Mem->Effects, FirstEffect),
                    storesPointer)))
    refuse({}, "a constructor that may store a pointer, in " +
                   quoted(*Call.Callee) + ",");
  return Made;
}

} // namespace proviso::vcgen
