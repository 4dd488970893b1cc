// Turns reduced terms into clauses (after Tseitin), linear atoms and nodes of
// the congruence closure, within scopes.

#ifndef PROVISO_SOLVER_SEARCH_ENCODING_H
#define PROVISO_SOLVER_SEARCH_ENCODING_H

#include "solver/arithmetic/Inequalities.h"
#include "solver/shostak/Congruence.h"
#include "solver/terms/Builder.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::solver {

/// Whether the search takes \p T for an uninterpreted function of its operands.
bool isApplication(const Terms::Store &S, Term T);
/// Whether the search looks at no operand of \p T.
bool isOpaque(const Terms::Store &S, Term T);

/// Where a formula came from. Its new terms inherit that.
struct Origin {
  unsigned Generation = 0;
  Role Kind = Role::Fact;
};

class Encoding {
public:
  struct Slot {
    Term T;
    Origin From;
    /// Of a formula.
    Lit L;
    /// Of an integer atom.
    Form Value;
  };
  /// An asserted disjunction.
  struct Root {
    TermList Disjuncts;
    Role Kind;
  };

  /// With \p SpreadResults, not only the arguments of functions start with
  /// different values, but their results too.
  Encoding(Terms &Arena, bool SpreadResults);

  Cdcl &sat() { return Sat; }
  Inequalities &arithmetic() { return Atoms; }
  const Closure &congruence() const { return Graph; }

  // These only at level 0.
  void addRoot(Term Formula, Origin From, LabelSet Labels);
  Lit literalOf(Term Formula, Origin From);
  /// Makes \p Formula relevant, and the search try it true first.
  void addChoice(Term Formula);

  std::optional<std::uint32_t> positionOf(Term T) const {
    std::size_t Page = indexOf(T) / PageSize;
    if (Page >= Positions.size() || Positions[Page].empty())
      return std::nullopt;
    std::uint32_t Next = Positions[Page][indexOf(T) % PageSize];
    return Next ? std::optional(Next - 1) : std::nullopt;
  }
  const Slot &slot(Term T) const { return Slots[*positionOf(T)]; }
  llvm::ArrayRef<Slot> slots() const { return Slots; }
  llvm::ArrayRef<Root> roots() const { return Roots; }

  void openScope(Budget &Steps);
  void closeScope();

private:
  static constexpr std::uint32_t PageSize = 512;

  void encode(Term Root, Origin From);
  void define(Term T, Origin From);
  Lit defineFormula(Term T);
  Form defineInteger(Term T);
  void defineChoice(Term T);
  Lit gate(Term T);
  Lit equate(Term A, Term B, bool Decided);
  Unknown quotientOf(Term Dividend, const Integer &Divisor);
  Form formOf(Term T) const;
  Form difference(Term A, Term B) const;
  Closure::NodeId nodeOf(Term T);
  void addApplication(Term T);
  void spread(Term T);

  Builder B;
  const Terms::Store &S;
  bool SpreadResults;
  Cdcl Sat;
  Closure Graph;
  Inequalities Atoms;

  std::vector<Slot> Slots;
  /// By term: one more than the position of its slot. In pages, so that a small
  /// search in a large arena starts quickly.
  std::vector<std::vector<std::uint32_t>> Positions;
  std::vector<Root> Roots;
  llvm::MapVector<std::pair<Term, Term>, Unknown> Quotients;
  std::vector<bool> IsSpread;
  std::int64_t SpreadCount = 0;
  struct Scope {
    std::size_t Slots, Roots, Quotients;
    std::int64_t SpreadCount;
  };
  std::vector<Scope> Scopes;
};

} // namespace proviso::solver

#endif
