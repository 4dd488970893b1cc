// A bug, or a weak annotation?
//
// Behind a loop's invariant or a callee's contract, a state that fails need not
// be reachable. So the unit is lowered again with its loops unrolled and its
// callees inlined, as in bounded model checking (Clarke, Kroening and Lerda).
// There every model is a run, and a proof covers every short run.

#ifndef PROVISO_VCGEN_EXPLAIN_INPUTSEARCH_H
#define PROVISO_VCGEN_EXPLAIN_INPUTSEARCH_H

#include "vcgen/Errands.h"
#include "vcgen/prove/Attempt.h"

#include <set>

namespace proviso::vcgen {

struct Mode;

class InputSearch {
public:
  /// \p Main must outlive the last call. Its results get the findings.
  InputSearch(const Unit &Subject, const Options &Opts, Attempt &Main,
              Errands &Away);

  Work tryShortRuns() { return search(ShortRun); }
  /// Whether no further invariant could mend the unit.
  bool isWrong() const { return IsWrong; }
  /// Tries longer runs, and says what became of each open obligation. Adds the
  /// failure of an obligation that had seemed to hold.
  Work conclude();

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

  static constexpr unsigned ShortRun = 3;

  /// Lowers the runs and hands them to \p Examine, unless they are refused.
  Work withRuns(Mode Purpose, llvm::function_ref<void(Runs &)> Examine);
  Work search(unsigned Depth);
  void search(Runs &All, Target &T);
  void searchWithoutInvariants(Runs &All, Target &Blamed);
  void noteWeakness(const Target &T) const;

  const Unit &Subject;
  const Options &Opts;
  Attempt &Main;
  Errands &Away;
  std::vector<Target> Targets;
  std::set<const clang::FunctionDecl *> ContractedCallees;
  std::int64_t StepsLeft;
  /// Whether longer runs are likely to be cheap.
  bool IsCheap = false;
  bool IsWrong = false, HasLoops = false;
};

} // namespace proviso::vcgen

#endif
