// Decides formulas over small domains by trying every assignment. It shares no
// code with the procedures or with the solver's evaluator.

#ifndef PROVISO_TEST_SOLVER_SUPPORT_BRUTEFORCE_H
#define PROVISO_TEST_SOLVER_SUPPORT_BRUTEFORCE_H

#include "proviso/Solver.h"

#include <functional>
#include <map>

namespace proviso::solver::test {

/// A sequence, or an integer or a truth value as a sequence of one.
using Plain = std::vector<std::int64_t>;

/// Each constant and variable must have a finite range. A constant sequence
/// takes the values of up to LongestSequence entries, and no formula may depend
/// on a read beyond the ends or on a division by zero.
class BruteForce {
public:
  static constexpr int LongestSequence = 2;

  BruteForce(const Terms &Arena, std::vector<Term> Constants)
      : Arena(Arena), Constants(std::move(Constants)) {}

  Answer decide(Term Formula);
  /// The least and the greatest value of \p T where \p Formula holds.
  Range rangeOf(Term T, Term Formula);

private:
  bool forSome(std::span<const Term> Names, const std::function<bool()> &Holds);
  std::vector<Plain> domainOf(Term Name) const;
  Plain evaluate(Term T);
  Plain sequence(Term T);
  std::int64_t number(Term T) { return evaluate(T).at(0); }

  const Terms &Arena;
  std::vector<Term> Constants;
  std::map<Term, Plain> Values;
};

} // namespace proviso::solver::test

#endif
