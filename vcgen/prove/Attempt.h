// The obligations of one lowering of a unit, and what became of each.

#ifndef PROVISO_VCGEN_PROVE_ATTEMPT_H
#define PROVISO_VCGEN_PROVE_ATTEMPT_H

#include "vcgen/Unit.h"
#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

class Attempt {
public:
  /// Settles the task's guesses unless \p Given does, and makes its
  /// obligations.
  Attempt(std::unique_ptr<Task> Lowered, const Options &Opts,
          std::vector<bool> Given = {});

  /// Solves obligations until they have cost enough to be worth sharing among
  /// threads, and splits the rest into batches.
  void solveUntilHard(ProofStore *Store);
  /// The split depends on the obligations and their steps, never on the
  /// threads.
  unsigned batchCount() const { return Batches.size(); }
  void solve(unsigned Batch, ProofStore *Store);
  /// Solves until one is not proved. Returns whether all are.
  bool provesAll(ProofStore *Store);
  bool isProved() const;

  std::unique_ptr<Task> Unit;
  /// Which guesses are in force.
  std::vector<bool> Kept;
  Conditions Known;
  /// One for each obligation, as are the premises that its proof used.
  std::vector<ObligationResult> Results;
  std::vector<std::vector<unsigned>> Supports;

private:
  void settle(Prover &P, unsigned Index, ProofStore *Store, bool Explain);
  void refuted(Prover &P, const Obligation &O, ObligationResult &Out);

  const Options &Opts;
  std::vector<std::vector<unsigned>> Batches;
  /// Whether an obligation before the batches spent many steps in vain.
  bool IsLost = false;
};

} // namespace proviso::vcgen

#endif
