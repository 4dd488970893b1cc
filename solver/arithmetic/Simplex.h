// The incremental simplex of Dutertre and de Moura, for integer variables.
//
// Each linear form has a slack variable, so every constraint is a bound. Two
// things depart from the paper. Rows have integer coefficients and variables
// outside the basis have integer values, so there are no fractions to reduce.
// And a slack sleeps outside the tableau until the values break one of its
// bounds, so hypotheses that do not bear on a goal cost no pivoting.

#ifndef PROVISO_SOLVER_ARITHMETIC_SIMPLEX_H
#define PROVISO_SOLVER_ARITHMETIC_SIMPLEX_H

#include "proviso/Integer.h"
#include "solver/search/Budget.h"
#include "solver/search/Literal.h"

#include "llvm/ADT/DenseMap.h"

#include <queue>
#include <vector>

namespace proviso::solver {

using Unknown = std::uint32_t;

struct Summand {
  Unknown X;
  Integer Coefficient;
  bool operator==(const Summand &) const = default;
};

/// Ordered by unknown, without zeros.
using Summands = llvm::SmallVector<Summand, 2>;

/// Adds \p Factor times \p Part to \p Sum.
void addScaled(Summands &Sum, llvm::ArrayRef<Summand> Part,
               const Integer &Factor);

/// Not reduced; the denominator is positive.
struct Fraction {
  Integer Numerator, Denominator = 1;

  void add(const Fraction &Other, const Integer &Factor);
  bool isInteger() const {
    return Denominator == 1 || Numerator.mod(Denominator) == 0;
  }
  Integer floor() const {
    return Denominator == 1 ? Numerator : Numerator.floorDiv(Denominator);
  }
  std::strong_ordering operator<=>(const Integer &N) const {
    return Denominator == 1 ? Numerator <=> N : Numerator <=> N * Denominator;
  }
};

enum Side : std::uint8_t { Lower, Upper };
inline Side opposite(Side S) { return Side(!S); }

class Simplex {
public:
  struct Bound {
    Integer Value;
    Lit Reason;
  };
  /// Value.Denominator * Basic = the sum of Terms = Value.Numerator.
  struct Row {
    Unknown Basic;
    Fraction Value;
    std::vector<Summand> Terms;
  };

  Unknown newUnknown();
  /// The slack of \p Form, which has no slacks in it.
  Unknown slackFor(const Summands &Form);
  std::uint32_t size() const { return Unknowns.size(); }
  /// Deletes the unknowns from \p Count on. Their bounds must be undone.
  void truncate(std::uint32_t Count);

  /// Empty unless \p X is a slack.
  llvm::ArrayRef<Summand> definitionOf(Unknown X) const {
    return Unknowns[X].Definition;
  }
  /// The slacks whose definitions have \p X.
  llvm::ArrayRef<Unknown> usesOf(Unknown X) const { return Unknowns[X].Uses; }
  const Bound *bound(Unknown X, Side Which) const {
    std::uint32_t At = Unknowns[X].Bounds[Which];
    return At == None ? nullptr : &Trail[At].New;
  }
  bool isFixed(Unknown X) const {
    return bound(X, Lower) && bound(X, Upper) &&
           bound(X, Lower)->Value == bound(X, Upper)->Value;
  }
  Fraction valueOf(Unknown X) const;
  llvm::ArrayRef<Row> rows() const { return Rows; }

  /// The new bound must not cross the opposite one.
  void tighten(Unknown X, Side Which, Bound New);
  std::uint32_t boundCount() const { return Trail.size(); }
  void undoBounds(std::uint32_t Count);

  /// Moves the values within their bounds. If that cannot be, yields false and
  /// the reasons. Yields true also when the steps run out.
  bool check(Budget &Steps, Lits &Conflict);
  /// Gives \p X a value, if it is outside the basis and its bounds allow.
  void suggest(Unknown X, const Integer &Value);
  /// Whether \p X, outside the basis, can move by \p Delta and leave each row
  /// within its bounds, and an integer if it was one.
  bool canShift(Unknown X, const Integer &Delta) const;
  /// Takes the slacks in the basis out of the tableau.
  void putSlacksToSleep();

private:
  static constexpr std::uint32_t None = UINT32_MAX;

  struct State {
    /// Meaningful outside the basis, for one that is awake.
    Integer Value;
    std::uint32_t Bounds[2] = {None, None};
    std::uint32_t Row = None;
    /// The last check in which it was moved to repair a slack.
    std::uint32_t Repaired = 0;
    bool Asleep = false, Queued = false, Moved = false, Suspect = false;
    llvm::SmallVector<std::uint32_t, 4> Column, Uses;
    std::vector<Summand> Definition;
  };
  struct Change {
    Unknown X;
    Side Which;
    std::uint32_t Old;
    Bound New;
  };

  std::optional<Side> violation(Unknown X, const Fraction &Value) const;
  void noteChange(Unknown X);
  void suspect(Unknown Slack);
  void assign(Unknown X, const Integer &Value);
  void evaluate(Row &R);
  void eliminate(std::uint32_t Target, Unknown X, const Row &By);
  void pivot(std::uint32_t At, Unknown Entering, const Integer &LeavingValue);
  void wake(Unknown Slack);
  void removeRow(std::uint32_t At);
  bool repair(Unknown Slack, const Integer &Change);
  bool wakeViolated();
  std::optional<Unknown> enteringFor(const Row &R, Side Broken,
                                     bool Bland) const;

  std::vector<State> Unknowns;
  std::vector<Row> Rows;
  std::vector<Change> Trail;
  llvm::DenseMap<std::uint64_t, Unknown> Slacks;
  /// The basic unknowns that may break a bound, least first.
  std::priority_queue<Unknown, std::vector<Unknown>, std::greater<>> Queue;
  /// Unknowns whose value changed, and sleeping slacks to look at again.
  std::vector<Unknown> Moved, Suspects;
  std::vector<Summand> Scratch;
  std::uint64_t Work = 0;
  std::uint32_t Checks = 0;
};

} // namespace proviso::solver

#endif
