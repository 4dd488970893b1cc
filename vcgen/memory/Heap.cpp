#include "vcgen/memory/Heap.h"

#include "annotations/ClangVersions.h"
#include "vcgen/Refusal.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace proviso::vcgen {

Term wrap(Term Number, unsigned Bits, bool Signed) {
  Range Bounds = rangeOfWidth(Bits, Signed);
  if (covers(Bounds, Number.range()))
    return Number;
  return floorMod(Number - *Bounds.Low, Integer::pow2(Bits)) + *Bounds.Low;
}

Sort Heap::sortOf(Plane P) const {
  bool IsTruth = P.P == Plane::Initialized || P.P == Plane::Writable;
  Sort Row = arena().arraySort(Sort::Int, IsTruth ? Sort::Bool : Sort::Int);
  return P.Of ? arena().arraySort(Sort::Int, Row) : Row;
}

Range Heap::rangeOf(Plane P) {
  ASTContext &Context = Types.context();
  if (P.P == Plane::Size)
    return {Integer(0), Types.rangeOf(Context.getPointerDiffType()).High};
  if (P.P != Plane::Content || P.Of->K != Cell::Number)
    return {};
  bool Usual = P.Of->IsCharacter ? Context.CharTy->isSignedIntegerType()
                                 : P.Of->Bits > 1;
  return rangeOfWidth(P.Of->Bits,
                      Found.Signed.try_emplace(P.Of, Usual).first->second);
}

bool Heap::storesSigned(const Place &Scalar) {
  return Found.Signed
      .try_emplace(&cellOf(Scalar),
                   Scalar.Type->isSignedIntegerOrEnumerationType())
      .first->second;
}

Range Heap::storedRange(const Place &Scalar) {
  return rangeOfWidth(cellOf(Scalar).Bits, storesSigned(Scalar));
}

Place Heap::member(const Place &Whole, const FieldDecl &Field) {
  if (Types.modelOf(*Field.getParent()))
    refuse({}, "looking inside '" + Field.getParent()->getName() + "'");
  bool InUnion = Field.getParent()->isUnion();
  if (InUnion) {
    const auto &Kinds = Types.cellsOf(acsl::typeDeclaredBy(*Field.getParent()));
    pun(Kinds, Kinds);
  }
  QualType T = Field.getType();
  if (Whole.Type.isVolatileQualified())
    T.addVolatile();
  Place Part{Whole.At.plus(Types.offsetOf(Field)), T,
             Field.isBitField() ? &Field : nullptr};
  Part.IsDeclared = true;
  return Part;
}

Place Heap::base(const Place &Whole, QualType Base) const {
  return {Whole.At.plus(Types.offsetOf(*Base->getAsCXXRecordDecl(),
                                       *Whole.Type->getAsCXXRecordDecl())),
          Base};
}

Place Heap::element(const Place &Array, Term Index) const {
  QualType T = Types.context().getAsArrayType(Array.Type)->getElementType();
  Place Part{Array.At.plus(Index * Types.sizeOf(T)), T};
  Part.IsDeclared = Array.IsDeclared;
  return Part;
}

Place Heap::leaf(const Place &Whole, const Leaf &Part) const {
  Place P{Whole.At.plus(Part.Offset), Part.Type, Part.BitField};
  P.IsDeclared = Whole.IsDeclared || Whole.Type->isRecordType();
  return P;
}

const Cell &Heap::cellOf(const Place &Scalar) {
  return Types.cellOf(Scalar.Type, Scalar.BitField);
}

Region Heap::regionOf(const Place &P) {
  if (Layout::isAggregate(P.Type) || P.Type->isVoidType() ||
      P.Type->isFunctionType())
    return regionOf(P, number(1));
  const Cell &C = cellOf(P);
  return {P.At.Object,    P.At.Offset, P.At.Offset + C.Size,
          {&C},           truth(true), {},
          /*IsCell=*/true};
}

Region Heap::regionOf(const Place &First, Term Count) {
  // Of a structure that is only declared, this file can name just the first
  // byte.
  if (First.Type->isRecordType() && First.Type->isIncompleteType())
    return regionOf({First.At, Types.context().CharTy}, Count);
  return {First.At.Object, First.At.Offset,
          First.At.Offset + Count * Types.sizeOf(First.Type),
          Types.cellsOf(First.Type), truth(true)};
}

TermList Heap::encode(const Value &V, QualType T) const {
  if (!Layout::isPointer(T))
    return V;
  return {V[0], floorDiv(V[1], Types.unitOf(T))};
}

Value Heap::decode(llvm::ArrayRef<Term> Parts, QualType T) const {
  if (!Layout::isPointer(T))
    return {Parts[0]};
  return {Parts[0], Parts[1] * Types.unitOf(T)};
}

Term Heap::fromStored(Term Stored, const Place &Scalar) {
  bool Signed = Scalar.Type->isSignedIntegerOrEnumerationType();
  if (Signed == storesSigned(Scalar))
    return Stored;
  return wrap(Stored, cellOf(Scalar).Bits, Signed);
}

Term Heap::toStored(Term Number, const Place &Scalar) {
  bool Signed = storesSigned(Scalar);
  if (Signed == Scalar.Type->isSignedIntegerOrEnumerationType())
    return Number;
  return wrap(Number, cellOf(Scalar).Bits, Signed);
}

