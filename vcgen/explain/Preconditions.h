// The `requires` that would mend a failure.
//
// Candidates are made from the parameters, the weakest first: that a pointer is
// valid, that two are separated, that a number has a bound. One is offered if
// the obligation is proved with it, and can still be reached.

#ifndef PROVISO_VCGEN_EXPLAIN_PRECONDITIONS_H
#define PROVISO_VCGEN_EXPLAIN_PRECONDITIONS_H

#include "vcgen/Unit.h"

namespace proviso::vcgen {

/// For a function that is not proved: fix-its, each of which mends something.
std::vector<Message> suggestPreconditions(const Unit &Subject,
                                          const Options &Opts);

} // namespace proviso::vcgen

#endif
