// Seeded formulas over domains small enough for brute force.

#ifndef PROVISO_TEST_SOLVER_SUPPORT_RANDOMFORMULAS_H
#define PROVISO_TEST_SOLVER_SUPPORT_RANDOMFORMULAS_H

#include "proviso/Terms.h"

#include <random>

namespace proviso::solver::test {

/// What may occur beside linear arithmetic.
struct Language {
  bool Quantifiers = false, Products = false, Sequences = false;
};

class RandomFormulas {
public:
  RandomFormulas(Terms &Arena, unsigned Seed, Language Allowed);

  /// A conjunction that is about as often satisfiable as not.
  Term problem();
  Term formula(int Depth);
  Term integer(int Depth);
  std::vector<Term> constants() const;

private:
  int between(int Low, int High) {
    return Low + static_cast<int>(Random() % (High - Low + 1));
  }
  Term oneOf(const std::vector<Term> &List) {
    return List[Random() % List.size()];
  }
  Term number(int Low, int High) { return Arena.number(between(Low, High)); }
  Term sequence(int Depth);
  Term quantified(int Depth);
  Term sequenceAtom();

  Terms &Arena;
  std::mt19937 Random;
  Language Allowed;
  std::vector<Term> Integers, Sequences;
};

} // namespace proviso::solver::test

#endif
