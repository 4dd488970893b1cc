// Shostak's loop. Clause learning, in the place of the paper's disjunctive
// normal form, finds a solution of the linear problem; the lemmas that it
// violates are added; and the search goes on from what it has learned.

#ifndef PROVISO_SOLVER_SEARCH_SEARCH_H
#define PROVISO_SOLVER_SEARCH_SEARCH_H

#include "solver/Waterfall.h"
#include "solver/model/Evaluator.h"
#include "solver/quantifiers/Instantiation.h"

namespace proviso::solver {

/// What all the searches of one solver share.
struct Workshop {
  Workshop(Terms &Arena, const Settings &Options)
      : Arena(Arena), Stages(Arena, Options), Reduce(Arena), Triggers(Arena) {}

  /// Decides by a search of its own, within \p Steps.
  Decider decider(Budget &Steps);

  Terms &Arena;
  Waterfall Stages;
  Reduction Reduce;
  TriggerCache Triggers;
  /// By formula: the constants that witness its falsity.
  llvm::DenseMap<Term, TermList> Skolems;
  /// How many deciders are at work, one within the other.
  unsigned Nesting = 0;
};

enum class Aim : std::uint8_t {
  /// Stops as soon as it sees no way to a refutation.
  Proof,
  /// A proof, or a model if one turns up.
  Either,
  SmallModel
};

struct Outcome {
  Result Summary;
  /// After Sat.
  std::optional<Model> Meanings;
};

class Search {
public:
  Search(Workshop &Shared, bool ForSmallModels)
      : Shared(Shared), Encoded(Shared.Arena, !ForSmallModels) {}

  void add(const Assertion &A);
  void openScope(Budget &Steps);
  void closeScope();

  /// Leaves its lemmas in the innermost scope. Gives up if \p Stop, which is
  /// asked between rounds, says so.
  Outcome run(Aim Purpose, Budget &Steps, llvm::function_ref<bool()> Stop = {});

private:
  class Loop;

  void assume(Term Formula, Origin From, LabelSet Labels);
  /// What unfolding or a witness makes of the literal \p Signed.
  std::optional<Term> consequenceOf(Term Signed);

  Workshop &Shared;
  Encoding Encoded;
  /// As given.
  std::vector<Term> Facts;
  /// The conjuncts of all that is asserted. Their consequences are, too.
  llvm::SetVector<Term> Assumed;
  std::vector<std::pair<std::size_t, std::size_t>> Scopes;
};

} // namespace proviso::solver

#endif
