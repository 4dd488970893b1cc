#include "vcgen/memory/Layout.h"

#include "annotations/ClangVersions.h"
#include "annotations/Specifications.h"
#include "vcgen/Refusal.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/Attr.h"
#include "clang/AST/DeclCXX.h"
#include "clang/AST/RecordLayout.h"

#include <set>

using namespace clang;

namespace proviso::vcgen {

std::string Plane::name() const {
  switch (P) {
  case Content:
    return "M." + Of->Name;
  case Object:
    return "M." + Of->Name + ".object";
  case Initialized:
    return "Init." + Of->Name;
  case Size:
    return "Size";
  case Writable:
    return "Writable";
  case Origin:
    return "Origin";
  }
  return {};
}

llvm::SmallVector<Plane, 2> planesOf(const Cell &C) {
  if (C.K == Cell::Pointer)
    return {{Plane::Object, &C}, {Plane::Content, &C}};
  return {{Plane::Content, &C}};
}

Range rangeOfWidth(unsigned Bits, bool Signed) {
  if (!Signed)
    return {Integer(0), Integer::pow2(Bits) - 1};
  return {-Integer::pow2(Bits - 1), Integer::pow2(Bits - 1) - 1};
}

[[noreturn]] static void refuseType(QualType T) {
  refuse({}, "the type '" + T.getAsString() + "'");
}

/// Such a type may alias any other, which the typed planes cannot follow.
static void refuseMayAlias(QualType T) {
  const TagDecl *Tag = T->getAsTagDecl();
  bool MayAlias = Tag && Tag->hasAttr<MayAliasAttr>();
  for (const TypedefType *Name; (Name = T->getAs<TypedefType>());
       T = Name->desugar())
    MayAlias |= Name->getDecl()->hasAttr<MayAliasAttr>();
  if (MayAlias)
    refuse({}, "the attribute 'may_alias'");
}

Layout::Layout(acsl::Specifications &Specs)
    : Specs(Specs), Context(Specs.context()) {}

const RecordDecl *Layout::modelOf(const RecordDecl &Class) const {
  const acsl::ClassModel *Model = Specs.modelOf(Class);
  return Model && Model->IsOpaque ? Model->Storage : nullptr;
}

bool Layout::areMatchingFunctions(QualType A, QualType B) const {
  return A->isFunctionType() && B->isFunctionType() &&
         (Context.typesAreCompatible(A, B) ||
          Context.hasSameFunctionTypeIgnoringExceptionSpec(A, B));
}

std::int64_t Layout::sizeOf(QualType T) const {
  if (T->isVoidType() || T->isFunctionType())
    return 1;
  if (T->isReferenceType())
    T = Context.VoidPtrTy;
  if (T->isIncompleteType() || T->isDependentType() || T->isSizelessType() ||
      !T->isConstantSizeType())
    refuse({}, "the size of '" + T.getAsString() + "', which is not fixed,");
  return Context.getTypeSizeInChars(T).getQuantity();
}

std::int64_t Layout::alignOf(QualType T) const {
  T = Context.getBaseElementType(T.getCanonicalType());
  if (T->isReferenceType())
    T = Context.VoidPtrTy;
  if (T->isFunctionType() || T->isIncompleteType() || T->isDependentType())
    return 1;
  return Context.getTypeAlignInChars(T).getQuantity();
}

std::int64_t Layout::unitOf(QualType Pointer) const {
  return Pointer->isNullPtrType() ? 1 : alignOf(Pointer->getPointeeType());
}

std::int64_t Layout::offsetOf(const FieldDecl &Field) const {
  if (Field.getParent()->isInvalidDecl())
    refuse({}, "an invalid structure");
  refuseMayAlias(acsl::typeDeclaredBy(*Field.getParent()));
  std::int64_t Offset = Context.getFieldOffset(&Field) / Context.getCharWidth();
  std::int64_t Align = alignOf(Field.getType());
  if (!Field.isBitField() &&
      (Offset % Align != 0 ||
       alignOf(acsl::typeDeclaredBy(*Field.getParent())) % Align != 0))
    refuse({}, "the packed field '" + Field.getName() + "'");
  return Offset;
}

std::int64_t Layout::offsetOf(const CXXRecordDecl &Base,
                              const CXXRecordDecl &Derived) const {
  if (Derived.getNumVBases() != 0)
    refuse({}, "a virtual base class");
  return Context.getASTRecordLayout(&Derived)
      .getBaseClassOffset(&Base)
      .getQuantity();
}

unsigned Layout::widthOf(QualType Integer, const FieldDecl *BitField) const {
  unsigned Width = Context.getIntWidth(Integer);
  return BitField ? std::min(Width, acsl::bitWidthOf(*BitField)) : Width;
}

Range Layout::rangeOf(QualType T, const FieldDecl *BitField) const {
  if (!T->isIntegralOrEnumerationType())
    return {};
  return rangeOfWidth(widthOf(T, BitField),
                      T->isSignedIntegerOrEnumerationType());
}

const Cell &Layout::cellOf(QualType Scalar, const FieldDecl *BitField) {
  refuseMayAlias(Scalar);
  Cell C;
  if (isPointer(Scalar)) {
    C.K = Cell::Pointer;
    C.Unit = unitOf(Scalar);
    C.Name = "pointer" + std::to_string(C.Unit);
  } else if (Scalar->isIntegralOrEnumerationType()) {
    C.Bits = widthOf(Scalar, BitField);
    C.Name = "int" + std::to_string(C.Bits);
    C.IsCharacter = !BitField && C.Bits == Context.getCharWidth();
  } else if (Scalar->isRealFloatingType()) {
    C.K = Cell::Opaque;
    C.Name = "float" + std::to_string(Context.getTypeSize(Scalar));
  } else {
    refuseType(Scalar);
  }
  if (acsl::isModelOnly(Scalar)) {
    C.IsModel = true;
    C.IsCharacter = false;
    C.Name += ".model" +
              std::to_string(toTargetAddressSpace(Scalar.getAddressSpace()) -
                             acsl::FirstModelAddressSpace);
  }
  if (BitField) { // Bit-fields that share a byte differ in their first bit, and
                  // so in kind.
    unsigned First = Context.getFieldOffset(BitField) % Context.getCharWidth();
    C.FirstBit = First;
    C.Name += ".bit" + std::to_string(First);
    C.Size = llvm::divideCeil(First + C.Bits, Context.getCharWidth());
  } else {
    C.Size = sizeOf(Scalar);
    C.Align = alignOf(Scalar);
  }
  return Cells.try_emplace(C.Name, C).first->second;
}

/// Takes one from \p Left for each field, those of nested records included.
static bool hasAtMostFields(const RecordDecl &R, int &Left) {
  return llvm::all_of(R.fields(), [&](const FieldDecl *Field) {
    const RecordDecl *Inner =
        Field->getType()->getBaseElementTypeUnsafe()->getAsRecordDecl();
    return --Left >= 0 && (!Inner || hasAtMostFields(*Inner, Left));
  });
}

std::vector<Layout::Member> Layout::membersOf(QualType Record) const {
  const RecordDecl *R = Record->getAsRecordDecl()->getDefinition();
  std::vector<Member> Members;
  if (!R)
    return Members;
  if (const RecordDecl *Model = modelOf(*R))
    R = Model;
  if (int Left = 20'000; !hasAtMostFields(*R, Left))
    refuse({}, "a structure of more than 20000 fields");
  if (const auto *Class = dyn_cast<CXXRecordDecl>(R))
    for (const CXXBaseSpecifier &Base : Class->bases())
      Members.push_back(
          {offsetOf(*Base.getType()->getAsCXXRecordDecl(), *Class),
           Base.getType(), nullptr});
  for (const FieldDecl *Field : R->fields())
    if (!Field->isUnnamedBitField())
      Members.push_back({offsetOf(*Field), Field->getType(), Field});
  return Members;
}

static const FieldDecl *bitFieldOf(const Layout::Member &M) {
  return M.Field && M.Field->isBitField() ? M.Field : nullptr;
}

const std::vector<const Cell *> &Layout::cellsOf(QualType T) {
  T = Context.getBaseElementType(T.getCanonicalType());
  if (auto Found = CellsOfType.find(T.getTypePtr()); Found != CellsOfType.end())
    return Found->second;
  std::set<const Cell *, ByName> Kinds;
  if (T->isVoidType()) {
    Kinds.insert(&cellOf(Context.CharTy));
  } else if (T->isRecordType()) {
    for (const Member &M : membersOf(T))
      if (bitFieldOf(M) || acsl::isModelOnly(M.Type))
        Kinds.insert(&cellOf(M.Type, bitFieldOf(M)));
      else
        for (const Cell *C : cellsOf(M.Type))
          Kinds.insert(C);
  } else if (!T->isFunctionType()) {
    Kinds.insert(&cellOf(T));
  }
  return CellsOfType[T.getTypePtr()] = {Kinds.begin(), Kinds.end()};
}

bool Layout::addLeaves(const Leaf &Whole, unsigned Limit,
                       std::vector<Leaf> &Out) {
  if (!isAggregate(Whole.Type)) {
    Out.push_back(Whole);
    return Out.size() <= Limit;
  }
  if (Whole.Type->isRecordType())
    return !Whole.Type->isUnionType() &&
           llvm::all_of(membersOf(Whole.Type), [&](const Member &M) {
             std::string Name = M.Field ? M.Field->getNameAsString() : "";
             return addLeaves({Whole.Offset + M.Offset, M.Type, bitFieldOf(M),
                               Whole.Path + (Name.empty() ? "" : "." + Name)},
                              Limit, Out);
           });
  const ConstantArrayType *Array = Context.getAsConstantArrayType(Whole.Type);
  if (!Array || Array->getZExtSize() > Limit)
    return false;
  QualType Element = Array->getElementType();
  for (std::int64_t I = 0; I < Array->getSExtSize(); ++I)
    if (!addLeaves({Whole.Offset + I * sizeOf(Element), Element, nullptr,
                    Whole.Path + "[" + std::to_string(I) + "]"},
                   Limit, Out))
      return false;
  return true;
}

std::optional<std::vector<Leaf>> Layout::leavesOf(QualType T, unsigned Limit) {
  std::vector<Leaf> Leaves;
  if (!addLeaves({0, T, nullptr, ""}, Limit, Leaves))
    return std::nullopt;
  return Leaves;
}

} // namespace proviso::vcgen
