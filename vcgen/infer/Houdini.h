// Which guesses hold. Assume them all, drop each that cannot be proved, and
// repeat: what is left is the largest inductive set (Flanagan and Leino).

#ifndef PROVISO_VCGEN_INFER_HOUDINI_H
#define PROVISO_VCGEN_INFER_HOUDINI_H

#include "vcgen/ir/Passify.h"
#include "vcgen/ir/Task.h"

namespace proviso::vcgen {

/// The largest inductive set of invariants, and one variant for each loop.
std::vector<bool> strongestGuesses(Task &Unit, unsigned Effort);
/// Every obligation is proved with \p Kept. Yields the guesses that the proof
/// cannot spare, as an annotation to insert before each loop.
std::vector<Message> suggestionsFor(Task &Unit, std::vector<bool> Kept,
                                    unsigned Effort);
/// The obligations with these guesses in force, their own among them.
Conditions passifyWith(const Task &Unit, const std::vector<bool> &Kept);

} // namespace proviso::vcgen

#endif
