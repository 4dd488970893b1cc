// What a proof lacked, as far as the form of its obligation tells.

#ifndef PROVISO_VCGEN_EXPLAIN_MISSINGFACTS_H
#define PROVISO_VCGEN_EXPLAIN_MISSINGFACTS_H

#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

/// The note for an obligation on which the solver gave up for \p Reason.
std::string explainUnknown(const Prover &P, const Obligation &O,
                           const std::string &Reason);

/// If a loop or a call changes a variable that the goal depends on, and nothing
/// is known of its new value: a note that names it.
std::optional<Message> noteForgottenVariable(const Prover &P,
                                             const Obligation &O);

} // namespace proviso::vcgen

#endif
