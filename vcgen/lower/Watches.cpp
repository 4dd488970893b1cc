#include "vcgen/lower/Watches.h"

#include "vcgen/lower/Memory.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace proviso::vcgen {

namespace {

/// The range from the pointer that \p Claim calls valid, as it is written
/// there.
std::string validRangeIn(const acsl::Expr &Claim, const std::string &Pointer) {
  bool IsValid = Claim.Kind == acsl::ExprKind::Valid ||
                 Claim.Kind == acsl::ExprKind::ValidRead;
  for (const acsl::Expr *Part : Claim.Operands) {
    if (IsValid && Part->Kind == acsl::ExprKind::Add &&
        Part->Operands[0]->Spelling == Pointer)
      return Part->Spelling;
    if (Claim.Kind == acsl::ExprKind::Call && Part->Spelling == Pointer &&
        StringRef(Claim.Function->Name).ends_with("_string"))
      return Pointer + " + (0 .. \\strlen(" + Pointer + "))";
    if (Claim.Kind == acsl::ExprKind::And)
      if (std::string Found = validRangeIn(*Part, Pointer); !Found.empty())
        return Found;
  }
  return {};
}

std::string validRangeOf(Lowering &L, const std::string &Pointer) {
  const acsl::Contract *C = L.Specs.contractOf(*L.outermost().Function);
  std::string Found;
  if (C && !C->Broken && !C->Behaviors.empty())
    for (const acsl::Clause &Requires : C->Behaviors.front().Requires)
      if (std::string Range = validRangeIn(*Requires.Body, Pointer);
          !Range.empty())
        Found = Range;
  return Found;
}

class Watcher {
public:
  Watcher(Lowering &L, State Memory, TermList Root, bool IsInput)
      : L(L), Memory(std::move(Memory)), Root(std::move(Root)),
        IsInput(IsInput) {}

  void scalar(const std::string &Name, const Value &V, QualType T,
              unsigned Depth) {
    if (T->isIntegralOrEnumerationType())
      add(Name,
          T->isBooleanType() ? Watch::Truth
          : L.Context.hasSameUnqualifiedType(T, L.Context.CharTy)
              ? Watch::Character
              : Watch::Number,
          V);
    if (!T->isPointerType())
      return;
    Place Target{Pointer::of(V), T->getPointeeType()};
    if (Target.Type->isVoidType())
      Target.Type = L.Context.UnsignedCharTy;
    if (Depth > 0 && isRow(Target.Type)) {
      Term Bytes = Memory({Plane::Size})[Target.At.Object] - Target.At.Offset;
      row(Name, Target, floorDiv(Bytes, L.Types.sizeOf(Target.Type))).Extent =
          validRangeOf(L, Name);
      return;
    }
    add(Name, Watch::Address, V, Target.Type).Extent = validRangeOf(L, Name);
    if (Depth > 0 && Target.Type->isRecordType())
      fields(Name + "->", Target, Depth - 1);
  }

  void object(const std::string &Name, const Place &P, unsigned Depth) {
    if (P.Type->isRecordType())
      return fields(Name + ".", P, Depth);
    if (const auto *Array = L.Context.getAsConstantArrayType(P.Type)) {
      Place First = L.Cells.element(P, L.Code.number(0));
      if (isRow(First.Type))
        row(Name, First, L.Code.number(Array->getSExtSize())).IsArray = true;
      else if (First.Type->isRecordType() || First.Type->isArrayType())
        elements(Name, P, Array->getSExtSize(), Depth);
    } else if ((P.Type->isIntegralOrEnumerationType() ||
                P.Type->isPointerType()) &&
               isUsed(L.Cells.cellOf(P))) {
      scalar(Name, L.Cells.read(Memory, P), P.Type, Depth);
    }
  }

