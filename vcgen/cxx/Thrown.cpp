#include "vcgen/cxx/Thrown.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/ExprCXX.h"
#include "llvm/ADT/DenseSet.h"

using namespace clang;

namespace proviso::vcgen {

bool cannotThrow(const FunctionDecl &F) {
  if (isa<CXXDestructorDecl>(F))
    return true;
  const auto *Signature = F.getType()->getAs<FunctionProtoType>();
  return Signature &&
         !isUnresolvedExceptionSpec(Signature->getExceptionSpecType()) &&
         Signature->isNothrow();
}

namespace {

/// Each method returns whether the list is still complete.
struct Scanner {
  bool addCallee(const FunctionDecl *F) {
    if (!F)
      return false;
    if (cannotThrow(*F) || F->isExternC() || F->isTrivial() ||
        F->isReplaceableGlobalAllocationFunction() ||
        !Seen.insert(F->getCanonicalDecl()).second)
      return true;
    const acsl::Contract *C = Specs.contractOf(*F);
    if (C && C->Throws.empty() && C->Calls.empty() && !C->Emplaces)
      return true;
    if (C && !C->Raises.empty()) {
      Found.push_back({{}, C->Raises});
      return true;
    }
    const auto *Method = dyn_cast<CXXMethodDecl>(F);
    return !(Method && Method->isVirtual()) && addBody(*F);
  }

  bool addBody(const FunctionDecl &F) {
    const FunctionDecl *Definition = F.getDefinition();
    if (!Definition || !Definition->getBody())
      return false;
    if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(Definition))
      for (const CXXCtorInitializer *Init : Constructor->inits())
        if (!add(Init->getInit()))
          return false;
    return add(Definition->getBody());
  }

  bool add(const Stmt *S) {
    if (!S)
      return true;
    if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(S))
      return add(Default->getExpr());
    if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(S))
      return add(Default->getExpr());
    const auto *Throw = dyn_cast<CXXThrowExpr>(S);
    const auto *Call = dyn_cast<CallExpr>(S);
    const auto *Construct = dyn_cast<CXXConstructExpr>(S);
    const auto *List = dyn_cast<InitListExpr>(S);
    const auto *Declarations = dyn_cast<DeclStmt>(S);
    if (Throw && Throw->getSubExpr())
      Found.push_back({Specs.context().getExceptionObjectType(
          Throw->getSubExpr()->getType())});
    else if (Throw || (Call && !addCallee(Call->getDirectCallee())) ||
             (Construct && !addCallee(Construct->getConstructor())) ||
             (List && !add(List->getArrayFiller())) ||
             isa<CXXInheritedCtorInitExpr>(S))
      return false;
    if (Declarations && Declarations->isSingleDecl())
      if (const auto *Whole =
              dyn_cast<DecompositionDecl>(Declarations->getSingleDecl()))
        for (const BindingDecl *Part : Whole->bindings())
          if (Part->getHoldingVar() && !add(Part->getHoldingVar()->getInit()))
            return false;
    return llvm::all_of(S->children(),
                        [&](const Stmt *Child) { return add(Child); });
  }

  acsl::Specifications &Specs;
  std::vector<Throwable> Found = {};
  llvm::DenseSet<const FunctionDecl *> Seen = {};
};

} // namespace

std::optional<std::vector<Throwable>> throwablesOf(acsl::Specifications &Specs,
                                                   const FunctionDecl &F) {
  constexpr std::size_t Most = 6;
  Scanner All{Specs};
  // A contract that lets a body throw what it never does is still to be
  // honoured.
  if (!All.addBody(F) || All.Found.empty() || All.Found.size() > Most)
    return std::nullopt;
  return std::move(All.Found);
}

} // namespace proviso::vcgen
