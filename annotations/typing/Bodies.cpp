#include "annotations/typing/Bodies.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/AST/StmtCXX.h"

using namespace llvm;
using clang::FunctionDecl;
using clang::SourceLocation;

namespace proviso::acsl {
namespace {

Setting settingAt(const Annotation &A, const BodyPlace &Place) {
  return {.K = Setting::Code,
          .Order = A.Order,
          .InLoop = Place.InLoop,
          .InRangeFor = Place.InRangeFor};
}

void requirePlace(const Item &I, const BodyPlace &Place) {
  if (I.isDeclaration())
    reject(I.Keyword.Where,
           "'" + I.Keyword.Text + "' cannot stand in the body of a function");
  if (!Place.Before && !Place.AtEndOf)
    reject(I.Keyword.Where, "an annotation cannot stand here; put it before a "
                            "statement");
  if (!Place.Before && I.K != Item::Assert)
    reject(I.Keyword.Where, I.isLoopClause()
                                ? "no loop follows this annotation"
                                : "no statement follows this annotation");
}

} // namespace

Bodies::Bodies(Theory &Logic, ArrayRef<Annotation> All) : Logic(Logic) {
  for (const Annotation &A : All)
    if (A.Where.Inside)
      InBodies.push_back(&A);
  stable_sort(InBodies, [](const Annotation *A, const Annotation *B) {
    return A->Location < B->Location;
  });
}

ArrayRef<const Annotation *>
Bodies::annotationsIn(const FunctionDecl &F) const {
  const clang::Stmt *Body = F.getBody();
  if (!Body || InBodies.empty())
    return {};
  clang::CharSourceRange Range =
      F.getASTContext().getSourceManager().getExpansionRange(
          Body->getSourceRange());
  return ArrayRef(InBodies)
      .drop_while(
          [&](const Annotation *A) { return A->Location < Range.getBegin(); })
      .take_while(
          [&](const Annotation *A) { return A->Location <= Range.getEnd(); });
}

const Defect *Bodies::bind(const FunctionDecl &F, const Contract *Own) {
  if (auto Known = Bound.find(&F); Known != Bound.end())
    return Known->second;
  const Defect *First = nullptr;
  for (const Annotation *A : annotationsIn(F)) {
    BodyPlace Place = placeInBody(F, A->Location);
    const Defect *Found = Place.Lambda      ? bindLambda(*Place.Lambda)
                          : Place.Elsewhere ? nullptr
                                            : bindAnnotation(F, Own, *A, Place);
    First = First ? First : Found;
  }
  return Bound[&F] = First;
}

const Defect *Bodies::bindLambda(const FunctionDecl &Call) {
  const auto *Generic = Call.getDescribedFunctionTemplate();
  if (!Generic)
    return bind(Call, nullptr);
  for (const FunctionDecl *Instance : Generic->specializations())
    if (const Defect *Found = bind(*Instance, nullptr))
      return Found;
  return nullptr;
}

void Bodies::bindLoopClause(const FunctionDecl &F, const Annotation &A,
                            BodyPlace Place, const Item &I) {
  const clang::Stmt *Loop = withoutLabels(Place.Before);
  if (const auto *For = dyn_cast<clang::ForStmt>(Loop)) {
    appendDeclared(For->getInit(), Place.Locals);
  } else if (const auto *For = dyn_cast<clang::CXXForRangeStmt>(Loop)) {
    appendDeclared(For->getInit(), Place.Locals);
    Place.InRangeFor = true;
  } else if (!isa<clang::WhileStmt, clang::DoStmt>(Loop)) {
    reject(I.Keyword.Where, "no loop follows this annotation");
  }
  if (I.K == Item::LoopHint)
    return;
  Place.InLoop = true;
  Scope Names = Scope::inBody(F, A.Location, Place);
  ClauseChecker(Logic, Names, settingAt(A, Place)).addToLoop(Loops[Loop], I);
}

const Defect *Bodies::bindAnnotation(const FunctionDecl &F, const Contract *Own,
                                     const Annotation &A,
                                     const BodyPlace &Place) {
  Scope Names = Scope::inBody(F, A.Location, Place);
  ClauseChecker Checker(Logic, Names, settingAt(A, Place));
  std::vector<CodeAnnotation> &Here =
      Place.Before ? Before[Place.Before] : AtEnd[Place.AtEndOf];
  std::vector<const Item *> OfContract;
  const Defect *First = nullptr;
  for (const Item &I : A.Items) {
    try {
      requireParsed(I);
      requirePlace(I, Place);
      if (I.isContractClause()) {
        OfContract.push_back(&I);
        continue;
      }
      for (const Token &Name : I.Behaviors)
        behaviorNamed(Own, Name);
      if (I.isLoopClause())
        bindLoopClause(F, A, Place, I);
      else
        Here.push_back(Checker.codeAnnotation(I));
    } catch (const Rejection &R) {
      const Defect *Found = Logic.builder().record(R);
      First = First ? First : Found;
    }
  }
  if (OfContract.empty())
    return First;
  Contract &Whole = StatementContracts.emplace_back();
  Checker.addToContract(Whole, OfContract);
  Here.push_back({CodeAnnotation::StatementContract,
                  {.Location = Whole.Location},
                  &Whole});
  return First ? First : Whole.Broken;
}

ArrayRef<CodeAnnotation> Bodies::before(const clang::Stmt &S) const {
  auto Found = Before.find(&S);
  return Found == Before.end() ? ArrayRef<CodeAnnotation>()
                               : ArrayRef(Found->second);
}

ArrayRef<CodeAnnotation> Bodies::atEndOf(const clang::Stmt &Block) const {
  auto Found = AtEnd.find(&Block);
  return Found == AtEnd.end() ? ArrayRef<CodeAnnotation>()
                              : ArrayRef(Found->second);
}

const LoopAnnotation *Bodies::ofLoop(const clang::Stmt &Loop) const {
  auto Found = Loops.find(&Loop);
  return Found == Loops.end() ? nullptr : &Found->second;
}

} // namespace proviso::acsl
