// The conditional rewriter and linear arithmetic, each calling the other
// (Boyer and Moore, sections 8.6 to 8.8).

#ifndef PROVISO_SOLVER_BOYER_MOORE_REWRITER_H
#define PROVISO_SOLVER_BOYER_MOORE_REWRITER_H

#include "solver/boyer-moore/Definitions.h"
#include "solver/boyer-moore/Library.h"
#include "solver/boyer-moore/Polynomials.h"

namespace proviso::solver {

/// Works under the assumption of a list of literals: the negated clause.
class Rewriter {
public:
  Rewriter(Definitions &Logic, const Library &Rules,
           llvm::ArrayRef<Assumption> Assumed, Budget &Steps);

  /// Section 8.7: sets up the data base. Yields the origin of a contradiction.
  std::optional<Provenance> assumeAll();
  /// \p T rewritten, with what that took added to \p Used.
  Term rewritten(Term T, Provenance &Used);

  PolynomialBase Base;

private:
  std::optional<Provenance> pushLiteral(Term Formula, const Provenance &From);
  std::optional<Provenance> augment(std::size_t Start);
  std::optional<Provenance> pushLinearRules(Term Key);
  std::optional<Provenance> pushProducts();
  std::optional<Provenance> refutation(Term Formula);
  bool isPumped(Term Comparison) const;
  bool establish(Term Formula, Provenance &Used);
  bool relieve(const LibraryRule &R, RuleValues &Values, Provenance &Used);
  std::optional<Provenance> assumption(Term Formula) const;
  std::optional<Term> byRule(Term T, Provenance &Used);
  std::optional<Term> opened(Term Call, Provenance &Used);
  Term decided(Term T, Provenance &Used);

  Definitions &Logic;
  Terms &Arena;
  const Terms::Store &S;
  const Library &Rules;
  llvm::ArrayRef<Assumption> Assumed;
  Budget &Steps;
  llvm::DenseMap<Term, unsigned> Positions;
  /// The subterms of the clause, and the depth of its deepest multiplicand.
  llvm::DenseSet<Term> Present;
  unsigned Deepest = 0;
  /// The multiplicands whose linear rules are in the data base.
  TermList Augmented;
  /// The hypotheses that are being relieved, and how many rewrites are open.
  TermList Ancestors;
  unsigned Nesting = 0;
};

} // namespace proviso::solver

#endif
