#include "solver/quantifiers/Prenex.h"

#include "solver/terms/Builder.h"

#include "llvm/ADT/SetVector.h"

namespace proviso::solver {

static TermList disjunctsOf(const Builder &B, Term Formula) {
  const Terms::Store &S = B.store();
  llvm::SmallSetVector<Term, 8> Reached;
  Reached.insert(Formula);
  TermList Disjuncts;
  for (std::size_t I = 0; I < Reached.size(); ++I) {
    Term T = Reached[I];
    if (S.op(T) == Op::Or)
      Reached.insert(S.operands(T).begin(), S.operands(T).end());
    else if (S.op(T) == Op::Not && S.op(S.operand(T, 0)) == Op::And)
      for (Term Part : S.operands(S.operand(T, 0)))
        Reached.insert(B.negate(Part));
    else
      Disjuncts.push_back(T);
  }
  return Disjuncts;
}

static void addGuards(const Terms::Store &S, Term Disjunct,
                      std::vector<Linear> &Guards) {
  bool Negated = S.op(Disjunct) == Op::Not;
  Term Atom = Negated ? S.operand(Disjunct, 0) : Disjunct;
  bool IsEquation = S.op(Atom) == Op::Eq && Negated &&
                    S.sort(S.operand(Atom, 0)) == Sort::Int;
  if (S.op(Atom) != Op::Le && !IsEquation)
    return;
  Linear Sum = Linear::ofComparison(S, Atom);
  if (Negated)
    Guards.push_back(Sum);
  Sum.scale(-1);
  Sum.Constant += !Negated;
  if (!Negated || IsEquation)
    Guards.push_back(Sum);
}

Prenex::Prenex(Terms &Arena, Term Forall) {
  Builder B(Arena);
  const Terms::Store &S = B.store();
  llvm::append_range(Variables, S.boundVariables(Forall));
  TermList Disjuncts = disjunctsOf(B, S.body(Forall));
  auto IsInner = [&](Term T) {
    return S.op(T) == Op::Forall && !S.isClosed(T);
  };
  auto IsTaken = [&](Term V) {
    return llvm::is_contained(Variables, V) ||
           llvm::is_contained(S.freeVariables(Forall), V);
  };
  while (S.triggers(Forall).empty() &&
         llvm::count_if(Disjuncts, IsInner) == 1) {
    Term Inner = *llvm::find_if(Disjuncts, IsInner);
    if (!S.triggers(Inner).empty() ||
        llvm::any_of(S.boundVariables(Inner), IsTaken))
      break;
    llvm::append_range(Variables, S.boundVariables(Inner));
    llvm::erase(Disjuncts, Inner);
    Disjuncts.append(disjunctsOf(B, S.body(Inner)));
  }
  Body = B.any(Disjuncts);
  for (Term Disjunct : Disjuncts)
    addGuards(S, Disjunct, Guards);
}

} // namespace proviso::solver
