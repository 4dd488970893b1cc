#include "vcgen/infer/Measures.h"

#include "vcgen/lower/Contracts.h"

#include "clang/AST/Decl.h"

using namespace clang;

namespace proviso::vcgen {

/// Each parameter, the length of each string, and each difference of two.
static TermList measuresOf(Lowering &L, llvm::ArrayRef<Operand> Arguments,
                           const State &Memory) {
  constexpr unsigned MostParameters = 6;
  TermList Measures, Values[2];
  for (auto [P, Argument] : llvm::zip(L.outermost().Function->parameters(),
                                      Arguments.take_front(MostParameters))) {
    QualType T = P->getType();
    if (T->isIntegerType())
      Measures.push_back(Argument.Scalar[0]);
    else if (!T->isPointerType())
      continue;
    else if (T->getPointeeType()->isCharType())
      Measures.push_back(L.Logic.stringLength(
          Memory, {Pointer::of(Argument.Scalar), T->getPointeeType()}));
    Values[T->isPointerType()].push_back(Argument.Scalar.back());
  }
  for (const TermList &Alike : Values)
    for (unsigned A = 0; A < Alike.size(); ++A)
      for (unsigned B = 0; B < Alike.size(); ++B)
        if (A != B)
          Measures.push_back(Alike[A] - Alike[B]);
  return Measures;
}

Term guessMeasures(Lowering &L, const Invocation &Call, Term MustEnd) {
  const BoundContract &Own = L.Claims->Own;
  TermList Before = measuresOf(L, Own.Arguments, L.Mem->at(Own.Before));
  TermList After = measuresOf(L, Call.Arguments, L.Mem->now()), Flags;
  while (L.Measures.size() < Before.size()) {
    L.Measures.push_back(L.Out.Guesses.size());
    L.Out.Guesses.push_back({Guess::Variant,
                             L.Code.declare("guess", Sort::Bool),
                             static_cast<unsigned>(BlockId::None),
                             {},
                             ""});
  }
  for (auto [Index, Old, New] : llvm::zip(L.Measures, Before, After)) {
    L.require(implies(MustEnd, Old >= 0 && New < Old),
              {.Kind = ObligationKind::Termination,
               .Location = Call.Where.Location,
               .Claim = "an inferred measure decreases",
               .ThenAssumed = false,
               .Guess = Index});
    Flags.push_back(L.Out.Guesses[Index].Enabled);
  }
  return L.Code.any(Flags);
}

} // namespace proviso::vcgen
