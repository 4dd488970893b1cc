#include "solver/shostak/Arrays.h"

#include "solver/quantifiers/Probe.h"

namespace proviso::solver {

static Term agreeAt(const Builder &B, Term Equation, Term Index) {
  TermSpan Sides = B.store().operands(Equation);
  Term Left = B.access(Sides[0], Index);
  return B.eq(Left, B.access(Sides[1], Index));
}

Term Arrays::witnessOf(Round &R, Term Equation) {
  const Terms::Store &S = R.terms().store();
  auto [Known, IsNew] = Witnesses.try_emplace(Equation);
  if (IsNew)
    Known->second = R.terms().constant(
        "index", S.info(S.sort(S.operand(Equation, 0))).Index);
  return Known->second;
}

/// The indices at which the arrays in \p Parts are read or written.
static TermList indicesOf(Round &R, TermList Parts, bool &HasLambda) {
  const Terms::Store &S = R.terms().store();
  TermList Indices;
  llvm::SmallDenseSet<Term, 16> Seen;
  while (!Parts.empty() && R.budget().spend()) {
    Term T = Parts.pop_back_val();
    if (!Seen.insert(T).second)
      continue;
    if (S.op(T) == Op::Change) {
      Indices.push_back(S.operand(T, 1));
      Parts.push_back(S.operand(T, 0));
    } else if (S.op(T) == Op::Ite) {
      Parts.append({S.operand(T, 1), S.operand(T, 2)});
    } else if (S.op(T) == Op::Lambda) {
      HasLambda = true;
    } else if (isDeferred(S, T)) {
      Parts.push_back(R.reduction().advance(T));
    } else if (std::optional<Term> Class = Probe(R).classOf(T)) {
      for (Term Read : R.snapshot().readsOf(*Class))
        Indices.push_back(S.operand(Read, 1));
    }
  }
  return Indices;
}

void Arrays::checkEquation(Round &R, Term Equation) {
  Builder B(R.terms());
  const Terms::Store &S = B.store();
  Term X = S.operand(Equation, 0), Y = S.operand(Equation, 1);
  Origin From = R.snapshot().originOf(Equation);
  if (R.truthOf(Equation) == false) {
    Term Differ = B.negate(agreeAt(B, Equation, witnessOf(R, Equation)));
    R.addLemma(B.either(Equation, Differ), From);
    return;
  }
  // Congruence sees to two symbols, unless one has a range to pass on.
  if (!isComposite(S, X) && !isComposite(S, Y) &&
      S.range(X).Low == S.range(Y).Low && S.range(X).High == S.range(Y).High)
    return;

  bool HasLambda = false;
  TermList Indices = indicesOf(R, {X, Y}, HasLambda);
  Sort IndexSort = S.info(S.sort(X)).Index;
  if (IndexSort == Sort::Bool) {
    Indices = {Term::False, Term::True};
  } else if (HasLambda) {
    Indices.push_back(witnessOf(R, Equation));
    for (Term T : R.relevantTerms())
      if (S.op(T) == Op::Access && S.sort(S.operand(T, 1)) == IndexSort &&
          R.generationOf(T) <= From.Generation + 1)
        Indices.push_back(S.operand(T, 1));
    From.Generation += 1;
  }
  llvm::SmallDenseSet<Term, 16> Classes;
  for (Term Index : Indices) {
    if (!Classes.insert(R.classOf(Index)).second ||
        Instantiated.contains({Equation, Index}) || !R.budget().spend(30))
      continue;
    Term Instance = R.reduction()(agreeAt(B, Equation, Index));
    if (Probe(R).truthOf(Instance) == true)
      continue;
    Instantiated.insert({Equation, Index});
    R.addLemma(B.implies(Equation, Instance), From);
  }
}

void Arrays::check(Round &R) {
  Builder B(R.terms());
  const Terms::Store &S = B.store();
  for (Term T : R.relevantTerms()) {
    if (isDeferred(S, T) && Instantiated.insert({T, T}).second)
      R.addLemma(B.eq(T, R.reduction().advance(T)), R.generationOf(T));
    else if (S.op(T) == Op::Eq && S.kind(S.operand(T, 0)) == SortKind::Array)
      checkEquation(R, T);
  }
}

} // namespace proviso::solver
