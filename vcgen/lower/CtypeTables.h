// glibc's <ctype.h> turns `isalpha(c)` into a look-up in a table. The look-up
// is lowered as the call that it stands for, so that one contract serves both.

#ifndef PROVISO_VCGEN_LOWER_CTYPETABLES_H
#define PROVISO_VCGEN_LOWER_CTYPETABLES_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// Nothing unless \p E is such a look-up.
std::optional<Value> lowerCtypeLookup(Lowering &L, const clang::Expr &E);

} // namespace proviso::vcgen

#endif
