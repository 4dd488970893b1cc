// From a model back to the user's source.

#ifndef PROVISO_VCGEN_PROVE_COUNTEREXAMPLE_H
#define PROVISO_VCGEN_PROVE_COUNTEREXAMPLE_H

#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

/// What the obligation's last model rests on that is not modelled, or null.
const char *approximationIn(const Prover &P, const Obligation &O);

/// What else is wanted of a counterexample.
struct Request {
  /// Show what the function was given, in place of the state that fails.
  bool Inputs = false;
  /// What the model should satisfy if it can, before it is made small.
  TermList Wishes = {};
  /// Reads each model. The last is the one described.
  llvm::function_ref<void(Prover &)> Read = nullptr;
};

/// Right after the prover has refuted the obligation: fills in the values and
/// the path, from as small a model as it finds, and adds notes.
void describeCounterexample(Prover &P, const Obligation &O,
                            ObligationResult &Out, const Request &Wanted = {});

} // namespace proviso::vcgen

#endif
