// Proposing annotations for a loop. Each is emitted like a written one, under a
// flag; infer/Houdini.h finds the flags that can stay on. So nothing here has
// to be right, only likely.

#ifndef PROVISO_VCGEN_INFER_GUESSES_H
#define PROVISO_VCGEN_INFER_GUESSES_H

#include "vcgen/lower/LoopFrame.h"

namespace proviso::vcgen {

struct CutLoop {
  clang::SourceLocation Location;
  LabelId Entry;
  /// Where invariants are proved on entry, assumed, and proved again.
  BlockId Before, Head = BlockId::None, Latch = BlockId::None;
  LabelId Current = {};
};

/// Both leave the latch as the current block.
void guessInvariants(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame);
/// Returns whether some guess is in force.
Term guessVariants(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame,
                   Term MustEnd);

} // namespace proviso::vcgen

#endif
