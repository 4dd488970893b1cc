#include "solver/shostak/Substitutivity.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

void eqPairs(Terms &Arena, const Snapshot &Values, Term A, Term B,
             TermList &Pairs) {
  const Terms::Store &S = Arena.store();
  if (A == B)
    return;
  bool Descends =
      S.kind(A) == SortKind::Array && S.op(A) == Op::Access &&
      isApplication(S, A) && isApplication(S, B) &&
      headOf(S, A) == headOf(S, B) &&
      std::ranges::equal(S.operands(A), S.operands(B), [&](Term X, Term Y) {
        return Values.classOf(X) == Values.classOf(Y);
      });
  if (!Descends)
    return Pairs.push_back(Builder(Arena).eq(A, B));
  for (auto [X, Y] : llvm::zip_equal(S.operands(A), S.operands(B)))
    eqPairs(Arena, Values, X, Y, Pairs);
}

static void addFormulaH(Round &R, Term First, Term Second) {
  Builder B(R.terms());
  const Terms::Store &S = B.store();
  TermList Pairs;
  for (auto [X, Y] : llvm::zip_equal(S.operands(First), S.operands(Second)))
    eqPairs(R.terms(), R.snapshot(), X, Y, Pairs);
  Term Premise = B.all(Pairs);
  R.addLemma(B.implies(Premise, B.eq(First, Second)),
             std::max(R.generationOf(First), R.generationOf(Second)));
}

void enforceSubstitutivity(Round &R) {
  for (auto [First, Second] : R.snapshot().violations())
    addFormulaH(R, First, Second);
}

void enforceSubstitutivityOfArrays(Round &R) {
  const Terms::Store &S = R.terms().store();
  auto IsArray = [&](Term T) { return S.kind(T) == SortKind::Array; };
  llvm::DenseMap<std::uint64_t, TermList> Alike;
  for (Term T : R.relevantTerms()) {
    bool IsOpen = S.op(T) == Op::Apply
                      ? S.info(S.symbol(T)).Kind == Meaning::Uninterpreted &&
                            llvm::any_of(S.operands(T), IsArray)
                      : S.op(T) == Op::Access && isApplication(S, T) &&
                            IsArray(S.operand(T, 1));
    if (!IsOpen)
      continue;
    std::uint64_t Signature = headOf(S, T);
    for (Term Operand : S.operands(T))
      if (!IsArray(Operand))
        Signature = mix(Signature, indexOf(R.classOf(Operand)));
    for (Term Other : Alike[Signature])
      if (R.classOf(Other) != R.classOf(T) && R.budget().spend(10))
        addFormulaH(R, Other, T);
    Alike[Signature].push_back(T);
  }
}

} // namespace proviso::solver
