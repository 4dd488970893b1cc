// Reading memory: the formulas that code and annotations share. Nothing here
// emits a statement; lower/Memory.h does the writing.

#ifndef PROVISO_VCGEN_MEMORY_HEAP_H
#define PROVISO_VCGEN_MEMORY_HEAP_H

#include "vcgen/Survey.h"
#include "vcgen/Unit.h"
#include "vcgen/memory/Region.h"

#include <functional>

namespace proviso::vcgen {

/// The planes at one point of a program, or at one label of a definition.
using State = std::function<Term(Plane)>;

class Heap : public Leaves {
public:
  Heap(solver::Terms &Arena, Layout &Types, Survey &Found, const Options &Opts)
      : Leaves(Arena), Types(Types), Found(Found), Opts(Opts) {}

  Layout &Types;

  Sort sortOf(Plane P) const;
  Range rangeOf(Plane P);

  Pointer null() const { return Pointer::startOf(number(0)); }
  Place member(const Place &Whole, const clang::FieldDecl &Field);
  Place base(const Place &Whole, clang::QualType Base) const;
  Place element(const Place &Array, Term Index) const;
  Place leaf(const Place &Whole, const Leaf &Part) const;
  const Cell &cellOf(const Place &Scalar);
  Region regionOf(const Place &P);
  /// \p Count elements from \p First.
  Region regionOf(const Place &First, Term Count);

  /// The terms that stand for a scalar in a variable, where a pointer's offset
  /// is divided by its unit; and back.
  TermList encode(const Value &V, clang::QualType T) const;
  Value decode(llvm::ArrayRef<Term> Parts, clang::QualType T) const;
  /// The range of the integers in such cells.
  Range storedRange(const Place &Scalar);

  Value read(const State &S, const Place &Scalar);
  /// An integer as its place's type reads it, given as it is stored; and back.
  Term fromStored(Term Stored, const Place &Scalar);
  Term toStored(Term Number, const Place &Scalar);

  Term valid(const State &S, const Region &R, bool ForWriting) const;
  /// Whether the pointer lies in a living object, or just past one.
  Term inBounds(const State &S, Pointer P) const;
  Term initialized(const State &S, const Place &Scalar);
  /// For every cell that lies in the region.
  Term initialized(const State &S, const Region &R);
  bool tracksInitialization(const Cell &C) const {
    return Found.Uninitialized.contains(&C);
  }

  /// Whether cells of the two kinds may lie on the same bytes.
  bool mayOverlap(const Cell &A, const Cell &B) const;
  /// Whether writing the region may change cells of this kind.
  bool affects(const Region &R, const Cell &C) const;
  /// Accounts for a conversion between pointers to the two types, or refuses
  /// it. Returns whether it takes on trust that \p To is what lies there.
  bool reinterpret(clang::QualType From, clang::QualType To);

private:
  void pun(llvm::ArrayRef<const Cell *> First,
           llvm::ArrayRef<const Cell *> Second);
  bool startsWith(clang::QualType Whole, clang::QualType Part) const;
  bool storesSigned(const Place &Scalar);

  Survey &Found;
  const Options &Opts;
};

/// \p Number reduced to a two's complement or unsigned integer of that width.
Term wrap(Term Number, unsigned Bits, bool Signed);

} // namespace proviso::vcgen

#endif
