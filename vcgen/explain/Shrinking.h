// Making a counterexample small, by asking the solver for another.

#ifndef PROVISO_VCGEN_EXPLAIN_SHRINKING_H
#define PROVISO_VCGEN_EXPLAIN_SHRINKING_H

#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

/// Right after \p P has refuted the obligation: seeks a refutation that grants
/// as many of the wishes as it can, the earlier ones first. \p Read is called
/// on the first model and on each better one.
void shrinkModel(Prover &P, const Obligation &O, llvm::ArrayRef<Term> Wishes,
                 llvm::function_ref<void(Prover &)> Read);

} // namespace proviso::vcgen

#endif
