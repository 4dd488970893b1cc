// The heap storage that a library's container owns.
//
// A buffer is an object of its own, exactly as large as the elements in use, so
// the obligations on plain pointers also catch an iterator, a reference or a
// view that is out of range or has outlived a reallocation. A buffer belongs to
// one container for all its life: that two containers share no elements follows
// from a function that names each buffer's owner.

#ifndef PROVISO_VCGEN_CXX_BUFFERS_H
#define PROVISO_VCGEN_CXX_BUFFERS_H

#include "vcgen/lower/Memory.h"

namespace proviso::vcgen {

class LoopFrame;

/// An object of a class that a library's text describes.
struct Modelled {
  Place Object;
  const acsl::ClassModel *Model;
};

class Buffers {
public:
  explicit Buffers(Lowering &L) : L(L), Code(L.Code) {}

  /// Those in \p Whole, itself included. With \p Complete, it refuses an array
  /// that has too many to list.
  std::vector<Modelled> modelledIn(const Place &Whole, bool Complete = false);
  /// Those of them that own a buffer.
  std::vector<Modelled> ownersIn(const Place &Whole);
  /// An expression of the model, about the object as it is now.
  Value evaluate(const Modelled &M, const acsl::Expr &E);

  /// What no program can have made false.
  void assumeIntact(const Place &Whole);
  /// That, and what holds of an object that has just been handed over.
  void assumeHandedOver(const Place &Whole);
  /// The program may now hold a pointer into the buffer. One of characters
  /// with an `initially` clause ends in a terminator, which is then guarded.
  void lend(const Place &Container);
  /// No container keeps \p Object as its buffer, or none of scalars.
  void assumeNoBuffer(Term Object, bool OfScalars);

  /// Gives a new container a buffer of unknown contents.
  void create(const Modelled &M);
  /// If \p When, the buffer that the container had in \p Before may move.
  void relocate(const Modelled &M, const State &Before, Term When,
                bool KeepsContents);
  /// Makes the buffer as large as the container's fields now say.
  void resize(const Modelled &M);
  void release(const Modelled &M);
  /// After a call that may write anything that it can reach.
  void forgetReachable();
  void forgetInLoop(const LoopFrame &Frame, LabelId Entry);

private:
  enum Relation : std::uint8_t {
    OwnerObject,
    OwnerOffset,
    Contents,
    Relations
  };
  enum Holding : std::uint8_t { Nothing, Scalars, Records };

  Term apply(Relation R, Term Buffer);
  Term belongsTo(Term Buffer, const Modelled &M);
  Place pointerOf(const Modelled &M);
  clang::QualType elementOf(const Modelled &M) const;
  Term bytesOf(const Modelled &M);
  Term newBuffer(const Modelled &M);
  bool isUsed() const;

  Lowering &L;
  Program &Code;
  std::optional<solver::Symbol> Symbols[Relations];
};

} // namespace proviso::vcgen

#endif
