#include "vcgen/cxx/Buffers.h"

#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Fences.h"
#include "vcgen/lower/LoopFrame.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

#include "annotations/Plain.h"

using namespace clang;

namespace proviso::vcgen {

std::vector<Modelled> Buffers::modelledIn(const Place &Whole, bool Complete) {
  constexpr unsigned MostElements = 8;
  std::vector<Modelled> Found;
  const CXXRecordDecl *Class =
      Whole.Type->getBaseElementTypeUnsafe()->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition() || Class->isUnion() ||
      Class->isTriviallyCopyable() || Class->getNumVBases() != 0)
    return Found;
  auto Add = [&](const Place &Part) {
    llvm::append_range(Found, modelledIn(Part, Complete));
  };
  if (Whole.Type->isArrayType()) {
    const ConstantArrayType *Array =
        L.Context.getAsConstantArrayType(Whole.Type);
    if (Array && Array->getZExtSize() <= MostElements)
      for (std::int64_t I = 0; I < Array->getSExtSize(); ++I)
        Add(L.Cells.element(Whole, Code.number(I)));
    else if (Complete &&
             !modelledIn(L.Cells.element(Whole, Code.number(0))).empty())
      refuse({}, "changing an array of more than " + Twine(MostElements) +
                     " containers");
    return Found;
  }
  const acsl::ClassModel *Model = L.Specs.modelOf(*Class);
  if (Model)
    Found.push_back({Whole, Model});
  if (!Model || !Model->IsOpaque)
    for (const Layout::Member &M : L.Types.membersOf(Whole.Type))
      if (Layout::isAggregate(M.Type))
        Add(M.Field ? L.Cells.member(Whole, *M.Field)
                    : L.Cells.base(Whole, M.Type));
  return Found;
}

std::vector<Modelled> Buffers::ownersIn(const Place &Whole) {
  std::vector<Modelled> Found = modelledIn(Whole, /*Complete=*/true);
  llvm::erase_if(Found, [](const Modelled &M) { return !M.Model->Buffer; });
  return Found;
}

Value Buffers::evaluate(const Modelled &M, const acsl::Expr &E) {
  Environment Env{{L.Mem->now()}, nullptr};
  Env.This = M.Object.At;
  return Translator(L.Logic, Env).value(E);
}

Term Buffers::apply(Relation R, Term Buffer) {
  static constexpr const char *Names[] = {"owner.object", "owner.offset",
                                          "holds"};
  Sort Parameters[] = {Sort::Int};
  if (!Symbols[R])
    Symbols[R] = Code.arena().declare(Names[R], Parameters, Sort::Int);
  return Code.apply(*Symbols[R], {Buffer});
}

Place Buffers::pointerOf(const Modelled &M) {
  return L.Cells.member(M.Object, *M.Model->Buffer);
}

QualType Buffers::elementOf(const Modelled &M) const {
  return M.Model->Buffer->getType()->getPointeeType();
}

Term Buffers::bytesOf(const Modelled &M) {
  return evaluate(M, *M.Model->Count)[0] * L.Types.sizeOf(elementOf(M));
}

Term Buffers::belongsTo(Term Buffer, const Modelled &M) {
  return eq(apply(OwnerObject, Buffer), M.Object.At.Object) &&
         eq(apply(OwnerOffset, Buffer), M.Object.At.Offset) &&
         eq(apply(Contents, Buffer),
            Integer(elementOf(M)->isScalarType() ? Scalars : Records));
}

bool Buffers::isUsed() const {
  return llvm::any_of(L.Found.Planes, [](Plane P) {
    return P.P == Plane::Object && P.Of->IsModel;
  });
}

void Buffers::assumeNoBuffer(Term Object, bool OfScalars) {
  if (isUsed())
    Code.assume(OfScalars ? ne(apply(Contents, Object), Integer(Scalars))
                          : eq(apply(Contents, Object), Integer(Nothing)));
}

void Buffers::assumeIntact(const Place &Whole) {
  for (const Modelled &M : modelledIn(Whole)) {
    for (const acsl::Expr *Invariant : M.Model->Invariants)
      Code.assume(evaluate(M, *Invariant)[0]);
    if (!M.Model->Buffer)
      continue;
    State Now = L.Mem->now();
    Pointer Buffer = Pointer::of(L.Cells.read(Now, pointerOf(M)));
    Term Object = Buffer.Object;
    for (Term Fact :
         {eq(Buffer.Offset, 0), ne(Object, 0), ne(Object, M.Object.At.Object),
          eq(Now({Plane::Size})[Object], bytesOf(M)),
          Now({Plane::Writable})[Object], belongsTo(Object, M)})
      Code.assume(Fact);
    if (L.Found.Planes.contains({Plane::Origin}))
      Code.assume(eq(Now({Plane::Origin})[Object], 0));
  }
}

