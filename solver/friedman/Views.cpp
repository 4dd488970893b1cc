#include "solver/friedman/Views.h"

#include "solver/terms/Traversal.h"

namespace proviso::solver {

ArrayReads::ArrayReads(Candidate &C) : C(C), S(C.terms().store()) {
  C.budget().spend(C.relevantTerms().size());
  for (Term T : C.relevantTerms()) {
    if (S.kind(T) == SortKind::Array)
      Members[C.classOf(T)].push_back(T);
    if (S.op(T) == Op::Access)
      Reads[C.classOf(S.operand(T, 0))].push_back(T);
  }
}

TermList ArrayReads::beneath(Term View) {
  Term Top = S.operand(View, 0);
  TermList Found, Pending{Top};
  llvm::SmallDenseSet<Term, 16> SeenArrays, SeenClasses;
  while (!Pending.empty()) {
    Term Array = Pending.pop_back_val();
    if (!SeenArrays.insert(Array).second)
      continue;
    if (Term Class = C.classOf(Array); SeenClasses.insert(Class).second) {
      Found.append(Reads.lookup(Class));
      Pending.append(Members.lookup(Class));
    }
    if (S.op(Array) == Op::Change)
      Pending.push_back(S.operand(Array, 0));
    else if (S.op(Array) == Op::Lambda)
      forEachSubterm(S, S.body(Array), [&](Term T) {
        if (S.isClosed(T) && S.sort(T) == S.sort(Top))
          Pending.push_back(T);
        return !S.isClosed(T);
      });
  }
  C.budget().spend(5 * SeenArrays.size() + Found.size());
  return Found;
}

} // namespace proviso::solver
