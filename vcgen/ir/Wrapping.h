// Unsigned arithmetic that the path shows not to wrap.
//
// After `i < n`, the sum `(i + 1) mod 2^64` is `i + 1`. Seeing that here keeps
// the terms in invariants and indices linear, so that they match as written.

#ifndef PROVISO_VCGEN_IR_WRAPPING_H
#define PROVISO_VCGEN_IR_WRAPPING_H

#include "vcgen/ir/Term.h"

namespace proviso::vcgen {

/// Whether it is a remainder by a power of two as large as a type's.
bool isWrapping(Term T);
/// The operand of a wrapping, if one of \p Facts bounds it on each side on
/// which its form does not. Otherwise the wrapping itself.
Term unwrapped(Term Wrapping, llvm::ArrayRef<Term> Facts);

} // namespace proviso::vcgen

#endif
