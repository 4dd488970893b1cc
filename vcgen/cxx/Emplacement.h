// The object that `emplace` and its like make from their arguments.
//
// The library's own placement `new` says which constructor and conversions the
// compiler chose. It is run on a temporary, whose bytes then go to their place,
// so a constructor that throws leaves the container as it was.

#ifndef PROVISO_VCGEN_CXX_EMPLACEMENT_H
#define PROVISO_VCGEN_CXX_EMPLACEMENT_H

#include "vcgen/lower/Calls.h"

namespace proviso::vcgen {

/// \p T must be plain. The temporary ends with the current block.
Place makeFromArguments(Lowering &L, const Invocation &Call, clang::QualType T);

} // namespace proviso::vcgen

#endif
