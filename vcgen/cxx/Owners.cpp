#include "vcgen/cxx/Owners.h"

#include "annotations/ClassModel.h"
#include "vcgen/cxx/ClassContracts.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/logic/Translator.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"

using namespace clang;

namespace proviso::vcgen {

std::vector<Place> ownersIn(Lowering &L, const Place &Whole) {
  std::vector<Place> Fields;
  for (const Modelled &M : L.Cxx->Storage->modelledIn(Whole))
    if (M.Model->Owned)
      Fields.push_back({M.Object.At.plus(L.Types.offsetOf(*M.Model->Owned)),
                        M.Model->Owned->getType()});
  return Fields;
}

static void state(Lowering &L, Term Claim, std::optional<Site> RequiredAt,
                  const char *Holds, const char *Fails) {
  if (RequiredAt)
    L.require(Claim, ObligationKind::Memory, *RequiredAt, Holds, Fails);
  else
    L.Code.assume(Claim);
}

void stateOwnership(Lowering &L, const Place &Field, Term When,
                    std::optional<Site> RequiredAt) {
  State Now = L.Mem->now();
  Place Held{Pointer::of(L.Cells.read(Now, Field)),
             Field.Type->getPointeeType()};
  const CXXRecordDecl *Class = Held.Type->getAsCXXRecordDecl();
  Term IsAlive =
      L.Cells.valid(Now, L.Cells.regionOf(Held), /*ForWriting=*/true) &&
      eq(Now({Plane::Origin})[Held.At.Object],
         static_cast<int>(Allocator::New)) &&
      ne(Held.At.Object, Field.At.Object);
  if (!Class || !Class->isPolymorphic())
    IsAlive = IsAlive &&
              eq(Now({Plane::Size})[Held.At.Object], L.Types.sizeOf(Held.Type));
  state(L, implies(When, Held.At.isNull() || IsAlive), RequiredAt,
        "the smart pointer is null or owns a living object",
        "the smart pointer can hold something that it may not delete");
}

std::vector<Region> objectsGivenUp(Lowering &L, const BoundContract &Bound,
                                   const acsl::Behavior &B) {
  std::vector<Place> Wholes;
  for (auto [P, Argument] :
       llvm::zip(Bound.Function->parameters(), Bound.Arguments))
    if (P->getType()->isRecordType())
      Wholes.push_back(*Argument.Object);
  if (isa<CXXDestructorDecl>(Bound.Function))
    Wholes.push_back(receiverOf(*Bound.Function, *Bound.This));
  Translator Clause(L.Logic, L.Claims->before(Bound));
  if (B.Assigns && !isa<CXXConstructorDecl>(Bound.Function))
    for (const acsl::Expr *Item : B.Assigns->Items)
      if (isAggregate(Item->Ty) &&
          !ownersIn(L, {L.Cells.null(), Item->Ty.CType}).empty())
        Wholes.push_back({addressOf(Clause, *Item), Item->Ty.CType});
  std::vector<Region> Objects;
  for (const Place &Whole : Wholes)
    for (const Place &Field : ownersIn(L, Whole))
      Objects.push_back({L.Cells.read(L.Mem->at(Bound.Before), Field)[0],
                         L.Code.number(0),
                         L.Code.number(1),
                         {},
                         L.Code.truth(true)});
  return Objects;
}

bool exchangesOwners(Lowering &L, const Invocation &Call) {
  std::vector<QualType> Types = {Call.Callee->getReturnType()};
  if (Call.This)
    Types.push_back(receiverOf(*Call.Callee, *Call.This).Type);
  for (const ParmVarDecl *P : Call.Callee->parameters())
    Types.push_back(Layout::isPointer(P->getType())
                        ? P->getType()->getPointeeType()
                        : P->getType().getUnqualifiedType());
  return llvm::any_of(Types, [&](QualType T) {
    return !T.isNull() && !T.isConstQualified() &&
           !ownersIn(L, {L.Cells.null(), T}).empty();
  });
}

void stateFreshOwners(Lowering &L, const BoundContract &Bound,
                      const Place &Result, std::optional<Site> RequiredAt) {
  const std::optional<acsl::Locations> &Assigns =
      Bound.Clauses->Behaviors[0].Assigns;
  auto MayBringOne = [&](const ParmVarDecl *P) {
    QualType T = P->getType();
    return T->isPointerType() ? !T->getPointeeType().isConstQualified()
                              : !ownersIn(L, {L.Cells.null(), T}).empty();
  };
  if (!Assigns || !Assigns->Items.empty() ||
      llvm::any_of(Bound.Function->parameters(), MayBringOne))
    return;
  for (const Place &Field : ownersIn(L, Result)) {
    Pointer Held = Pointer::of(L.Cells.read(L.Mem->now(), Field));
    state(L,
          Held.isNull() ||
              eq(L.Mem->at(Bound.Before)({Plane::Size})[Held.Object], 0),
          RequiredAt, "the smart pointer that is returned owns a new object",
          "the smart pointer that is returned can hold an object that has "
          "another owner");
  }
}

} // namespace proviso::vcgen
