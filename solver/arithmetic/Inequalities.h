// Linear atoms as literals: the link between clause learning and the simplex.

#ifndef PROVISO_SOLVER_ARITHMETIC_INEQUALITIES_H
#define PROVISO_SOLVER_ARITHMETIC_INEQUALITIES_H

#include "proviso/Terms.h"
#include "solver/arithmetic/Simplex.h"
#include "solver/search/Cdcl.h"

namespace proviso::solver {

/// A linear form over unknowns that are no slacks.
struct Form {
  Summands Terms;
  Integer Constant;

  void add(const Form &Other, const Integer &Factor) {
    addScaled(Terms, Other.Terms, Factor);
    Constant += Other.Constant * Factor;
  }
};

class Inequalities final : public Propagator {
public:
  explicit Inequalities(Cdcl &Sat) : Sat(Sat), Id(Sat.attach(*this)) {}
  Simplex &simplex() { return Tableau; }
  const Simplex &simplex() const { return Tableau; }

  /// A new unknown, for good within \p Values.
  Unknown newUnknown(const Range &Values);
  Lit atMostZero(Form F);
  Lit atMost(Unknown X, const Integer &Value);
  /// If it is not \p Decided, nothing may rest on its being false.
  Lit isZero(Form F, bool Decided = true);
  /// When all values are integers.
  Integer valueOf(const Form &F) const;

  /// Splits into "less" and "greater" each disequation that the values break.
  /// Says whether there was one.
  bool splitDisequations();

  void openScope() { Scopes.emplace_back(Tableau.size(), Atoms.size()); }
  void closeScope();

  void assign(Lit L) override;
  void settle(Budget &Steps) override;
  std::optional<bool> phaseOf(std::uint32_t Variable) override;
  void mark() override { Marks.push_back(Tableau.boundCount()); }
  void undo(unsigned Count) override;

private:
  /// X <= Value, or X = Value.
  struct Atom {
    Integer Value;
    Unknown X;
    Lit L;
    bool IsEquation, Decided;
  };

  Unknown unknownFor(Summands &Terms, const Integer &Divisor);
  Lit atomFor(Unknown X, const Integer &Value, bool IsEquation, bool Decided);
  bool assertBound(Unknown X, Side Which, const Integer &Value, Lit Reason);
  void implyByOwnBounds(const Atom &A);
  void propagateThrough(Unknown Slack);
  void propagateSide(llvm::ArrayRef<Summand> Sum, Side Which);

  Cdcl &Sat;
  unsigned Id;
  Simplex Tableau;
  std::vector<Atom> Atoms;
  std::vector<std::uint32_t> AtomOfVariable;
  std::vector<llvm::SmallVector<std::uint32_t, 4>> AtomsOfUnknown;
  /// The unknowns with a new bound since the last settle.
  std::vector<Unknown> Tightened;
  std::vector<std::uint32_t> Marks;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> Scopes;
  std::uint64_t Work = 0;
};

} // namespace proviso::solver

#endif