void Buffers::assumeHandedOver(const Place &Whole) {
  assumeIntact(Whole);
  for (const Modelled &M : modelledIn(Whole))
    for (const acsl::Expr *Fact : M.Model->Initially)
      Code.assume(evaluate(M, *Fact)[0]);
}

void Buffers::lend(const Place &Container) {
  for (const Modelled &M : modelledIn(Container))
    if (M.Model->Buffer && !M.Model->Initially.empty() &&
        elementOf(M)->isCharType())
      L.Fence->atTerminator(L.Cells.read(L.Mem->now(), pointerOf(M))[0]);
}

Term Buffers::newBuffer(const Modelled &M) {
  QualType Element = elementOf(M);
  // Moving such elements would run their constructors.
  if (!Element.isTriviallyCopyableType(L.Context) && !acsl::isPlain(Element))
    refuse({},
           "making or resizing a container of '" + Element.getAsString() + "'");
  Term Object = L.Mem->allocateBuffer();
  Code.assume(belongsTo(Object, M));
  return Object;
}

void Buffers::create(const Modelled &M) {
  L.Mem->initialize(pointerOf(M), Pointer::startOf(newBuffer(M)).value());
}

void Buffers::relocate(const Modelled &M, const State &Before, Term When,
                       bool KeepsContents) {
  Term Old = Code.freeze(L.Cells.read(Before, pointerOf(M))[0]);
  Term Moves = When && Code.arbitrary("reallocated", Sort::Bool);
  Term New = Code.freeze(ite(Moves, newBuffer(M), Old));
  for (const Cell *Kind : L.Types.cellsOf(elementOf(M)))
    for (Plane P : planesOf(*Kind)) {
      Term Rows = L.Mem->variableOf(P);
      Code.assign(Rows,
                  change(Rows, New,
                         KeepsContents ? Rows[Old]
                                       : L.Mem->anyPlane(P)[Code.number(0)]));
    }
  L.Mem->release(Old);
  L.Mem->initialize(pointerOf(M), Pointer::startOf(New).value());
}

void Buffers::resize(const Modelled &M) {
  Term Size = L.Mem->variableOf({Plane::Size});
  Term Buffer = L.Cells.read(L.Mem->now(), pointerOf(M))[0];
  // A container that would be larger cannot be allocated.
  Term Bytes = Code.narrow(bytesOf(M), L.Cells.rangeOf({Plane::Size}));
  Code.assign(Size, change(Size, Buffer, Bytes));
  L.Mem->record({.K = Effect::Reshape,
                 .Where = L.Cells.regionOf(M.Object),
                 .Container = M.Object.Type});
}

void Buffers::release(const Modelled &M) {
  if (elementOf(M).isDestructedType())
    refuse({},
           "destroying a container of '" + elementOf(M).getAsString() + "'");
  L.Mem->release(L.Cells.read(L.Mem->now(), pointerOf(M))[0]);
  L.Mem->record({.K = Effect::Reshape,
                 .Where = L.Cells.regionOf(M.Object),
                 .Container = M.Object.Type});
}

void Buffers::forgetReachable() {
  if (!isUsed())
    return;
  Term Size = L.Mem->variableOf({Plane::Size});
  Term Unknown = L.Mem->anyPlane({Plane::Size});
  Code.assign(Size, Code.array([&](Term O) {
    Term Changes = ne(apply(Contents, O), Integer(Nothing)) &&
                   negation(L.Mem->isOutOfReach(apply(OwnerObject, O)));
    return ite(Changes, Unknown[O], Size[O]);
  }));
}

void Buffers::forgetInLoop(const LoopFrame &Frame, LabelId Entry) {
  std::vector<Value> Done;
  bool Anywhere = false;
  for (const Effect &E : Frame.Effects) {
    Anywhere |= E.K == Effect::WriteAll;
    if (E.K != Effect::Reshape)
      continue;
    Place Object{{E.Where.Object, E.Where.Begin}, E.Container};
    if (!Frame.isFixed(Object.At.Object) || !Frame.isFixed(Object.At.Offset))
      refuse({}, "a loop that resizes a different container in each iteration");
    if (llvm::is_contained(Done, Object.At.value()))
      continue;
    Done.push_back(Object.At.value());
    Modelled M = modelledIn(Object).front();
    relocate(M, L.Mem->at(Entry), Code.truth(true), /*KeepsContents=*/false);
    resize(M);
    assumeHandedOver(Object);
  }
  if (Anywhere)
    forgetReachable();
}

} // namespace proviso::vcgen
