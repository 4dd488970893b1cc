// The compiler's functions on integers: checked arithmetic, and counting and
// swapping bits.

#ifndef PROVISO_VCGEN_LOWER_INTEGERBUILTINS_H
#define PROVISO_VCGEN_LOWER_INTEGERBUILTINS_H

#include "vcgen/lower/Calls.h"

namespace proviso::vcgen {

/// Nothing, if the callee is none of them.
std::optional<Value> lowerIntegerBuiltin(Lowering &L, const Invocation &Call);

} // namespace proviso::vcgen

#endif
