// Which cells a callee has given a value.
//
// `assigns` only permits a write. But a postcondition that says what a cell
// holds, such as `\result == 0 ==> *out == 5`, is taken to say that it has a
// value, under the same premises.

#ifndef PROVISO_VCGEN_LOWER_DEFINEDNESS_H
#define PROVISO_VCGEN_LOWER_DEFINEDNESS_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

class Definedness {
public:
  explicit Definedness(Lowering &L) : L(L) {}

  /// Makes the unknowns for a kind of cell.
  void track(const Cell &C);
  /// Whether the callee gave this cell a value, if it may write it.
  Term of(const Cell &C, Term Object, Term Index) const;
  /// The postcondition, and what it says of the unknowns. That can always be
  /// met, so it adds no contradiction.
  Term strengthened(Term Postcondition);
  /// Whether a postcondition read the plane.
  bool wasRead(Plane P) const;

private:
  Term strengthenedAtom(Term Atom);

  struct Unknowns {
    Term Cells, All;
  };
  Lowering &L;
  std::map<const Cell *, Unknowns, ByName> Kinds;
  TermList Postconditions;
};

} // namespace proviso::vcgen

#endif
