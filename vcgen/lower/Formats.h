// The arguments of `printf` and its family, against the format string.

#ifndef PROVISO_VCGEN_LOWER_FORMATS_H
#define PROVISO_VCGEN_LOWER_FORMATS_H

#include "vcgen/lower/Calls.h"

namespace proviso::vcgen {

/// Each `%s` needs a string. It refuses a format that is no literal, that
/// writes, or whose conversions do not fit the arguments.
void requireFormat(Lowering &L, const Invocation &Call);

} // namespace proviso::vcgen

#endif
