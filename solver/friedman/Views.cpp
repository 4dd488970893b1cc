#include "solver/friedman/Views.h"

#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

ArrayReads::ArrayReads(Candidate &C) : C(C), S(C.terms().store()) {
  C.budget().spend(C.relevantTerms().size());
  for (Term T : C.relevantTerms())
    if (S.op(T) == Op::Access && S.kind(T) != SortKind::Array)
      Reads[keyOf(S.operand(T, 0))].push_back(T);
}

ArrayReads::Key ArrayReads::keyOf(Term Array) const {
  if (S.op(Array) != Op::Access)
    return {C.classOf(Array), Term::False};
  return {C.classOf(S.operand(Array, 0)), C.classOf(S.operand(Array, 1))};
}

/// The arrays from which \p Array may have its cells.
void ArrayReads::appendSources(Term Array, TermList &Sources) const {
  TermSpan X = S.operands(Array);
  if (S.op(Array) == Op::Change) {
    Sources.push_back(X[0]);
  } else if (S.op(Array) == Op::Ite) {
    for (bool Branch : {true, false})
      if (C.truthOf(X[0]) != !Branch)
        Sources.push_back(X[Branch ? 1 : 2]);
  } else if (S.op(Array) == Op::Lambda) {
    forEachSubterm(S, X[1], [&](Term T) {
      if (S.isClosed(T) && S.sort(T) == S.sort(Array))
        Sources.push_back(T);
      return !S.isClosed(T);
    });
  } else if (S.op(Array) == Op::Access) {
    Term Outer = X[0];
    TermSpan Parts = S.operands(Outer);
    if (S.op(Outer) == Op::Change && C.classOf(Parts[1]) == C.classOf(X[1])) {
      Sources.push_back(Parts[2]);
    } else if (S.op(Outer) == Op::Lambda) {
      Sources.push_back(
          C.terms().substitute(Parts[1], Parts.first(1), X.last(1)));
    } else {
      TermList Earlier;
      appendSources(Outer, Earlier);
      for (Term Source : Earlier)
        Sources.push_back(Builder(C.terms()).access(Source, X[1]));
    }
  }
}

TermList ArrayReads::beneath(Term View) {
  TermList Found, Pending{S.operand(View, 0)};
  llvm::SmallDenseSet<Term, 16> SeenArrays;
  llvm::SmallDenseSet<Key, 16> SeenKeys;
  while (!Pending.empty() && C.budget().spend(10)) {
    Term Array = Pending.pop_back_val();
    if (!SeenArrays.insert(Array).second)
      continue;
    if (Key Name = keyOf(Array); SeenKeys.insert(Name).second)
      Found.append(Reads.lookup(Name));
    appendSources(Array, Pending);
  }
  return Found;
}

} // namespace proviso::solver
