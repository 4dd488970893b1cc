// What a loop changes, and forgetting no more than that at its head.

#ifndef PROVISO_VCGEN_LOWER_LOOPFRAME_H
#define PROVISO_VCGEN_LOWER_LOOPFRAME_H

#include "vcgen/lower/Memory.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::vcgen {

class LoopFrame {
public:
  /// Make it just before the first iteration is lowered.
  explicit LoopFrame(Lowering &L);

  /// Reads the code from which \p Latch can be reached, the bodies of inner
  /// loops included. What only a path out of the loop changes does not count.
  void analyze(BlockId Latch);

  /// Emits the havoc at the head. \p Written is the `loop assigns` clause.
  void forget(const acsl::Locations *Written, LabelId Entry);
  /// At the latch: that the clause holds.
  void require(const acsl::Locations &Written, LabelId Entry);

  /// The variables from outside that change, planes included.
  TermList Changed;
  /// The blocks of an iteration that repeats.
  std::vector<BlockId> Blocks;
  std::vector<Effect> Effects;

  bool changes(Term Variable) const {
    return ChangedSet.contains(Variable.id());
  }
  /// Whether \p T has the same value in each iteration.
  bool isFixed(Term T) const;
  bool isInner(Term Variable) const;
  /// \p T with the loop's own variables that are assigned once written out.
  Term expanded(Term T) const;

private:
  std::set<BlockId> reaching(BlockId Latch, bool ThroughInnerLoops) const;
  std::vector<Region> regionsOf(const acsl::Locations &Written, LabelId Entry);
  void forgetComputed(Plane P);
  void forgetInitialized(Plane P);
  void forgetHeap();

  Lowering &L;
  Program &Code;
  std::size_t FirstVariable, FirstBlock, FirstEffect;
  llvm::DenseSet<solver::Term> ChangedSet, MadeInside;
  /// Null for a variable that has several values or an arbitrary one.
  llvm::DenseMap<solver::Term, Term> Definitions;
  /// The writes to objects that outlive an iteration, with fixed bounds.
  std::vector<Region> Writes;
  /// Those whose object may differ from one iteration to the next.
  std::vector<Region> Scattered;
  bool WritesAll = false;
};

/// That memory is as it was at \p Before, outside \p Allowed.
void requireUnchanged(Lowering &L, llvm::ArrayRef<Plane> Planes,
                      llvm::ArrayRef<Region> Allowed, LabelId Before,
                      Check What);

} // namespace proviso::vcgen

#endif