  void fields(const std::string &Prefix, const Place &Whole, unsigned Depth) {
    constexpr unsigned MostFields = 16;
    const auto *Class = Whole.Type->getAsCXXRecordDecl();
    if (Whole.Type->isUnionType() || (Class && Class->isInStdNamespace()))
      return;
    try {
      std::vector<Layout::Member> Members = L.Types.membersOf(Whole.Type);
      for (const Layout::Member &M : ArrayRef(Members).take_front(MostFields))
        if (M.Field)
          object(Prefix + M.Field->getNameAsString(),
                 L.Cells.member(Whole, *M.Field), Depth);
        else
          fields(Prefix, L.Cells.base(Whole, M.Type), Depth);
    } catch (Refusal &) {
      // A type that cannot be laid out is only left out of the counterexample.
    }
  }

private:
  /// Showing a value must not add a plane to the program.
  bool isUsed(const Cell &C) const {
    return L.Found.Planes.contains({Plane::Content, &C}) &&
           (C.K != Cell::Number || L.Found.Signed.contains(&C));
  }

  bool isRow(QualType T) const {
    return T->isIntegralOrEnumerationType() && !T->isIncompleteType() &&
           isUsed(L.Types.cellOf(T));
  }

  void elements(const std::string &Name, const Place &Array, std::int64_t Count,
                unsigned Depth) {
    constexpr std::int64_t MostElements = 4;
    for (std::int64_t I = 0; IsInput && Count <= MostElements && I < Count; ++I)
      object(Name + "[" + std::to_string(I) + "]",
             L.Cells.element(Array, L.Code.number(I)), Depth);
  }

  Watch &row(const std::string &Name, const Place &First, Term Count) {
    Term Elements = L.Code.array([&](Term I) {
      return L.Cells.read(
          Memory,
          {First.At.plus(I * L.Types.sizeOf(First.Type)), First.Type})[0];
    });
    bool IsText =
        L.Context.hasSameUnqualifiedType(First.Type, L.Context.CharTy);
    return add(Name, IsText ? Watch::Text : Watch::Numbers,
               {First.At.Object, First.At.Offset, Elements, Count}, First.Type);
  }

  Watch &add(const std::string &Name, Watch::Format Shape, TermList Parts,
             QualType Pointee = {}) {
    std::int64_t Stride = 1;
    if (!Pointee.isNull() && Pointee->isObjectType() &&
        !Pointee->isIncompleteType() && Pointee->isConstantSizeType())
      Stride = std::max(Stride, L.Types.sizeOf(Pointee));
    Watch &Added = L.Code.Watches.emplace_back(
        Watch{Name, Shape, std::move(Parts), Root, IsInput, L.Watched, Stride});
    L.Watched = &Added;
    return Added;
  }

  Lowering &L;
  State Memory;
  TermList Root;
  bool IsInput;
};

} // namespace

void watchInputs(Lowering &L) {
  const Activation &Self = *L.Active;
  State Entry = L.Mem->at(Self.Entry);
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Self.Function);
      Self.This && !isa<CXXConstructorDecl>(Method))
    Watcher(L, Entry, {}, true)
        .fields("", {*Self.This, Method->getFunctionObjectParameterType()}, 1);
  for (auto [P, Argument] :
       llvm::zip(Self.Function->parameters(), Self.Arguments)) {
    Watcher Input(L, Entry, {}, true);
    if (Argument.Object)
      Input.object(P->getNameAsString(), *Argument.Object, 1);
    else
      Input.scalar(P->getNameAsString(), Argument.Scalar, P->getType(), 2);
  }
  for (unsigned I = 0; I < L.Found.Statics.size(); ++I)
    if (const auto *V = dyn_cast_or_null<VarDecl>(
            dyn_cast<const ValueDecl *>(L.Found.Statics[I]));
        V && !V->getType().isConstant(L.Context))
      Watcher(L, Entry, {}, true)
          .object(V->getNameAsString(), L.Globals.placeOf(*V), 0);
}

void watchLocal(Lowering &L, const std::string &Name, const Place &P) {
  if (Name.empty() || Name.starts_with("__"))
    return;
  if (P.InRegister)
    Watcher(L, L.Mem->now(), P.InRegister->Parts, false)
        .scalar(Name, L.Cells.decode(P.InRegister->Parts, P.Type), P.Type, 0);
  else
    Watcher(L, L.Mem->now(), {P.At.Object}, false).object(Name, P, 0);
}

} // namespace proviso::vcgen
