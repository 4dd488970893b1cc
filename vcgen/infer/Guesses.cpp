#include "vcgen/infer/Guesses.h"

namespace proviso::vcgen {

void guessInvariants(Lowering &, const CutLoop &, const LoopFrame &) {}
Term guessVariants(Lowering &L, const CutLoop &, const LoopFrame &, Term) {
  return L.Code.truth(false);
}

} // namespace proviso::vcgen
