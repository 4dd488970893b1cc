#include "vcgen/memory/Region.h"

namespace proviso::vcgen {

Term Region::touches(Pointer P, std::int64_t Width) const {
  Term Hit = Guard && eq(Object, P.Object) && Begin < End &&
             Begin < P.Offset + Width && P.Offset < End;
  if (Variables.empty())
    return Hit;

  // When the pieces lie at strides, as fields of an array's elements do, a
  // division finds the last one that begins before the bytes end. Only that one
  // can touch them, unless they are wider than the gap between two pieces.
  std::optional<Integer> Extent = (End - Begin).number();
  Term X = Variables.front();
  std::optional<Integer> Stride = coefficientOf(Begin, X);
  if (Variables.size() == 1 && Extent && Stride && *Extent <= *Stride) {
    Term First = substitute(Begin, {X}, {X.literal(0)});
    Term Last = floorDiv(P.Offset + (Width - 1) - First, *Stride);
    bool Aligned = floorMod(P.Offset - First, Width) == X.literal(0) &&
                   floorMod(X.literal(*Stride), Width) == X.literal(0);
    if (Aligned || *Extent + Width - 1 <= *Stride)
      return substitute(Hit, {X}, {Last});
  }
  return exists(Variables, Hit);
}

Term Region::forEachPiece(Term Claim) const {
  return forall(Variables, implies(Guard && Begin < End, Claim));
}

Region Region::mapped(llvm::function_ref<Term(Term)> Map) const {
  Region R = *this;
  for (Term *Part : {&R.Object, &R.Begin, &R.End, &R.Guard})
    *Part = Map(*Part);
  return R;
}

Term separated(const Region &A, const Region &B) {
  return A.forEachPiece(B.forEachPiece(ne(A.Object, B.Object) ||
                                       A.End <= B.Begin || B.End <= A.Begin));
}

} // namespace proviso::vcgen
