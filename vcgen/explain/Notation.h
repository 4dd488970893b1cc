// The values of a model, written as a programmer would write them.

#ifndef PROVISO_VCGEN_EXPLAIN_NOTATION_H
#define PROVISO_VCGEN_EXPLAIN_NOTATION_H

#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

/// A watch, with the values that its parts have at an obligation.
struct Sighting {
  Sighting(const Prover &P, const Obligation &O, const Watch &W);

  bool isPointer() const { return Parts.size() > 1; }
  bool isRow() const { return Parts.size() > 2; }
  Term object() const { return Parts[0]; }
  Term offset() const { return Parts[1]; }
  Term element(std::int64_t I) const { return Parts[2][Parts[3].literal(I)]; }
  Term count() const { return Parts[3]; }

  const Watch *Of;
  TermList Parts;
};

/// The watches in scope at the obligation, the oldest first.
std::vector<Sighting> sightingsAt(const Prover &P, const Obligation &O);

std::optional<Integer> numberIn(Prover &Model, Term T);

/// Writes the values of one model in turn. A pointer into an object that has
/// been written is given relative to that one: `b = a + 1`.
class Notation {
public:
  explicit Notation(Prover &Model) : Model(Model) {}

  /// Nothing if the model does not tell, or there is nothing to say.
  std::optional<std::string> write(const Sighting &S);

  /// The inputs that were found to point into one object.
  std::vector<std::pair<const Sighting *, const Sighting *>> Shared;

private:
  std::optional<std::string> pointer(const Sighting &S);
  std::optional<std::string> row(const Sighting &S, const Integer &Count);

  Prover &Model;
  std::vector<const Sighting *> Pointers;
};

} // namespace proviso::vcgen

#endif
