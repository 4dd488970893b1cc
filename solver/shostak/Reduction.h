// Brings a formula to the form that the search works on. Each ACCESS is pushed
// through CHANGE, choices and lambdas down to an array that is a symbol
// (Shostak, section 6), small definitions are inlined, and masks become
// remainders. So facts about different states of a memory meet in reads of the
// same few arrays.

#ifndef PROVISO_SOLVER_SHOSTAK_REDUCTION_H
#define PROVISO_SOLVER_SHOSTAK_REDUCTION_H

#include "solver/terms/Builder.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::solver {

/// Whether \p T is a Change, a Lambda or a choice of arrays, or a read of one.
bool isComposite(const Terms::Store &S, Term T);

/// A read that is not pushed down yet. It stands for itself until it matters.
inline bool isDeferred(const Terms::Store &S, Term T) {
  return S.op(T) == Op::Access && isComposite(S, T);
}

class Reduction {
public:
  explicit Reduction(Terms &Arena) : B(Arena), S(Arena.store()) {}

  /// An equal term. A read goes only so many writes down, and a read that
  /// yields an array none.
  Term operator()(Term T);
  /// A term equal to \p Deferred that is pushed further down.
  Term advance(Term Deferred);

  /// Lets the predicates of \p Lemma stay applications, by which it is
  /// triggered.
  void keepPredicatesOf(Term Lemma);
  bool isRecursive(Symbol F);
  /// That the arguments of \p Application suit the formals of its symbol.
  Term argumentsFit(Term Application);
  /// The body of its symbol, for the arguments of \p Application.
  Term bodyFor(Term Application);

private:
  Term rebuild(Term T, TermSpan Operands);
  Term readPath(Term Array, TermSpan Path, unsigned Fuel);
  Term readChange(Term Change, TermSpan Path, unsigned Fuel);
  Term read(Term Array, Term Index, unsigned Fuel);
  Term accessPath(Term Array, TermSpan Path);
  bool isInlined(Symbol F);
  bool isTrigger(Term Application) const;
  Term masked(Term T, const Integer &Mask);
  Term compareLeaves(Term Comparison, unsigned Depth);
  bool hasNumericLeaves(Term Choice);

  Builder B;
  const Terms::Store &S;
  llvm::DenseMap<Term, Term> Done, Comparisons, NumericLeaves;
  /// By the read as it would be written.
  llvm::DenseMap<Term, Term> Reads;
  llvm::DenseMap<Symbol, bool> Recursive, Inlined;
  llvm::DenseSet<Symbol> Kept;
};

} // namespace proviso::solver

#endif
