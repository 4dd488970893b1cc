// Changing memory: loads and stores with their obligations, the lives of
// objects, and forgetting what a call or a loop may have written.

#ifndef PROVISO_VCGEN_LOWER_MEMORY_H
#define PROVISO_VCGEN_LOWER_MEMORY_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// Something that the code did, as loops and unsequenced operands must know.
struct Effect {
  enum Kind : std::uint8_t {
    Read,
    Write,
    Initialize, ///< A write that nothing else can observe yet.
    WriteAll,
    Allocate, ///< On the heap.
    Reshape,  ///< The container at Where may resize or move its buffer.
    Free      ///< Where.Object, or without one, any object of the heap.
  };
  Kind K;
  Region Where = {};
  const Register *InRegister = nullptr;
  /// It may leave a cell without a value that had one.
  bool Uninitializes = false;
  /// A contract says so.
  bool IsCallees = false;
  BlockId Block = BlockId::None;
  const Activation *By = nullptr;
  clang::QualType Container = {};
  /// Among unsequenced operands: whether it has happened, if that is known.
  Term Happened = {};
};

/// What an `assigns` or `frees` clause allows: each case that applies holds.
struct Frame {
  struct Case {
    Term When;
    std::vector<Region> Regions;
    clang::SourceLocation Clause;
  };
  std::vector<Case> Cases;
};

class Memory {
public:
  explicit Memory(Lowering &L);

  Term variableOf(Plane P);
  bool isPlane(Term Variable) const;
  State now();
  /// The same, where all that the unit's caller can know has a value. Code
  /// reads in this state, and annotations in the other.
  State trusting();
  State at(LabelId Label);
  /// The planes in use that hold the values of cells.
  std::vector<Plane> contentPlanes() const;

  Value load(const Place &Scalar, Site Where);
  void store(const Place &Scalar, const Value &V, Site Where);
  /// Assigns a whole aggregate, with the state of initialisation of its cells.
  void assignWhole(const Place &To, const Place &From, Site Where);
  void requireReadable(const Region &R, Site Where);
  /// That it is valid, and that the function or ghost code may write it.
  void requireWritable(const Region &R, Site Where, Term IsSame = {});
  void requireAssignable(const Region &R, Site Where, const std::string &What);

  // These have no obligations: they fill an object that is being made.
  void initialize(const Place &Scalar, const Value &V);
  void copy(const Place &To, const Place &From);
  /// Sets each cell that lies wholly in the region to Element(plane, index),
  /// and forgets each one that it touches otherwise.
  void fill(const Region &R, llvm::function_ref<Term(Plane, Term)> Element);
  void copyBytes(const Region &To, Pointer From);
  void zero(const Region &R);
  void markInitialized(const Region &R);
  /// Any call may set `errno`, and no `assigns` clause need list it.
  void forgetErrno();

  /// A new object whose cells have no value.
  Place allocate(const std::string &Name, clang::QualType T,
                 bool IsWritable = true);
  Term allocate(const std::string &Name, Term Bytes,
                llvm::ArrayRef<const Cell *> Kinds, Allocator Origin,
                bool IsWritable = true);
  /// An empty object for the elements of a container.
  Term allocateBuffer();
  /// A new object that holds any values, and that no callee can reach.
  Place adopt(const std::string &Name, clang::QualType T);
  void release(Term Object);
  /// Checks that the pointer came from that allocator, and releases its object.
  void deallocate(Pointer P, Allocator Origin, Site Where);
  /// Callees cannot reach a variable's object until escape() is called on it.
  void own(Term Object, const clang::Decl &Variable);
  void escape(Pointer P);
  void disown(Term Object);
  bool isOwned(Term Object) const;

  /// A plane after the regions have been given the values in \p New, which is
  /// called with the object, the index and the old value.
  using Update = llvm::function_ref<Term(Term, Term, Term)>;
  Term updated(Plane P, llvm::ArrayRef<Region> Regions, Update New);
  /// A plane that is \p Unknown, but for constants and unreachable variables.
  Term forgotten(Plane P, Term Unknown, llvm::ArrayRef<Term> Also = {});
  Term anyPlane(Plane P);
  /// The objects of the heap that satisfy \p MayDie may have been freed.
  void forgetFreed(llvm::function_ref<Term(Term)> MayDie);
  /// Objects may have been allocated. \p IsSet of a kind, an object and an
  /// index says whether that cell has a value.
  void
  forgetAllocated(llvm::function_ref<Term(const Cell &, Term, Term)> IsSet);

  /// Whether the unit's caller cannot know the object, or it is `errno`.
  Term isFresh(Term Object);
  Term isGhost(Term Object);
  /// Whether no callee can write the object.
  Term isOutOfReach(Term Object);
  /// Whether the function's `assigns` clause allows touching these bytes.
  Term isAssignable(Pointer P, std::int64_t Width);

  /// Whether its `frees` clause allows freeing the object.
  Term isFreeable(Term Object);

  void record(Effect E);
  std::vector<Effect> Effects;
  /// While it is above 0, reads are recorded too, and regions are frozen.
  unsigned Unsequenced = 0;
  Frame Assignable, Freeable;

  /// Declares the initial state. Call it last, in the first block.
  void emitPrologue(bool AtStartOfProgram);

private:
  Term newObject(const std::string &Name, Term Bytes, Allocator Origin,
                 bool IsWritable);
  Term flagsOnEntry(Plane P);
  TermList outOfReach();
  void write(const Place &Scalar, const Value &V);
  void forgetOverlap(const Region &R, llvm::ArrayRef<const Cell *> Exact);

  Lowering &L;
  Program &Code;
  Heap &Cells;
  /// The sizes of objects before the unit made any.
  Term Initially;
  std::map<Plane, Term> Planes;
  /// The living objects of variables. A null variable never escapes.
  std::vector<std::pair<Term, const clang::Decl *>> Owned;
  std::optional<solver::Symbol> Ghost;
};

} // namespace proviso::vcgen

#endif
