#include "vcgen/CallGraph.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Basic/SourceManager.h"

using namespace clang;

namespace proviso::vcgen {

/// Whether \p Parent uses the lvalue \p Child without letting its address out.
static bool usesByName(const Stmt &Parent, const Stmt *Child, bool ByName) {
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(&Parent))
    return Cast->getCastKind() == CK_LValueToRValue || ByName;
  if (const auto *Binary = dyn_cast<BinaryOperator>(&Parent))
    return Binary->isAssignmentOp() && Child == Binary->getLHS() &&
           (ByName || Binary->isPRValue());
  if (const auto *Unary = dyn_cast<UnaryOperator>(&Parent))
    return Unary->isIncrementDecrementOp() && (ByName || Unary->isPRValue());
  if (const auto *Member = dyn_cast<MemberExpr>(&Parent))
    return ByName && isa<FieldDecl>(Member->getMemberDecl());
  if (isa<ParenExpr, ArraySubscriptExpr, ExprWithCleanups>(Parent))
    return ByName;
  return isa<UnaryExprOrTypeTraitExpr, CompoundStmt, IfStmt, ForStmt,
             WhileStmt>(Parent);
}

/// No destructor's body shows those of the members and bases.
static void addDestructors(QualType T,
                           llvm::SetVector<const FunctionDecl *> &Into) {
  const auto *Class = T->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition() || Class->hasTrivialDestructor())
    return;
  if (const CXXDestructorDecl *Own = Class->getDestructor()) {
    if (!Into.insert(Own->getCanonicalDecl()))
      return;
  }
  for (const CXXBaseSpecifier &Base : Class->bases())
    addDestructors(Base.getType(), Into);
  for (const FieldDecl *Field : Class->fields())
    addDestructors(Field->getType(), Into);
}

void CallGraph::scan(const Stmt *S, bool ByName, Summary &Into) {
  if (!S)
    return;
  ++Into.Size;
  auto Add = [&](const FunctionDecl *F) {
    if (F)
      Into.Callees.insert(F->getCanonicalDecl());
  };
  auto AddDestructor = [&](QualType T) { addDestructors(T, Into.Callees); };
  const Stmt *DirectCallee = nullptr;
  if (const auto *Ref = dyn_cast<DeclRefExpr>(S)) {
    if (const auto *F = dyn_cast<FunctionDecl>(Ref->getDecl())) {
      Add(F);
      IndirectTargets.insert(F->getCanonicalDecl());
    } else if (const auto *V = dyn_cast<VarDecl>(Ref->getDecl());
               V && !ByName) {
      AddressedVariables.insert(V->getCanonicalDecl());
    }
  } else if (const auto *Call = dyn_cast<CallExpr>(S)) {
    const FunctionDecl *Callee = Call->getDirectCallee();
    const auto *Method = dyn_cast_or_null<CXXMethodDecl>(Callee);
    Add(Callee);
    Into.CallsIndirectly |= !Callee;
    const auto *Named = dyn_cast<MemberExpr>(Call->getCallee()->IgnoreParens());
    if (Method && Method->isVirtual() && !(Named && Named->hasQualifier()))
      Into.VirtualCallees.insert(Method->getCanonicalDecl());
    if (Callee && isa<DeclRefExpr>(Call->getCallee()->IgnoreParenImpCasts()))
      DirectCallee = Call->getCallee();
  } else if (const auto *Construct = dyn_cast<CXXConstructExpr>(S)) {
    Add(Construct->getConstructor());
    AddDestructor(Construct->getType());
  } else if (const auto *Temporary = dyn_cast<CXXBindTemporaryExpr>(S)) {
    AddDestructor(Temporary->getType());
  } else if (const auto *Delete = dyn_cast<CXXDeleteExpr>(S)) {
    Into.Deletes = true;
    if (!Delete->getDestroyedType().isNull())
      AddDestructor(Delete->getDestroyedType());
  } else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(S)) {
    scan(Default->getExpr(), ByName, Into);
  } else if (const auto *Init = dyn_cast<CXXDefaultInitExpr>(S)) {
    scan(Init->getExpr(), ByName, Into);
  } else if (const auto *List = dyn_cast<InitListExpr>(S)) {
    if (!List->getType().isNull())
      AddDestructor(List->getType());
  }
  for (const Stmt *Child : S->children())
    if (Child != DirectCallee)
      scan(Child, usesByName(*S, Child, ByName), Into);
}

