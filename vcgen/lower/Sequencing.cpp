#include "vcgen/lower/Sequencing.h"

#include "clang/AST/Expr.h"

namespace proviso::vcgen {

static constexpr llvm::StringLiteral OrderClaim =
    "the order of evaluation does not matter in ";

bool isAboutOrder(const Check &C) {
  return C.Claim.starts_with(OrderClaim.data());
}

UnorderedOperands::UnorderedOperands(
    Lowering &L, llvm::ArrayRef<const clang::Expr *> Operands, Site Whole)
    : L(L), Whole(Whole), First(L.Mem->Effects.size()), Latest(First) {
  HasEffects =
      Operands.size() > 1 && llvm::any_of(Operands, [&](const clang::Expr *E) {
        return E->HasSideEffects(L.Context);
      });
  L.Mem->Unsequenced += HasEffects;
}

void UnorderedOperands::finish() { L.Mem->Unsequenced -= HasEffects; }

void UnorderedOperands::requireIndependent(const Effect &A, const Effect &B) {
  auto Matters = [](const Effect &E) {
    return E.K != Effect::Initialize && E.K != Effect::Allocate;
  };
  if (!Matters(A) || !Matters(B) ||
      (A.K == Effect::Read && B.K == Effect::Read))
    return;
  std::string What = L.quote(Whole.Range);
  if (A.InRegister || B.InRegister) {
    if (A.InRegister == B.InRegister)
      throw Refusal{{Whole.Location, Whole.Range,
                     What + " changes " + quoted(*A.InRegister->Decl) +
                         " and uses it again, in no fixed order"}};
    return;
  }
  Term Apart;
  if (!A.Where.Object || !B.Where.Object) {
    // One may write anything. Only a variable that it cannot reach is safe.
    const Effect &Known = A.Where.Object ? A : B;
    Apart = L.approximate("a call that has no 'assigns' clause", Sort::Bool);
    if (Known.Where.Object)
      Apart = Apart ||
              Known.Where.forEachPiece(L.Mem->isOutOfReach(Known.Where.Object));
  } else if (A.K == Effect::Free || B.K == Effect::Free) {
    Apart = A.Where.forEachPiece(
        B.Where.forEachPiece(ne(A.Where.Object, B.Where.Object)));
  } else if (llvm::any_of(A.Where.Cells, [&](const Cell *C) {
               return L.Cells.affects(B.Where, *C);
             })) {
    Apart = separated(A.Where, B.Where);
  } else {
    return;
  }
  for (const Effect *E : {&A, &B})
    if (E->Happened)
      Apart = implies(E->Happened, Apart);
  L.require(Apart, ObligationKind::Memory, Whole, OrderClaim + What,
            "the result of " + What + " can depend on the order of evaluation");
}

void UnorderedOperands::next(bool InOrder) {
  std::size_t End = L.Mem->Effects.size();
  if (HasEffects && !InOrder)
    for (std::size_t New = Latest; New < End; ++New)
      for (std::size_t Old = First; Old < Latest; ++Old)
        requireIndependent(L.Mem->Effects[Old], L.Mem->Effects[New]);
  Latest = End;
}

void UnorderedOperands::thenStore(const Place &Target) {
  if (!HasEffects)
    return;
  Effect Store{Effect::Write, {}, Target.InRegister};
  if (!Target.InRegister)
    Store.Where = L.Cells.regionOf(Target);
  for (std::size_t I = First; I < Latest; ++I)
    if (const Effect &E = L.Mem->Effects[I];
        E.K == Effect::Write && E.By == L.Active && !E.IsCallees)
      requireIndependent(E, Store);
}

} // namespace proviso::vcgen
