// Completes a candidate to a model.

#ifndef PROVISO_SOLVER_MODEL_EXTRACTION_H
#define PROVISO_SOLVER_MODEL_EXTRACTION_H

#include "solver/model/Evaluator.h"
#include "solver/search/Round.h"

namespace proviso::solver {

/// What an array holds where the candidate does not read it.
enum class Filling : std::uint8_t {
  /// The nearest element below that is read. This suits universal formulas.
  Neighbour,
  /// The same for all arrays. This suits equations between them.
  Default
};

struct Extracted {
  Model Meanings;
  /// Whether no two applications disagreed on an entry of a table.
  bool IsFaithful = true;
  /// For each member of a declared sort, a term that has it as its value.
  std::map<Sort, TermList> Members;
};

/// Nothing if a value falls outside the range of its symbol.
std::optional<Extracted> extractModel(Round &R, const ModelHints &Hints,
                                      Filling How);

} // namespace proviso::solver

#endif
