// From a model back to the user's source.

#ifndef PROVISO_VCGEN_PROVE_COUNTEREXAMPLE_H
#define PROVISO_VCGEN_PROVE_COUNTEREXAMPLE_H

#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

/// What the obligation's last model rests on that is not modelled, or null.
const char *approximationIn(const Prover &P, const Obligation &O);

/// Right after the prover has refuted the obligation: fills in the values and
/// the path, from as small a model as it finds. \p OnSmallest may read that
/// model.
void describeCounterexample(Prover &P, const Obligation &O,
                            ObligationResult &Out,
                            llvm::function_ref<void()> OnSmallest = nullptr);

} // namespace proviso::vcgen

#endif
