// Proposing a measure for a function that calls itself and has no `decreases`
// clause. As for a loop's variant, infer/Houdini.h picks one that falls at
// every call.

#ifndef PROVISO_VCGEN_INFER_MEASURES_H
#define PROVISO_VCGEN_INFER_MEASURES_H

#include "vcgen/lower/Calls.h"

namespace proviso::vcgen {

/// Returns whether some guess is in force.
Term guessMeasures(Lowering &L, const Invocation &Call, Term MustEnd);

} // namespace proviso::vcgen

#endif
