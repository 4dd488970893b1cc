// From a rational solution towards an integer one: the GCD test, rounding,
// Gomory's cuts (Shostak, section 3) and branching.

#ifndef PROVISO_SOLVER_ARITHMETIC_INTEGRALITY_H
#define PROVISO_SOLVER_ARITHMETIC_INTEGRALITY_H

#include "solver/arithmetic/Inequalities.h"

namespace proviso::solver {

class Integrality {
public:
  Integrality(Cdcl &Sat, Inequalities &Atoms)
      : Sat(Sat), Atoms(Atoms), Tableau(Atoms.simplex()) {}

  /// Says whether all values are integers. If not, it leaves the search a
  /// conflict, a cut, a branch or better values to go on with.
  bool enforce(Budget &Steps);

private:
  using Row = Simplex::Row;

  bool failsGcdTest(const Row &R);
  bool patch(const Row &R);
  bool roundWithinCube(Budget &Steps);
  bool cut(const Row &R);
  void branch(llvm::ArrayRef<const Row *> Fractional);

  Cdcl &Sat;
  Inequalities &Atoms;
  Simplex &Tableau;
  std::uint64_t Calls = 0;
};

} // namespace proviso::solver

#endif
