// What the names and labels of an annotation mean at one place.

#ifndef PROVISO_VCGEN_LOGIC_ENVIRONMENT_H
#define PROVISO_VCGEN_LOGIC_ENVIRONMENT_H

#include "annotations/Logic.h"
#include "vcgen/memory/Heap.h"

namespace proviso::vcgen {

/// A program state, as a label names it.
struct Moment {
  State Memory;
  /// What a program variable held then. Unset where that is the variable
  /// itself.
  std::function<Term(Term)> Variable = nullptr;
};

/// A parameter or a result: a scalar's value, or else the place of an aggregate
/// or of what a reference names.
struct Operand {
  Value Scalar;
  std::optional<Place> Object = std::nullopt;
};

struct Environment {
  Moment Here;
  /// Each label but Here. It refuses one that means nothing at this place.
  std::function<Moment(const acsl::Label &)> At;
  /// The place of a local variable, if it is one.
  std::function<std::optional<Place>(const clang::ValueDecl &)> Local = nullptr;
  std::vector<Operand> Parameters = {};
  std::optional<Operand> Result = std::nullopt;
  std::optional<Pointer> This = std::nullopt;
  Term LoopIndex = {};
  std::map<const acsl::Variable *, Value> Bound = {};
  /// It stands for any state at all, as in a lemma, and not one of this unit's.
  bool IsGeneric = false;
  /// The array that `\applied` reads.
  Term Applied = {};
};

} // namespace proviso::vcgen

#endif
