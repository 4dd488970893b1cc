#include "solver/model/SmallModels.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

/// Asks for the first bound that \p Size exceeds and that was not asked before.
static void preferSmall(Round &R, Term Size) {
  Builder B(R.terms());
  std::optional<Integer> Now = R.integerOf(Size);
  for (int Bound : {2, 5, 16, 130, 1100})
    if ((Now && *Now <= Bound) || R.split(B.le(Size, B.number(Bound))))
      return;
}

static void preferShortRanges(Round &R, const Prenex &Formula) {
  Terms::Store &S = R.terms().store();
  // Eliminating the variables between two guards leaves the range's length.
  std::vector<Linear> Guards = Formula.Guards;
  for (Term V : Formula.Variables) {
    std::vector<Linear> Rest;
    for (const Linear &Above : Guards) {
      if (Above.coefficientOf(V) == 0 && !S.isClosed(Above.toTerm(S)))
        Rest.push_back(Above);
      if (Above.coefficientOf(V) != 1)
        continue;
      for (Linear Sum : Guards)
        if (Sum.coefficientOf(V) == -1 && Rest.size() < 16) {
          Sum.add(Above);
          Rest.push_back(Sum);
          Sum.scale(-1);
          if (Term Length = Sum.toTerm(S); S.isClosed(Length))
            preferSmall(R, Length);
        }
    }
    Guards = std::move(Rest);
  }
}

void preferSmallModel(Round &R, TriggerCache &Cache) {
  Terms &Arena = R.terms();
  const Terms::Store &S = Arena.store();
  llvm::DenseSet<Symbol> Axiomatized;
  for (Term Forall : universalsOf(R, S)) {
    Triggers &Of = Cache.of(Forall);
    preferShortRanges(R, Of.formula());
    if (R.snapshot().originOf(Forall).Kind == Role::Axiom)
      for (Term T : Of.applications())
        if (S.op(T) == Op::Apply)
          Axiomatized.insert(S.symbol(T));
  }
  for (Term T : R.relevantTerms()) {
    if (S.op(T) == Op::Length)
      preferSmall(R, T);
    if (S.op(T) == Op::Pow2 && R.integerOf(S.operand(T, 0)) > Integer(64))
      preferSmall(R, S.operand(T, 0));
    if (S.op(T) != Op::Apply || R.generationOf(T) > 2 ||
        R.snapshot().originOf(T).Kind == Role::Axiom)
      continue;
    Symbol F = S.symbol(T);
    if (Axiomatized.contains(F) ||
        (S.info(F).Kind == Meaning::Defined && R.reduction().isRecursive(F)))
      for (Term Operand : S.operands(T))
        if (S.sort(Operand) == Sort::Int) {
          preferSmall(R, Operand);
          preferSmall(R, Arena.make(Op::Sub, {Operand}));
        }
  }
}

} // namespace proviso::solver
