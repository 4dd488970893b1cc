// The range-based `for`.

#ifndef PROVISO_VCGEN_CXX_RANGEFOR_H
#define PROVISO_VCGEN_CXX_RANGEFOR_H

#include "vcgen/lower/Lowering.h"

#include "clang/AST/StmtCXX.h"

namespace proviso::vcgen {

/// Over an array or a library's sequence, it is a counted loop, which needs no
/// variant. Over anything else it is the loop that the language defines.
void lowerRangeFor(Lowering &L, const clang::CXXForRangeStmt &S);

} // namespace proviso::vcgen

#endif
