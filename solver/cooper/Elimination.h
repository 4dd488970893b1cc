// Cooper's theorem for one variable: F(x) has a solution if it has one just
// above a member of the B set, or far below them all. F needs no normal form.
//
// The paper first scales every relation so that x has one coefficient. Here
// each boundary scales the formula by its own, so that the number of offsets
// to try does not grow with the coefficients of the other relations.

#ifndef PROVISO_SOLVER_COOPER_ELIMINATION_H
#define PROVISO_SOLVER_COOPER_ELIMINATION_H

#include "solver/cooper/Congruences.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace proviso::solver {

/// The value of an integer term under some assignment.
using Valuation = llvm::function_ref<Integer(Term)>;

/// Scale y = Start + j for an offset j in [0, Offsets), where y is the variable
/// or its opposite. Without a start, y is j less a huge multiple of Offsets.
struct Boundary {
  std::optional<Linear> Start;
  Integer Scale = 1, Offsets = 1;
};

class Elimination {
public:
  /// \p X is a variable without a range. In \p Formula it occurs only as a
  /// summand of comparisons and congruences.
  Elimination(Terms &Arena, Term X, Term Formula);

  Term variable() const { return X; }
  /// From the smaller of the A set and the B set.
  const std::vector<Boundary> &boundaries() const { return Boundaries; }
  /// About how many disjuncts the full expansion has.
  Integer cost() const;
  /// How many terms an instance rebuilds.
  std::size_t size() const { return Holders.size(); }

  /// The formula at \p Where with this \p Offset, without the variable.
  Term instance(const Boundary &Where, Term Offset) const;
  /// The value of the variable that an instance stands for.
  Integer witness(const Boundary &Where, const Integer &Offset,
                  Valuation ValueOf) const;
  /// An instance that is true under \p ValueOf, given that the formula is. It
  /// may round by division where \p IsFinal holds of the dividend.
  Term instanceAround(Valuation ValueOf,
                      llvm::function_ref<bool(Term)> IsFinal) const;

private:
  struct Relation {
    /// Compared with zero.
    Linear Sum;
    bool IsEquation, Positive;
  };
  bool mentions(Term T) const;
  void collectRelations();
  std::optional<Boundary> solvedConjunct() const;
  std::vector<Boundary> boundariesFor(int Sign) const;
  Boundary boundaryOf(const Linear &Sum, int Sign) const;
  Term atomAt(Term Atom, const Boundary &Where, const Linear &Value) const;

  Terms &Arena;
  Terms::Store &S;
  Term X, Formula;
  llvm::DenseSet<std::pair<Term, unsigned>> Holders;
  std::vector<Relation> Relations;
  /// Cooper's delta.
  Integer Period = 1;
  /// 1 if the B set is used, and -1 for the A set, which is that of -x.
  int Direction = 1;
  std::vector<Boundary> Boundaries;
};

} // namespace proviso::solver

#endif
