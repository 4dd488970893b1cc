#include "vcgen/ir/Wrapping.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::vcgen {

bool isWrapping(Term T) {
  if (T.op() != Op::Mod)
    return false;
  std::optional<Integer> Modulus = T.operand(1).number();
  return Modulus && *Modulus >= 256 &&
         *Modulus == Integer::pow2(Modulus->bitLength() - 1);
}

/// Adds terms that the fact shows not to be negative.
static void addSlacks(Term Fact, TermList &Slacks) {
  bool Holds = Fact.op() != Op::Not;
  Term Atom = Holds ? Fact : Fact.operand(0);
  if (Atom.op() == Op::And && Holds) {
    for (unsigned I = 0; I < Atom.size(); ++I)
      addSlacks(Atom.operand(I), Slacks);
  } else if (Atom.op() == Op::Le) {
    Term Room = Atom.operand(1) - Atom.operand(0);
    Slacks.push_back(Holds ? Room : -Room - 1);
  } else if (Atom.op() == Op::Eq && !Holds &&
             Atom.operand(0).sort() == Sort::Int) {
    Term Difference = Atom.operand(0) - Atom.operand(1);
    if (Difference.range().Low == Integer(0))
      Slacks.push_back(Difference - 1);
  }
}

Term unwrapped(Term Wrapping, llvm::ArrayRef<Term> Facts) {
  Integer Modulus = *Wrapping.operand(1).number();
  TermList Slacks = {Wrapping.literal(0)};
  for (Term Fact : Facts)
    addSlacks(Fact, Slacks);
  // The normal form may have added the modulus to a negative constant.
  for (Term Exact : {Wrapping.operand(0), Wrapping.operand(0) - Modulus}) {
    auto Bounds = [&](const Range &Side, int Sign) {
      return llvm::any_of(Slacks, [&](Term Slack) {
        return covers(Side, (Exact + Slack * Sign).range());
      });
    };
    if (Bounds({Integer(0), std::nullopt}, -1) &&
        Bounds({std::nullopt, Modulus - 1}, 1))
      return Exact;
  }
  return Wrapping;
}

} // namespace proviso::vcgen
