// Boyer and Moore's data base of polynomials (sections 8.2 to 8.5). It is kept
// closed under cancelling the heaviest multiplicand of two polynomials.

#ifndef PROVISO_SOLVER_BOYER_MOORE_POLYNOMIALS_H
#define PROVISO_SOLVER_BOYER_MOORE_POLYNOMIALS_H

#include "solver/bledsoe/Inequality.h"

namespace proviso::solver {

/// Where a fact comes from.
struct Provenance {
  /// Their "supports".
  LabelList Labels;
  /// Their "lits": the positions of the literals of the clause.
  LabelList Literals;

  void include(const Provenance &Other) {
    Labels = unionOf(Labels, Other.Labels);
    Literals = unionOf(Literals, Other.Literals);
  }
};

/// Sum <= 0. The paper's linearization hypotheses do not arise: subtraction
/// here does not stop at zero.
struct Polynomial {
  Linear Sum;
  Provenance From;
};

/// A total order in which a term is heavier than its parts.
bool isHeavier(const Terms::Store &S, Term A, Term B);

class PolynomialBase {
public:
  PolynomialBase(const Terms::Store &S, Budget &Steps) : S(S), Steps(Steps) {}

  /// Adds \p P and its consequences. Yields the origin of an impossible one.
  std::optional<Provenance> push(Polynomial P);
  std::size_t size() const { return Entries.size(); }
  /// Forgets all but the first \p Size polynomials.
  void shrinkTo(std::size_t Size);
  const Polynomial &operator[](std::size_t I) const { return Entries[I]; }
  /// The key multiplicand of polynomial \p I.
  Term keyOf(std::size_t I) const { return keyOf(Entries[I].Sum).Atom; }

  struct Equality {
    Term Isolated, Value;
    Provenance From;
  };
  /// Section 8.9: the equations that pairs of mates amount to.
  std::vector<Equality> equalities(Terms &Arena) const;

  /// Polynomials that descend from these literals are not available, so that a
  /// literal is not rewritten by itself: the guard against tail biting.
  LabelList Ignored;

private:
  struct Pot {
    /// By the sign of the key multiplicand.
    llvm::SmallVector<unsigned, 2> Members[2];
  };
  const Monomial &keyOf(const Linear &Sum) const;
  bool isAvailable(const Polynomial &P) const;
  bool isSubsumed(const Linear &Sum, llvm::ArrayRef<unsigned> Members) const;

  const Terms::Store &S;
  Budget &Steps;
  std::deque<Polynomial> Entries;
  llvm::DenseMap<Term, Pot> Pots;
};

} // namespace proviso::solver

#endif
