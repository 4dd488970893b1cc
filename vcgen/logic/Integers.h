// The integer operations that C and ACSL share, on mathematical integers.

#ifndef PROVISO_VCGEN_LOGIC_INTEGERS_H
#define PROVISO_VCGEN_LOGIC_INTEGERS_H

#include "vcgen/ir/Term.h"

namespace proviso::vcgen {

/// Division rounds towards zero, and the remainder has the dividend's sign.
inline Term quotient(Term A, Term B) {
  return ite(A >= 0, make(Op::Div, {A, B}), -make(Op::Div, {-A, B}));
}
inline Term remainder(Term A, Term B) {
  return ite(A >= 0, make(Op::Mod, {A, B}), -make(Op::Mod, {-A, B}));
}
inline Term shiftLeft(Term A, Term B) { return A * make(Op::Pow2, {B}); }
inline Term shiftRight(Term A, Term B) {
  return make(Op::Div, {A, make(Op::Pow2, {B})});
}
inline Term complement(Term A) { return -A - 1; }

} // namespace proviso::vcgen

#endif
