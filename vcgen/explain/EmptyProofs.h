// Proofs that hold only because their assumptions cannot.
//
// Each clause that is taken on trust is probed for a contradiction with what is
// known before it, on a budget that is a small share of the unit's proofs. Code
// that a satisfiable precondition makes dead, such as a defensive test, is no
// cause for a warning.

#ifndef PROVISO_VCGEN_EXPLAIN_EMPTYPROOFS_H
#define PROVISO_VCGEN_EXPLAIN_EMPTYPROOFS_H

#include "vcgen/prove/Attempt.h"

namespace proviso::vcgen {

/// Whether the task has a set of axioms that no other unit has claimed.
bool claimAxioms(FileFacts &File, const Task &Lowered);

/// A warning and its notes for each contradiction found.
std::vector<std::vector<Message>> findEmptyProofs(Attempt &Main,
                                                  bool WithAxioms);

} // namespace proviso::vcgen

#endif
