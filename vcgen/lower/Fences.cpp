#include "vcgen/lower/Fences.h"

#include "vcgen/lower/Expressions.h"
#include "vcgen/lower/Memory.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace proviso::vcgen {

const MemberExpr *Fences::outermostMember(const Expr *E) {
  E = Expressions::bare(E)->IgnoreImpCasts();
  if (const auto *Element = dyn_cast<ArraySubscriptExpr>(E)) {
    const Expr *Array = Element->getBase()->IgnoreParenImpCasts();
    return Array->getType()->isArrayType() ? outermostMember(Array) : nullptr;
  }
  const auto *Member = dyn_cast<MemberExpr>(E);
  const MemberExpr *Outer = Member && !Member->isArrow()
                                ? outermostMember(Member->getBase())
                                : nullptr;
  return Outer ? Outer : Member;
}

/// 0 if a part is not modelled, which must not stop the use of another part.
std::size_t Fences::kindsOfCell(QualType T) const {
  try {
    return T->isIncompleteType() ? 0 : L.Types.cellsOf(T).size();
  } catch (Refusal &) {
    return 0;
  }
}

void Fences::aroundMember(const Expr &Origin, const Place &Whole) {
  if (!Whole.Type->isStructureOrClassType() || kindsOfCell(Whole.Type) < 2)
    return;
  auto [Entry, IsNew] = Structures.try_emplace(&Origin, Whole);
  Pointer &At = Entry->second.At;
  if (IsNew)
    At = {L.startingAs(L.Code.number(0)), L.startingAs(L.Code.number(0))};
  L.Code.assign(At.Object, Whole.At.Object);
  L.Code.assign(At.Offset, Whole.At.Offset);
}

void Fences::atTerminator(Term Buffer) {
  if (!Terminated)
    Terminated = L.startingAs(L.Code.number(0));
  L.Code.assign(Terminated, Buffer);
}

Term Fences::keepsToItsKind(const Region &R, const Place &Whole,
                            unsigned &Budget) {
  TermList Claims;
  for (const Layout::Member &M : L.Types.membersOf(Whole.Type)) {
    if (Budget == 0 || M.Type->isIncompleteArrayType() ||
        (M.Field && M.Field->isBitField()))
      continue;
    --Budget;
    Place Part{Whole.At.plus(M.Offset), M.Type};
    Region Bytes = L.Cells.regionOf(Part);
    if (!Bytes.Cells.empty() && llvm::none_of(Bytes.Cells, [&](const Cell *C) {
          return L.Cells.affects(R, *C);
        }))
      Claims.push_back(R.End <= Bytes.Begin || Bytes.End <= R.Begin);
    else if (M.Type->isStructureOrClassType())
      Claims.push_back(keepsToItsKind(R, Part, Budget));
  }
  return L.Code.all(Claims);
}

void Fences::requireWithinMember(const Region &R, Site Where,
                                 const std::string &What) {
  constexpr unsigned MostStructures = 16, MostMembers = 64;
  if (Structures.empty() || R.Cells.empty() || !R.Variables.empty())
    return;
  Check Inside{ObligationKind::Memory, Where.Location, Where.Range,
               What + " stays within its member",
               What + " can reach a member of another type"};
  for (const auto &[Origin, Whole] :
       llvm::ArrayRef(Structures.begin(), Structures.end())
           .take_back(MostStructures)) {
    unsigned Budget = MostMembers;
    if (Term Claim = R.forEachPiece(keepsToItsKind(R, Whole, Budget));
        !Claim.isTrue())
      Inside.IfEvident.emplace_back(eq(R.Object, Whole.At.Object), Claim);
  }
  if (!Inside.IfEvident.empty())
    L.require(L.Code.truth(true), std::move(Inside));
}

void Fences::requireWithinMember(const Place &P, Site Where) {
  if (!Structures.empty() && kindsOfCell(P.Type) > 0)
    requireWithinMember(L.Cells.regionOf(P), Where, L.quote(Where.Range));
}

static Check terminatorCheck(const Lowering &L, Site Where) {
  std::string What = L.quote(Where.Range);
  return {ObligationKind::Memory, Where.Location, Where.Range,
          What + " spares the string's terminator",
          What + " can overwrite the string's terminator"};
}

void Fences::requireTerminatorKept(const Place &Scalar, const Value &V,
                                   Site Where) {
  if (!Terminated || !Scalar.Type->isCharType())
    return;
  Check Kept = terminatorCheck(L, Where);
  Term Size = L.Mem->now()({Plane::Size})[Scalar.At.Object];
  Kept.IfEvident = {{eq(Scalar.At.Object, Terminated),
                     Scalar.At.Offset + 1 < Size || eq(V[0], 0)}};
  L.require(L.Code.truth(true), std::move(Kept));
}

Term Fences::endsInZero() {
  State Now = L.Mem->now();
  Term Size = Now({Plane::Size})[Terminated];
  Place Last{{Terminated, Size - 1}, L.Context.CharTy};
  return eq(Size, 0) || eq(L.Cells.read(Now, Last)[0], 0);
}

Value Fences::keepingTerminator(Site Where, llvm::function_ref<Value()> Lower) {
  if (!Terminated)
    return Lower();
  Term Before = L.Code.freeze(endsInZero());
  std::size_t Earlier = L.Mem->Effects.size();
  Value Result = Lower();
  Check Kept = terminatorCheck(L, Where);
  for (const Effect &E : llvm::drop_begin(L.Mem->Effects, Earlier))
    if (E.K == Effect::Write && E.IsCallees && E.Where.Variables.empty())
      Kept.IfEvident.emplace_back(eq(E.Where.Object, Terminated),
                                  implies(Before, endsInZero()));
  if (!Kept.IfEvident.empty())
    L.require(L.Code.truth(true), std::move(Kept));
  return Result;
}

} // namespace proviso::vcgen
