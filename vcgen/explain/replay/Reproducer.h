// A program that fails on a counterexample: the user's source, a run-time check
// where no sanitizer would see the error, and a `main` that builds the input.

#ifndef PROVISO_VCGEN_EXPLAIN_REPLAY_REPRODUCER_H
#define PROVISO_VCGEN_EXPLAIN_REPLAY_REPRODUCER_H

#include "vcgen/explain/replay/Input.h"

namespace proviso::vcgen {

/// Empty unless the program is sure to show that \p Broken fails. \p Summary is
/// the input as the user is shown it.
std::string writeReproducer(const Unit &Subject, const Task &Lowered,
                            const Check &Broken, const ConcreteInput &Input,
                            const std::string &Summary);

} // namespace proviso::vcgen

#endif
