// Which values a counterexample can show.

#ifndef PROVISO_VCGEN_LOWER_WATCHES_H
#define PROVISO_VCGEN_LOWER_WATCHES_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// The parameters, what they point to, and the globals, as they are on entry.
void watchInputs(Lowering &L);
/// A local variable, as it is where an obligation fails.
void watchLocal(Lowering &L, const std::string &Name, const Place &P);

} // namespace proviso::vcgen

#endif
