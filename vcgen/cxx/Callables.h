// A callable that a library's algorithm applies to each element of a range, or
// to each two of them.
//
// It is lowered once, on an arbitrary element, which yields its obligations and
// its result as a function of the element's position. That is exact as long as
// it changes nothing, and reads nothing that the algorithm changes.

#ifndef PROVISO_VCGEN_CXX_CALLABLES_H
#define PROVISO_VCGEN_CXX_CALLABLES_H

#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"

namespace proviso::vcgen {

/// The array of results for an entry that has a `calls` clause.
Term applyToEachElement(Lowering &L, const Invocation &Call,
                        const BoundContract &Entry);

} // namespace proviso::vcgen

#endif