Value Heap::read(const State &S, const Place &Scalar) {
  const Cell &C = cellOf(Scalar);
  if (C.K == Cell::Number)
    storesSigned(Scalar);
  Term Index = floorDiv(Scalar.At.Offset, C.Align);
  TermList Parts;
  for (Plane P : planesOf(C))
    Parts.push_back(S(P)[Scalar.At.Object][Index]);
  if (C.K == Cell::Number)
    return {fromStored(Parts[0], Scalar)};
  return decode(Parts, Scalar.Type);
}

Term Heap::valid(const State &S, const Region &R, bool ForWriting) const {
  Term Inside =
      ne(R.Object, 0) && R.Begin >= 0 && R.End <= S({Plane::Size})[R.Object];
  for (const Cell *C : R.Cells)
    Inside = Inside && eq(floorMod(R.Begin, C->Align), 0);
  if (ForWriting)
    Inside = Inside && S({Plane::Writable})[R.Object];
  return R.forEachPiece(Inside);
}

Term Heap::inBounds(const State &S, Pointer P) const {
  return ne(P.Object, 0) && P.Offset >= 0 &&
         P.Offset <= S({Plane::Size})[P.Object];
}

Term Heap::initialized(const State &S, const Place &Scalar) {
  const Cell &C = cellOf(Scalar);
  if (!tracksInitialization(C))
    return truth(true);
  return S({Plane::Initialized,
            &C})[Scalar.At.Object][floorDiv(Scalar.At.Offset, C.Align)];
}

Term Heap::initialized(const State &S, const Region &R) {
  TermList Claims;
  for (const Cell *C : R.Cells) {
    if (!tracksInitialization(*C))
      continue;
    Term Row = S({Plane::Initialized, C})[R.Object];
    Term I = variable("i");
    Claims.push_back(R.IsCell ? Row[floorDiv(R.Begin, C->Align)]
                              : forall({I}, implies(R.Begin <= I * C->Align &&
                                                        I * C->Align < R.End,
                                                    Row[I])));
  }
  return R.forEachPiece(all(Claims));
}

void Heap::pun(llvm::ArrayRef<const Cell *> First,
               llvm::ArrayRef<const Cell *> Second) {
  for (const Cell *A : First)
    for (const Cell *B : Second)
      if (A != B)
        Found.Puns.insert({{A, B}, {B, A}});
}

bool Heap::mayOverlap(const Cell &A, const Cell &B) const {
  if (A.IsModel || B.IsModel)
    return &A == &B;
  if (&A == &B || !Opts.StrictAliasing)
    return true;
  if (!Opts.TypedMemory && (A.IsCharacter || B.IsCharacter))
    return true;
  return Found.Puns.contains({&A, &B}) || Found.Puns.contains({&A, nullptr}) ||
         Found.Puns.contains({&B, nullptr});
}

bool Heap::affects(const Region &R, const Cell &C) const {
  return llvm::any_of(R.Cells,
                      [&](const Cell *Own) { return mayOverlap(*Own, C); });
}

/// Whether a pointer to \p Whole also points to a \p Part: the same cells, its
/// first element or its first member.
bool Heap::startsWith(QualType Whole, QualType Part) const {
  ASTContext &Context = Types.context();
  if (Context.hasSimilarType(Whole, Part))
    return true;
  if (const ArrayType *Array = Context.getAsArrayType(Whole))
    return startsWith(Array->getElementType(), Part);
  if (Whole->isRecordType())
    return llvm::any_of(Types.membersOf(Whole), [&](const Layout::Member &M) {
      return M.Offset == 0 && !(M.Field && M.Field->isBitField()) &&
             startsWith(M.Type, Part);
    });
  return Whole->isScalarType() && Part->isScalarType() &&
         &Types.cellOf(Whole) == &Types.cellOf(Part);
}

bool Heap::reinterpret(QualType From, QualType To) {
  ASTContext &Context = Types.context();
  auto IsBytes = [&](QualType T) {
    T = Context.getBaseElementType(T);
    return T->isVoidType() || T->isCharType() || T->isStdByteType();
  };
  if (From->isFunctionType() || To->isFunctionType()) {
    if (!Types.areMatchingFunctions(From, To))
      refuse({}, "converting a function pointer to another type");
    return false;
  }
  if (Context.hasSimilarType(From, To))
    return false;
  for (QualType T : {From, To})
    if (T->isRecordType() && llvm::any_of(Types.cellsOf(T), [](const Cell *C) {
          return C->IsModel;
        }))
      refuse({}, "viewing '" + T.getAsString() + "' as another type");
  if (IsBytes(To)) {
    if (Opts.TypedMemory || !(To->isVoidType() || IsBytes(From)))
      pun(Types.cellsOf(From), Types.cellsOf(To));
    return false;
  }
  if (IsBytes(From)) {
    for (const Cell *C : Types.cellsOf(To))
      Found.Puns.insert({C, nullptr});
    return true;
  }
  if (startsWith(From, To)) {
    if (From->isUnionType())
      pun(Types.cellsOf(From), Types.cellsOf(From));
    return false;
  }
  if (!startsWith(To, From))
    refuse({}, "viewing '" + From.getAsString() + "' as '" + To.getAsString() +
                   "' through a pointer");
  return reinterpret(Context.VoidTy, To);
}

} // namespace proviso::vcgen