const CallGraph::Summary &CallGraph::summaryOf(const FunctionDecl &F) {
  auto [Entry, IsNew] = Summaries.try_emplace(F.getCanonicalDecl());
  const FunctionDecl *Definition = nullptr;
  if (IsNew && F.hasBody(Definition)) {
    scan(Definition->getBody(), false, Entry->second);
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
      for (const CXXCtorInitializer *Init : Constructor->inits())
        scan(Init->getInit(), false, Entry->second);
  }
  return Entry->second;
}

void CallGraph::scanInitializers(const DeclContext &Scope) {
  Summary Ignored;
  for (const Decl *D : Scope.noload_decls()) {
    if (Specs.context().getSourceManager().isInSystemHeader(D->getLocation()))
      continue;
    if (const auto *V = dyn_cast<VarDecl>(D))
      scan(V->getInit(), false, Ignored);
    else if (const auto *Field = dyn_cast<FieldDecl>(D))
      scan(Field->getInClassInitializer(), false, Ignored);
    else if (isa<NamespaceDecl, LinkageSpecDecl, RecordDecl>(D))
      scanInitializers(*cast<DeclContext>(D));
  }
}

void CallGraph::addOverride(const CXXMethodDecl &Of,
                            const FunctionDecl &Override) {
  for (const CXXMethodDecl *Base : Of.overridden_methods())
    if (Overrides[Base->getCanonicalDecl()].insert(Override.getCanonicalDecl()))
      addOverride(*Base, Override);
}

void CallGraph::scanFile() {
  if (std::exchange(FileScanned, true))
    return;
  for (const FunctionDecl *F : Specs.definitions()) {
    summaryOf(*F);
    if (const auto *M = dyn_cast<CXXMethodDecl>(F))
      addOverride(*M, *F);
  }
  scanInitializers(*Specs.context().getTranslationUnitDecl());
}

const CallGraph::Functions &CallGraph::reachableFrom(const FunctionDecl &F) {
  auto [Entry, IsNew] = Reachable.try_emplace(F.getCanonicalDecl());
  Functions &Found = Entry->second;
  auto Follow = [&](const FunctionDecl &Caller) {
    const Summary &S = summaryOf(Caller);
    Found.insert(S.Callees.begin(), S.Callees.end());
    if (S.CallsIndirectly || !S.VirtualCallees.empty())
      scanFile();
    if (S.CallsIndirectly)
      Found.set_union(IndirectTargets);
    for (const FunctionDecl *Virtual : S.VirtualCallees)
      Found.set_union(Overrides[Virtual]);
  };
  if (IsNew) {
    Follow(F);
    for (unsigned I = 0; I < Found.size(); ++I)
      Follow(*Found[I]);
  }
  return Found;
}

bool CallGraph::reaches(const FunctionDecl &From, const FunctionDecl &To) {
  return reachableFrom(From).contains(To.getCanonicalDecl());
}

bool CallGraph::overrideReaches(const FunctionDecl &Virtual,
                                const FunctionDecl &To) {
  scanFile();
  return llvm::any_of(Overrides[Virtual.getCanonicalDecl()],
                      [&](const FunctionDecl *F) {
                        return F == To.getCanonicalDecl() || reaches(*F, To);
                      });
}

bool CallGraph::mayExit(const FunctionDecl &F) {
  // A failed `assert` and the like are obligations, not exits.
  return llvm::any_of(reachableFrom(F), [](const FunctionDecl *Callee) {
    return Callee->isNoReturn() && Callee->getIdentifier() &&
           !Callee->getName().starts_with("__");
  });
}

bool CallGraph::mayFree(const FunctionDecl &F) {
  return summaryOf(F).Deletes ||
         llvm::any_of(reachableFrom(F), [&](const FunctionDecl *Callee) {
           const acsl::Contract *C = Specs.contractOf(*Callee);
           return summaryOf(*Callee).Deletes ||
                  (C && llvm::any_of(C->Behaviors, [](const acsl::Behavior &B) {
                     return B.Frees && !B.Frees->Items.empty();
                   }));
         });
}

bool CallGraph::isPrivate(const VarDecl &Global) {
  if (Global.isExternallyVisible() && !Specs.isGhost(Global))
    return false;
  scanFile();
  return !AddressedVariables.contains(Global.getCanonicalDecl());
}

} // namespace proviso::vcgen
