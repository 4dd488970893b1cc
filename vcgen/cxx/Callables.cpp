#include "vcgen/cxx/Callables.h"

#include "annotations/ClassModel.h"
#include "annotations/Plain.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Arithmetic.h"
#include "vcgen/lower/LoopFrame.h"
#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace proviso::vcgen {

static Operand argumentFor(Lowering &L, const Place &Element, QualType Wanted,
                           Site Where) {
  QualType T = Wanted.getNonReferenceType();
  bool IsSame = L.Context.hasSameUnqualifiedType(T, Element.Type);
  if (IsSame && Wanted->isReferenceType())
    return {Element.At.value(), Element};
  if (IsSame && T->isRecordType() && acsl::isPlain(T)) {
    L.Mem->requireReadable(L.Cells.regionOf(Element), Where);
    return {{}, Element};
  }
  if (!Wanted->isScalarType() ||
      !(IsSame || Element.Type->isIntegralOrEnumerationType()))
    refuse(Where.Location, "a callable that takes the elements as '" +
                               Wanted.getAsString() + "'");
  return {L.freeze(L.Arith->convert({L.Mem->load(Element, Where), Element.Type},
                                    T, true, Where),
                   T)};
}

static void requireNoInterference(Lowering &L, const LoopFrame &Body,
                                  llvm::ArrayRef<Effect> Done,
                                  llvm::ArrayRef<Place> Elements,
                                  const Frame &Written, Site Where) {
  if (llvm::any_of(Body.Effects, [&](const Effect &E) {
        return !E.InRegister || Body.changes(E.InRegister->Parts[0]);
      }))
    refuse(Where.Location,
           "a callable that changes something, in this algorithm,");
  for (const Effect &E : Done) {
    if (E.K != Effect::Read || E.InRegister)
      continue;
    const Region &Read = E.Where;
    TermList Ways;
    for (const Place &Each : Elements) {
      Region Element = L.Cells.regionOf(Each);
      Ways.push_back(eq(Read.Object, Element.Object) &&
                     Element.Begin <= Read.Begin && Read.End <= Element.End);
    }
    Term IsOwn = Read.forEachPiece(L.Code.any(Ways));
    for (const Frame::Case &Case : Written.Cases)
      for (const Region &R : Case.Regions)
        L.require(IsOwn || separated(Read, R), ObligationKind::Precondition,
                  Where,
                  "the callable reads nothing else that the algorithm writes",
                  "the callable can read what the algorithm writes");
  }
}

static bool usesAddresses(const FunctionDecl *F,
                          std::set<const FunctionDecl *> &Seen);

/// An algorithm may compare copies of the elements, which lie elsewhere.
static bool usesAddresses(const Stmt *S, std::set<const FunctionDecl *> &Seen) {
  if (!S)
    return false;
  if (const auto *Pair = dyn_cast<BinaryOperator>(S);
      Pair && !Pair->isAssignmentOp() &&
      Pair->getLHS()->getType()->isPointerType() &&
      Pair->getRHS()->getType()->isPointerType())
    return true;
  if (const auto *Cast = dyn_cast<CastExpr>(S);
      Cast && Cast->getCastKind() == CK_PointerToIntegral)
    return true;
  if (const auto *Call = dyn_cast<CallExpr>(S);
      Call && (!Call->getDirectCallee() ||
               usesAddresses(Call->getDirectCallee(), Seen)))
    return true;
  if (const auto *New = dyn_cast<CXXConstructExpr>(S);
      New && usesAddresses(New->getConstructor(), Seen))
    return true;
  return llvm::any_of(S->children(), [&](const Stmt *Child) {
    return usesAddresses(Child, Seen);
  });
}

static bool usesAddresses(const FunctionDecl *F,
                          std::set<const FunctionDecl *> &Seen) {
  F = F->getDefinition();
  if (!F || !Seen.insert(F).second)
    return false;
  const auto *Constructor = dyn_cast<CXXConstructorDecl>(F);
  return usesAddresses(F->getBody(), Seen) ||
         (Constructor && llvm::any_of(Constructor->inits(),
                                      [&](const CXXCtorInitializer *Init) {
                                        return usesAddresses(Init->getInit(),
                                                             Seen);
                                      }));
}

Term applyToEachElement(Lowering &L, const Invocation &Call,
                        const BoundContract &Entry) {
  Program &Code = L.Code;
  const std::vector<const acsl::Expr *> &Clause = Entry.Clauses->Calls;
  const std::optional<Place> &Callable =
      Call.Arguments[Clause[0]->Position].Object;
  const CXXMethodDecl *Method =
      Callable && Callable->Type->getAsCXXRecordDecl()
          ? acsl::callOperatorOf(*Callable->Type->getAsCXXRecordDecl())
          : nullptr;
  if (!Method || !Method->getReturnType()->isIntegralOrEnumerationType())
    refuse(Call.Where.Location,
           "a callable that yields no integer or truth value");
  Translator Before(L.Logic, L.Claims->before(Entry));
  Pointer First = Before.pointer(*Clause[1]), Last = Before.pointer(*Clause[2]);
  QualType T = Clause[1]->Ty.CType->getPointeeType();
  Frame Written = L.Claims->assignsOf(Entry);

  if (std::set<const FunctionDecl *> Seen;
      Method->getNumParams() == 2 && usesAddresses(Method, Seen))
    refuse(Call.Where.Location, "a comparison that depends on addresses");

  TermList Positions, InRange;
  std::vector<Place> Elements;
  for (unsigned I = 0; I < Method->getNumParams(); ++I) {
    Term Position = Positions.emplace_back(Code.arbitrary("position"));
    Elements.push_back({First.plus(Position * L.Types.sizeOf(T)), T});
    InRange.push_back(Position >= 0 && Elements.back().At.Offset < Last.Offset);
  }

  Term Result = Code.declare("result", Sort::Int,
                             L.Types.rangeOf(Method->getReturnType()));
  Code.assign(Result, Code.number(0));
  L.ifThenElse(Code.all(InRange), [&] {
    std::size_t FirstEffect = L.Mem->Effects.size();
    LoopFrame Body(L);
    Code.enter(Code.newBlock());
    Scopes::Block Own(*L.Scope);
    ++L.Mem->Unsequenced;
    const FunctionDecl *Definition = Method->getDefinition();
    Invocation Applied{
        Definition ? Definition : Method, Call.Where, {}, {}, Callable->At};
    for (auto [Element, Parameter] : llvm::zip(Elements, Method->parameters()))
      Applied.Arguments.push_back(
          argumentFor(L, Element, Parameter->getType(), Call.Where));
    Term Yield = L.Call->invoke(Applied)[0];
    --L.Mem->Unsequenced;
    Code.assign(Result, Yield);
    Own.close();
    Body.analyze(Code.current());
    requireNoInterference(
        L, Body,
        std::vector(L.Mem->Effects.begin() + FirstEffect, L.Mem->Effects.end()),
        Elements, Written, Call.Where);
  });
  for (Term Position : llvm::reverse(Positions))
    Result = Code.tabulate(Position, Result);
  return Result;
}

} // namespace proviso::vcgen
