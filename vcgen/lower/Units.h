// Lowering a whole unit, as often as its survey needs.

#ifndef PROVISO_VCGEN_LOWER_UNITS_H
#define PROVISO_VCGEN_LOWER_UNITS_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// Throws a Refusal for what is not modelled.
std::unique_ptr<Task> lowerUnit(const Unit &Subject, const Options &Opts,
                                Mode Purpose = {});

} // namespace proviso::vcgen

#endif
