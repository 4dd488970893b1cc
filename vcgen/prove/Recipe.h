// How a unit with inferred annotations came to be proved, kept in the proof
// store so that the search is not repeated. It is only a hint: the obligations
// that it leads to are proved, or found in the store, like any others.

#ifndef PROVISO_VCGEN_PROVE_RECIPE_H
#define PROVISO_VCGEN_PROVE_RECIPE_H

#include "vcgen/Unit.h"
#include "vcgen/ir/Task.h"

namespace proviso::vcgen {

struct Recipe {
  /// Which way of lowering the unit served.
  unsigned Way = 0;
  /// Which of its guesses were kept.
  std::vector<bool> Kept;
};

std::string keyOfRecipe(const Task &FirstLowering, unsigned Effort);
std::optional<Recipe> findRecipe(ProofStore &Store, const std::string &Key);
void keepRecipe(ProofStore &Store, const std::string &Key, const Recipe &R);

} // namespace proviso::vcgen

#endif
