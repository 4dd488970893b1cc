// Lowering a whole unit, as often as its survey needs.

#ifndef PROVISO_VCGEN_LOWER_UNITS_H
#define PROVISO_VCGEN_LOWER_UNITS_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// Throws a Refusal for what is not modelled. \p Inspect is called at the end
/// of each pass, and only what it learns in the last one is of use.
std::unique_ptr<Task>
lowerUnit(const Unit &Subject, const Options &Opts, Mode Purpose = {},
          llvm::function_ref<void(Lowering &)> Inspect = nullptr);

} // namespace proviso::vcgen

#endif
