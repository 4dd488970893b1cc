// What may be read, written and freed at this point.

#include "vcgen/lower/Memory.h"

#include "vcgen/cxx/Buffers.h"
#include "vcgen/cxx/CxxLowering.h"
#include "vcgen/logic/Sets.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/TargetInfo.h"

using namespace clang;

namespace proviso::vcgen {

void Memory::requireReadable(const Region &R, Site Where) {
  std::string What = L.quote(Where.Range);
  L.require(Cells.valid(now(), R, /*ForWriting=*/false), ObligationKind::Memory,
            Where, What + " can be read",
            What + " can read memory that is not valid");
  record({Effect::Read, R});
}

void Memory::requireWritable(const Region &R, Site Where, Term IsSame) {
  std::string What = L.quote(Where.Range);
  L.require(Cells.valid(now(), R, /*ForWriting=*/true), ObligationKind::Memory,
            Where, What + " can be written",
            What + " can write memory that is not valid for writing");
  Region Changed = R;
  if (IsSame)
    Changed.Guard = R.Guard && negation(IsSame);
  requireAssignable(Changed, Where, What);
}

Term Memory::isFresh(Term Object) {
  Term IsErrno = L.Logic.usesErrno()
                     ? eq(Object, L.Logic.placeOfErrno().At.Object)
                     : Code.truth(false);
  return Object < 0 || IsErrno || eq(Initially[Object], 0);
}

Term Memory::isGhost(Term Object) {
  Sort Parameters[] = {Sort::Int};
  if (!Ghost)
    Ghost = Code.arena().declare("ghost", Parameters, Sort::Bool);
  return Code.apply(*Ghost, {Object});
}

Term Memory::isAssignable(Pointer P, std::int64_t Width) {
  TermList Claims;
  for (const Frame::Case &Case : Assignable.Cases) {
    TermList Ways;
    for (const Region &R : Case.Regions)
      Ways.push_back(R.touches(P, Width));
    Claims.push_back(implies(Case.When, Code.any(Ways)));
  }
  return isFresh(P.Object) || Code.all(Claims);
}

Term Memory::isFreeable(Term Object) {
  TermList Claims;
  for (const Frame::Case &Case : Freeable.Cases) {
    TermList Ways;
    for (const Region &R : Case.Regions)
      Ways.push_back(exists(R.Variables, R.Guard && eq(R.Object, Object)));
    Claims.push_back(implies(Case.When, Code.any(Ways)));
  }
  return isFresh(Object) || Code.all(Claims);
}

void Memory::requireAssignable(const Region &R, Site Where,
                               const std::string &What) {
  if (L.InGhost && !L.outermost().IsGhost)
    L.require(R.forEachPiece(isGhost(R.Object)), ObligationKind::Assigns, Where,
              What + " writes only ghost memory",
              What + " is ghost code, and can write memory that is not ghost");
  for (const Frame::Case &Case : Assignable.Cases) {
    Term Byte = R.IsCell ? Term() : Code.arbitrary("byte");
    TermList Ways;
    for (const Region &Allowed : Case.Regions) {
      if (llvm::none_of(R.Cells, [&](const Cell *C) {
            return Cells.affects(Allowed, *C);
          }))
        continue;
      if (!R.IsCell)
        Ways.push_back(Allowed.touches({R.Object, Byte}, 1));
      else if (Allowed.Variables.empty())
        Ways.push_back(Allowed.Guard && eq(Allowed.Object, R.Object) &&
                       Allowed.Begin <= R.Begin && R.End <= Allowed.End);
      else
        Ways.push_back(Allowed.touches({R.Object, R.Begin}, 1) &&
                       Allowed.touches({R.Object, R.End - 1}, 1));
    }
    Term Claim = isFresh(R.Object) || Code.any(Ways);
    // A callee cannot write what its clause names outside the object.
    if (!R.IsCell)
      Claim = implies(R.Begin <= Byte && Byte < R.End && Byte >= 0 &&
                          Byte < now()({Plane::Size})[R.Object],
                      Claim);
    Claim = implies(Case.When, R.forEachPiece(Claim));
    if (Claim.isTrue() || R.Cells.empty())
      continue;
    L.require(Claim, {ObligationKind::Assigns,
                      Where.Location,
                      Where.Range,
                      What + " writes only what 'assigns' allows",
                      What + " can write memory that 'assigns' does not allow",
                      {{Case.Clause, {}, "the 'assigns' clause is here"}},
                      /*ThenAssumed=*/false});
  }
}

} // namespace proviso::vcgen
