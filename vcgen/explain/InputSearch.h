// A bug, or a weak annotation?
//
// Behind a loop's invariant or a callee's contract, a state that fails need not
// be reachable. So the unit is lowered again with its loops unrolled and its
// callees inlined, as in bounded model checking (Clarke, Kroening and Lerda).
// There every model is a run, and a proof covers every short run.

#ifndef PROVISO_VCGEN_EXPLAIN_INPUTSEARCH_H
#define PROVISO_VCGEN_EXPLAIN_INPUTSEARCH_H

#include "vcgen/prove/Attempt.h"

namespace proviso::vcgen {

class InputSearch {
public:
  /// \p Main must outlive the last call. Its results get the findings.
  InputSearch(const Unit &Subject, const Options &Opts, Attempt &Main);

  /// Tries short runs. Returns whether the unit is now known to be wrong, so
  /// that no further invariant could mend it.
  bool findsQuickly();
  /// Tries longer runs, and says what became of each open obligation. Returns
  /// the failures of obligations that had seemed to hold.
  std::vector<ObligationResult> conclude();

private:
  /// An obligation that is not proved.
  struct Target {
    const Obligation *Origin;
    const Check *What;
    ObligationResult *Result;
    bool IsBroken = false;
    /// The solver gave up on a run, so longer ones are not tried.
    bool IsHard = false;
    /// No run of so many iterations breaks it.
    unsigned Cleared = 0;
  };
  class Runs;

  /// Returns whether longer runs are likely to be cheap.
  bool search(unsigned Depth);
  void search(Runs &All, Target &T);
  std::vector<ObligationResult> searchWithoutInvariants(Target &Blamed);
  void noteWeakness(const Target &T) const;

  const Unit &Subject;
  const Options &Opts;
  Attempt &Main;
  std::vector<Target> Targets;
  std::int64_t StepsLeft;
  bool IsCheap = true, IsWrong = false, HasLoops = false;
};

} // namespace proviso::vcgen

#endif
