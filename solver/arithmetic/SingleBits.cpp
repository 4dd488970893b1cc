#include "solver/arithmetic/SingleBits.h"

#include "solver/terms/Builder.h"
#include "solver/terms/Linear.h"

namespace proviso::solver {

static bool isPowerOfTwo(const Integer &N) {
  return N > 0 && (N & (N - 1)) == 0;
}

static Term isSet(const Builder &B, Term Word, Term Power) {
  return B.eq(B.mod(B.div(Word, Power), B.number(2)), B.number(1));
}

/// Defines the bit of \p Word by those of its operands, and so on down.
static void follow(Candidate &C, Term Word, Term Power, unsigned Depth) {
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  TermSpan X = S.operands(Word);
  if (Depth == 0 || !S.has(Word, HasNonlinear))
    return;
  auto Of = [&](Term Operand) {
    follow(C, Operand, Power, Depth - 1);
    return isSet(B, Operand, Power);
  };
  Term Premise = Term::True, Meaning;
  Op O = S.op(Word);
  if (O == Op::BitAnd || O == Op::BitOr || O == Op::BitXor) {
    Term Left = Of(X[0]), Right = Of(X[1]);
    Meaning = O == Op::BitAnd  ? B.both(Left, Right)
              : O == Op::BitOr ? B.either(Left, Right)
                               : B.negate(B.eq(Left, Right));
  } else if (O == Op::Pow2) {
    Term Zero = B.number(0);
    Meaning = B.eq(C.terms().make(Op::Max, {X[0], Zero}),
                   C.terms().make(Op::Max, {S.operand(Power, 0), Zero}));
  } else if (O == Op::Mod && S.isNumber(X[1]) && isPowerOfTwo(S.value(X[1]))) {
    Meaning = B.both(B.lt(Power, X[1]), Of(X[0]));
  } else if (Linear Sum(S, Word);
             Sum.Monomials.size() == 1 && Sum.Monomials[0].Coefficient == -1 &&
             (Sum.Constant == -1 || isPowerOfTwo(Sum.Constant + 1))) {
    Meaning = B.negate(Of(Sum.Monomials[0].Atom));
    if (Sum.Constant != -1)
      Premise = B.le(Power, B.number(Sum.Constant));
  } else {
    return;
  }
  C.addLemma(B.implies(Premise, B.eq(isSet(B, Word, Power), Meaning)));
}

void describeSingleBit(Candidate &C, Term T) {
  constexpr unsigned Deepest = 8;
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  TermSpan X = S.operands(T);
  if (S.op(T) == Op::Div && S.op(X[1]) == Op::Pow2 && S.op(X[0]) != Op::Pow2)
    follow(C, X[0], X[1], Deepest);
  for (unsigned Side = 0; S.op(T) == Op::BitAnd && Side < 2; ++Side) {
    Term Power = S.op(X[Side]) == Op::Mod ? S.operand(X[Side], 0) : X[Side];
    if (S.op(Power) == Op::Pow2)
      C.addLemma(B.implies(
          B.eq(X[Side], Power),
          B.eq(T, B.ite(isSet(B, X[!Side], Power), Power, B.number(0)))));
  }
}

} // namespace proviso::solver
