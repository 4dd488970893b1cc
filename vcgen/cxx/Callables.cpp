#include "vcgen/cxx/Callables.h"

#include "annotations/ClassModel.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Arithmetic.h"
#include "vcgen/lower/LoopFrame.h"
#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace proviso::vcgen {

static Operand argumentFor(Lowering &L, const Place &Element, QualType Wanted,
                           Site Where) {
  QualType T = Wanted.getNonReferenceType();
  bool IsSame = L.Context.hasSameUnqualifiedType(T, Element.Type);
  if (IsSame && Wanted->isReferenceType())
    return {Element.At.value(), Element};
  if (IsSame && T->isRecordType() && T.isTriviallyCopyableType(L.Context)) {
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
                                  const Region &Element, const Frame &Written,
                                  Site Where) {
  if (llvm::any_of(Body.Effects, [&](const Effect &E) {
        return !E.InRegister || Body.changes(E.InRegister->Parts[0]);
      }))
    refuse(Where.Location,
           "a callable that changes something, in this algorithm,");
  for (const Effect &E : Done) {
    if (E.K != Effect::Read || E.InRegister)
      continue;
    const Region &Read = E.Where;
    Term IsOwn = Read.forEachPiece(eq(Read.Object, Element.Object) &&
                                   Element.Begin <= Read.Begin &&
                                   Read.End <= Element.End);
    for (const Frame::Case &Case : Written.Cases)
      for (const Region &R : Case.Regions)
        L.require(IsOwn || separated(Read, R), ObligationKind::Precondition,
                  Where,
                  "the callable reads nothing else that the algorithm writes",
                  "the callable can read what the algorithm writes");
  }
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

  Term Position = Code.arbitrary("position");
  Place Element{First.plus(Position * L.Types.sizeOf(T)), T};

  Term Result = Code.declare("result", Sort::Int,
                             L.Types.rangeOf(Method->getReturnType()));
  Code.assign(Result, Code.number(0));
  L.ifThenElse(Position >= 0 && Element.At.Offset < Last.Offset, [&] {
    std::size_t FirstEffect = L.Mem->Effects.size();
    LoopFrame Body(L);
    Code.enter(Code.newBlock());
    Scopes::Block Own(*L.Scope);
    ++L.Mem->Unsequenced;
    const FunctionDecl *Definition = Method->getDefinition();
    Term Yield = L.Call->invoke(
        {Definition ? Definition : Method,
         Call.Where,
         {argumentFor(L, Element, Method->getParamDecl(0)->getType(),
                      Call.Where)},
         {},
         Callable->At})[0];
    --L.Mem->Unsequenced;
    Code.assign(Result, Yield);
    Own.close();
    Body.analyze(Code.current());
    requireNoInterference(
        L, Body,
        std::vector(L.Mem->Effects.begin() + FirstEffect, L.Mem->Effects.end()),
        L.Cells.regionOf(Element), Written, Call.Where);
  });
  return Code.tabulate(Position, Result);
}

} // namespace proviso::vcgen
