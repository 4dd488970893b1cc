// Boyer and Moore's library: quantified formulas as rewrite rules and linear
// rules (section 8.6), and the matching that applies them.

#ifndef PROVISO_SOLVER_BOYER_MOORE_LIBRARY_H
#define PROVISO_SOLVER_BOYER_MOORE_LIBRARY_H

#include "solver/bledsoe/Inequality.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::solver {

/// Values for the variables of a rule.
using RuleValues = llvm::SmallMapVector<Term, Term, 4>;

/// For an instance of Key whose Hypotheses hold: a rewrite rule says that it
/// equals Conclusion, and a linear rule that the comparison Conclusion is true.
/// The key of a linear rule is the paper's max-term.
struct LibraryRule {
  Term Key;
  TermList Hypotheses;
  Term Conclusion;
  LabelList From;
};

class Library {
public:
  explicit Library(Terms &Arena) : Arena(Arena), S(Arena.store()) {}

  void add(Term Formula, const LabelList &From);
  llvm::ArrayRef<LibraryRule> rewriteRulesFor(Term T) const;
  llvm::ArrayRef<LibraryRule> linearRulesFor(Term Multiplicand) const;
  bool empty() const { return RewriteRules.empty() && LinearRules.empty(); }

  /// Extends \p Values so that \p Pattern becomes \p T, if it can.
  bool match(Term Pattern, Term T, RuleValues &Values) const;
  Term instance(Term Pattern, const RuleValues &Values) const;

private:
  using Head = std::pair<Op, std::uint32_t>;
  using Index = std::map<Head, std::vector<LibraryRule>>;

  Head headOf(Term T) const;
  bool canBeKey(Term T) const;
  void addConclusion(Term Conclusion, LibraryRule Base);
  bool matchOperands(Term Pattern, Term T, RuleValues &Values) const;

  Terms &Arena;
  const Terms::Store &S;
  Index RewriteRules, LinearRules;
};

} // namespace proviso::solver

#endif
