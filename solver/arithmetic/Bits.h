// Bit operations and powers of two, over the integers. A candidate that gets
// one wrong first meets facts of linear arithmetic, then the case of one
// operand's value, and only then the single bits.

#ifndef PROVISO_SOLVER_ARITHMETIC_BITS_H
#define PROVISO_SOLVER_ARITHMETIC_BITS_H

#include "solver/search/Theory.h"

namespace proviso::solver {

class Bits final : public Theory {
public:
  Procedure procedure() const override { return Procedure::Shostak; }
  void notice(Candidate &C, Term T) override;
  void check(Candidate &C) override;

private:
  void checkOperation(Candidate &C, Term T);
  void checkPower(Candidate &C, Term T);
  void checkShift(Candidate &C, Term T);
  void checkEquation(Candidate &C, Term T);
  const TermList &bitsOf(Candidate &C, Term T, unsigned Width);

  llvm::DenseMap<Term, unsigned> Violations;
  /// Least significant first; the last is the sign.
  std::map<std::pair<Term, unsigned>, TermList> Expansions;
};

} // namespace proviso::solver

#endif
