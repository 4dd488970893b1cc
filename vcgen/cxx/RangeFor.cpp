#include "vcgen/cxx/RangeFor.h"

#include "vcgen/cxx/Bindings.h"
#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Loops.h"
#include "vcgen/lower/Statements.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace proviso::vcgen {
namespace {

struct Elements {
  Place First;
  Term Count;
};

std::optional<Elements> elementsOf(Lowering &L, const Place &Range) {
  if (const ConstantArrayType *Array =
          L.Context.getAsConstantArrayType(Range.Type))
    return {{L.Cells.element(Range, L.Code.number(0)),
             L.Code.number(Array->getSExtSize())}};
  const RecordDecl *Class = Range.Type->getAsRecordDecl();
  const acsl::ClassModel *Model = Class ? L.Specs.modelOf(*Class) : nullptr;
  if (!Model || !Model->First)
    return std::nullopt;
  Buffers &Storage = *L.Cxx->Storage;
  Storage.assumeIntact(Range);
  Place First{Pointer::of(Storage.evaluate({Range, Model}, *Model->First)),
              Model->First->Ty.CType->getPointeeType()};
  return {{L.Exprs->frozen(First),
           L.Code.freeze(Storage.evaluate({Range, Model}, *Model->Length)[0])}};
}

/// Makes `*__begin` name the element.
void pointAt(Lowering &L, const VarDecl &Iterator, const Place &Element) {
  if (Iterator.getType()->isPointerType())
    L.Mem->initialize(L.Scope->reserve(Iterator, /*GetsValue=*/true),
                      Element.At.value());
  else
    L.Cxx->Names->Elements[&Iterator] = Element;
}

} // namespace

void lowerRangeFor(Lowering &L, const CXXForRangeStmt &S) {
  Program &Code = L.Code;
  Scopes::Block Own(*L.Scope);
  L.Stmts->lower(S.getInit());
  L.Stmts->lower(S.getRangeStmt());
  std::optional<Elements> Known = elementsOf(
      L, *L.Scope->find(*cast<VarDecl>(S.getRangeStmt()->getSingleDecl())));
  if (!Known) {
    L.Stmts->lower(S.getBeginStmt());
    L.Stmts->lower(S.getEndStmt());
  }
  Term Index = Code.declare("\\index");
  Code.assign(Index, Code.number(0));
  llvm::SaveAndRestore Counter(L.Active->LoopIndex, Index);
  llvm::SaveAndRestore Watched(
      L.Watched,
      &std::as_const(Code.Watches.emplace_back(Watch{
          "\\index", Watch::Number, {Index}, {Index}, false, L.Watched})));

  LoopSource Source{S.getBeginLoc(), L.Specs.loopAnnotation(S), Index >= 0};
  if (Known) {
    Source.Invariant = Index >= 0 && Index <= Known->Count;
    Source.Variant = Known->Count - Index;
  }
  L.Loop->lower(Source, [&](Scopes::Target Repeat) {
    Scopes::Target Exit = L.Scope->targetHere(Code.newBlock());
    BlockId Body = Code.newBlock();
    if (Known)
      Code.branch(Index < Known->Count, Body, Exit.To);
    else
      L.Exprs->branch(S.getCond(), Body, Exit.To);
    Code.moveTo(Body);
    Scopes::Block Iteration(*L.Scope);
    if (Known) {
      Place Element = Known->First;
      Element.At =
          Element.At.plus(Code.freeze(Index) * L.Types.sizeOf(Element.Type));
      pointAt(L, *cast<VarDecl>(S.getBeginStmt()->getSingleDecl()), Element);
    }
    L.Stmts->lower(S.getLoopVarStmt());
    Scopes::Target Continue = L.Scope->targetHere(Code.newBlock());
    L.Stmts->lowerLoopBody(S.getBody(), Exit, Continue);
    Code.enter(Continue.To);
    Iteration.close();
    if (!Known)
      L.Exprs->discard(S.getInc());
    Code.assign(Index, Index + 1);
    Code.jump(Repeat.To);
    Code.moveTo(Exit.To);
  });
  Own.close();
}

} // namespace proviso::vcgen
