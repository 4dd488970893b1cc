// Ties sequences that are views of arrays to what is read from those arrays.

#ifndef PROVISO_SOLVER_FRIEDMAN_VIEWS_H
#define PROVISO_SOLVER_FRIEDMAN_VIEWS_H

#include "solver/search/Theory.h"

namespace proviso::solver {

/// The relevant reads of arrays, for one candidate.
class ArrayReads {
public:
  explicit ArrayReads(Candidate &C);

  /// The reads of the array of \p View and of those that it was made from,
  /// which the search would not carry up to it.
  TermList beneath(Term View);

private:
  /// An array's class, or for a row those of its array and its index: the
  /// search may know only an equal row.
  using Key = std::pair<Term, Term>;
  Key keyOf(Term Array) const;
  void appendSources(Term Array, TermList &Sources) const;

  Candidate &C;
  const Terms::Store &S;
  llvm::DenseMap<Key, TermList> Reads;
};

} // namespace proviso::solver

#endif
