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
  Candidate &C;
  const Terms::Store &S;
  /// By the class of the array.
  llvm::DenseMap<Term, TermList> Reads, Members;
};

} // namespace proviso::solver

#endif
