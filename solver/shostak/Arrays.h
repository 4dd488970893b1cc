// What Reduction leaves of arrays: deferred reads, and equations. A true
// equation is instantiated at the indices where its sides are read or written,
// as in Bradley, Manna and Sipma's array property fragment. A false one gets
// an index at which its sides differ.

#ifndef PROVISO_SOLVER_SHOSTAK_ARRAYS_H
#define PROVISO_SOLVER_SHOSTAK_ARRAYS_H

#include "solver/search/Round.h"

namespace proviso::solver {

class Arrays {
public:
  void check(Round &R);

private:
  void checkEquation(Round &R, Term Equation);
  Term witnessOf(Round &R, Term Equation);

  llvm::DenseMap<Term, Term> Witnesses;
  llvm::DenseSet<std::pair<Term, Term>> Instantiated;
};

} // namespace proviso::solver

#endif
