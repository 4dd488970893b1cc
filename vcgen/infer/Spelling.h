// From a term over the program's variables back to ACSL.

#ifndef PROVISO_VCGEN_INFER_SPELLING_H
#define PROVISO_VCGEN_INFER_SPELLING_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// The term as an annotation of the active function's innermost loop. Empty if
/// ACSL has no words for it there.
std::string spell(Lowering &L, Term T);

} // namespace proviso::vcgen

#endif
