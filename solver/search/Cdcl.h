// Conflict-driven clause learning after MiniSat, with theories and scopes.
//
// Level 0 holds what follows from the open scopes. Closing a scope deletes
// every variable and clause made since it opened, so a check leaves nothing
// behind to slow the next one.

#ifndef PROVISO_SOLVER_SEARCH_CDCL_H
#define PROVISO_SOLVER_SEARCH_CDCL_H

#include "proviso/Solver.h"
#include "solver/search/Activity.h"
#include "solver/search/Budget.h"
#include "solver/search/Literal.h"
#include "solver/search/Supports.h"

namespace proviso::solver {

/// A theory that follows the assignment literal by literal. It answers through
/// Cdcl::imply and Cdcl::conflict.
class Propagator {
public:
  virtual ~Propagator() = default;
  virtual void assign(Lit L) = 0;
  /// Called when the clauses imply nothing more.
  virtual void settle(Budget &Steps) = 0;
  /// The premises of an implyLater.
  virtual void explain(std::uint32_t, Lits &) {}
  /// The value of a variable that suits the theory's own model.
  virtual std::optional<bool> phaseOf(std::uint32_t) { return std::nullopt; }
  /// A mark is made for each scope and each decision.
  virtual void mark() = 0;
  virtual void undo(unsigned Marks) = 0;
};

class Cdcl {
public:
  Cdcl();
  /// Yields the number by which \p P subscribes to variables.
  unsigned attach(Propagator &P);
  void subscribe(Lit L, unsigned Listener) {
    Variables[L.variable()].Listeners |= 1 << Listener;
  }

  /// One that is not \p Decided waits for propagation, until a conflict shows
  /// that it matters.
  Lit newVariable(bool Decided);
  void makeDecided(Lit L);
  std::uint32_t variableCount() const { return Variables.size(); }
  void addClause(Lits Clause, LabelSet From = LabelSet::None);
  /// \p L is decided before all that are not preferred, and after those that
  /// were preferred earlier.
  void prefer(Lit L) { Preferred.push_back(L); }
  /// Decides \p L now, unless it has a value or propagation is due.
  void decideNext(Lit L);

  void openScope(Budget &Steps);
  void closeScope();

  /// Goes on from the current assignment. Sat means that it is complete.
  Answer solve(Budget &Steps);
  void restart() { backtrack(0); }
  Supports &supports() { return Labels; }
  /// After Unsat.
  LabelSet refutationSupport() const { return *Refutation; }

  bool isTrue(Lit L) const { return Values[L.code()] > 0; }
  bool isFalse(Lit L) const { return Values[L.code()] < 0; }
  bool isOpen(Lit L) const { return Values[L.code()] == 0; }
  /// When an assigned literal was assigned.
  std::uint32_t positionOf(Lit L) const {
    return Variables[L.variable()].Position;
  }

  // Premises are true literals.
  void imply(Lit L, LitSpan Premises);
  void implyLater(Lit L, unsigned Listener, std::uint32_t Hint);
  void conflict(LitSpan Premises, LabelSet From = LabelSet::None);
  bool inConflict() const { return Conflicting || Refutation; }

private:
  /// An offset into Arena, where a Header precedes the literals.
  using ClauseRef = std::uint32_t;
  enum Header : std::uint8_t { Size, Glue, Origin, HeaderWords };
  enum class Cause : std::uint8_t { Decision, Clause, Stored, Later };

  struct Variable {
    std::uint32_t Level = 0, Position = 0;
    /// The clause, the offset into Stored, or the hint.
    std::uint32_t Reason = 0;
    /// Valid at level 0, before SupportedCount.
    LabelSet From = LabelSet::None;
    Cause Kind = Cause::Decision;
    std::uint8_t Implier = 0, Listeners = 0;
    bool Phase = false, Decided = false, Seen = false;
  };
  struct Watch {
    ClauseRef Clause;
    Lit Blocker;
  };
  struct Level {
    std::uint32_t Trail, Stored;
  };
  struct Scope {
    Level Start;
    std::uint32_t Variables, Arena, Preferred;
    std::optional<LabelSet> Refutation;
  };

  std::uint32_t header(ClauseRef C, Header Field) const {
    return Arena[C + Field].code();
  }
  llvm::MutableArrayRef<Lit> literalsOf(ClauseRef C) {
    return {&Arena[C + HeaderWords], header(C, Size)};
  }
  std::uint32_t levelOf(Lit L) const { return Variables[L.variable()].Level; }
  Level here() const {
    return {std::uint32_t(Trail.size()), std::uint32_t(Stored.size())};
  }

  ClauseRef store(LitSpan Clause, unsigned Levels, LabelSet From);
  void watch(ClauseRef C);
  void unwatchFrom(ClauseRef First);
  void enqueue(Lit L, Cause Kind, std::uint32_t Reason);
  void violate(ClauseRef C);
  void propagateClauses(Lit False, Budget &Steps);
  void propagate(Budget &Steps);
  void unassignTo(Level Start, unsigned Marks);
  void backtrack(unsigned ToLevel);
  bool decide();

  LabelSet premisesOf(Lit L, Lits &Premises);
  void computeSupports();
  bool isRedundant(Lit L, unsigned Depth, LabelSet &From);
  Lits firstUip(LabelSet &From, Budget &Steps);
  void resolveConflict(Budget &Steps);
  void forgetClauses();

  std::vector<Variable> Variables;
  std::vector<std::int8_t> Values;
  /// By the literal whose falsity wakes them. Outlives deleted variables, to
  /// keep the memory.
  std::vector<llvm::SmallVector<Watch, 2>> Watches;
  std::vector<Lit> Arena, Trail, Preferred;
  /// Premises given by theories, each list after its length.
  std::vector<Lit> Stored;
  std::vector<Level> Levels;
  std::vector<Scope> Scopes;
  llvm::SmallVector<Propagator *, 2> Propagators;
  Activity Order;
  Supports Labels;

  std::uint32_t Propagated = 0, Announced = 0, SupportedCount = 0;
  std::uint32_t NextPreferred = 0;
  bool Conflicting = false;
  Lits ConflictPremises, Marked;
  LabelSet ConflictSupport = LabelSet::None;
  std::optional<LabelSet> Refutation;
  std::uint32_t Conflicts = 0, Restarts = 0, Learned = 0, MostLearned = 0;
};

} // namespace proviso::solver

#endif
