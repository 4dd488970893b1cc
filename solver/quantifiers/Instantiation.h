// Chooses the instances of the universal formulas that a candidate relies on,
// cheapest first. An instance costs more the more lemmas deep its terms are,
// and less if the candidate is known to violate it.

#ifndef PROVISO_SOLVER_QUANTIFIERS_INSTANTIATION_H
#define PROVISO_SOLVER_QUANTIFIERS_INSTANTIATION_H

#include "solver/quantifiers/Matching.h"

namespace proviso::solver {

/// Analyses each formula once, for all the searches of a solver.
class TriggerCache {
public:
  explicit TriggerCache(Terms &Arena) : Arena(Arena) {}
  Triggers &of(Term Forall) {
    std::unique_ptr<Triggers> &Known = Analysed[Forall];
    if (!Known)
      Known = std::make_unique<Triggers>(Arena, Forall);
    return *Known;
  }

private:
  Terms &Arena;
  llvm::DenseMap<Term, std::unique_ptr<Triggers>> Analysed;
};

/// The relevant universal formulas that the candidate holds true.
TermList universalsOf(const Round &R, const Terms::Store &S);

class Instantiation {
public:
  Instantiation(TriggerCache &Cache, unsigned LastGeneration)
      : Cache(Cache), LastGeneration(LastGeneration) {}

  /// Adds cheap instances of the formulas that are no lemmas. Says whether the
  /// round should end with them.
  bool matchFacts(Round &R);
  /// Goes on to the lemmas and to dearer instances.
  void matchTheRest(Round &R);
  /// For formulas that no pattern serves, tries the terms of the right sort.
  void enumerate(Round &R);
  /// Adds the instance at \p Values, in the order of the prenex form.
  bool instantiateAt(Round &R, Term Forall, TermSpan Values,
                     unsigned Generation);
  /// Whether the last match left out an instance of an axiom as too deep.
  bool hasCutAxiomShort() const { return CutAxiomShort; }

private:
  struct Offer {
    Term Forall;
    Hit How;
    unsigned Cost;
    std::uint64_t Key;
    std::size_t Position;
  };

  /// What the last narrow matching of a formula cost, and when it was.
  struct Expense {
    std::uint64_t Steps = 0;
    unsigned When = 0;
  };

  bool gather(Round &R, Term Forall, Reach How, std::uint64_t Steps);
  void gatherIfAffordable(Round &R, Term Forall);
  bool add(Round &R, Term Forall, const Hit &How);
  bool accept(Round &R, unsigned Dearest);

  TriggerCache &Cache;
  unsigned LastGeneration;
  unsigned Rounds = 0;
  bool CutAxiomShort = false;
  llvm::DenseSet<std::uint64_t> Taken;
  llvm::DenseMap<Term, Expense> Expenses;
  // Of the current round.
  std::vector<Offer> Offers;
  TermList Unfinished;
};

} // namespace proviso::solver

#endif
