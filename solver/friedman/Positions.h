// Which positions of which sequences hold the same entry, at the lengths that
// a candidate proposes.
//
// Friedman's rules 3.3, 3.4 and 4.3 to 4.6 split on where a position falls and
// on which of two prefixes is longer, and name the overhang with a new
// variable. The lengths settle every such split, so the rules are followed here
// only along the branch that the candidate is on, and an offset stands for the
// overhang. A path's conditions say which branch that was; when it ends in a
// clash they make a lemma, from which the search learns to leave the branch.

#ifndef PROVISO_SOLVER_FRIEDMAN_POSITIONS_H
#define PROVISO_SOLVER_FRIEDMAN_POSITIONS_H

#include "solver/search/Theory.h"
#include "solver/terms/Builder.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::solver {

/// Position p of Whole is position p - Offset of Part, if both exist and p is
/// not the Hole.
struct Overlap {
  Term Whole, Part, Offset;
  std::optional<Term> Hole;
};

/// Friedman's VAL, counting from 0: the entry of Sequence at Index is Value, if
/// there is such an entry.
struct KnownEntry {
  Term Sequence, Index, Value;
};

class Positions {
public:
  static constexpr unsigned None = ~0U;

  /// How an entry got to a position.
  struct Path {
    Term Sequence;
    Integer Position;
    unsigned Origin;
    /// The path before the last step, which went through this overlap.
    unsigned Previous = None, Through = None;
    bool Downward = false;
  };
  /// A set of sequences that the candidate makes equal.
  struct Class {
    TermList Members;
    Integer Length;
    /// The path to each position that an entry reaches.
    std::map<Integer, unsigned> Reached;
    /// Overlaps, and whether a member is their Whole.
    std::vector<std::pair<unsigned, bool>> Exits;
  };

  /// \p C knows the length of each of \p Sequences.
  Positions(Candidate &C, TermSpan Sequences, std::span<const Overlap> All);

  void add(const KnownEntry &E);
  /// Carries the entries added so far to every position that they reach.
  /// Yields pairs of paths that bring different values to one position.
  std::vector<std::pair<unsigned, unsigned>> spread();

  const llvm::MapVector<Term, Class> &classes() const { return Classes; }
  const Class &classOf(Term Sequence) const;
  const KnownEntry &originOf(unsigned P) const {
    return Entries[Paths[P].Origin];
  }
  Term endOf(unsigned P) const { return Paths[P].Sequence; }
  /// The index in \p Member, of the class where path \p P ends, at which its
  /// origin's value stands whenever the \p Premises that it adds hold.
  Term indexAlong(unsigned P, Term Member, TermList &Premises) const;

private:
  void arrive(Path P);
  Term inBounds(Term Sequence, Term Index) const;

  struct Link {
    const Overlap *Shape;
    Integer Offset;
    std::optional<Integer> Hole;
    /// The classes of the part and of the whole.
    unsigned Ends[2];
  };

  Candidate &C;
  Builder B;
  llvm::MapVector<Term, Class> Classes;
  llvm::DenseMap<Term, unsigned> ClassIndex;
  std::vector<Link> Links;
  std::vector<KnownEntry> Entries;
  TermList EntryClasses;
  std::deque<Path> Paths;
  std::deque<unsigned> Frontier;
  std::vector<std::pair<unsigned, unsigned>> Clashes;
};

inline Term lengthOf(Terms &Arena, Term Sequence) {
  return Arena.make(Op::Length, {Sequence});
}

} // namespace proviso::solver

#endif
