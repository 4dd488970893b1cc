// What may suggest instances of a universal formula.

#ifndef PROVISO_SOLVER_QUANTIFIERS_TRIGGERS_H
#define PROVISO_SOLVER_QUANTIFIERS_TRIGGERS_H

#include "solver/quantifiers/Prenex.h"

#include <array>

namespace proviso::solver {

/// A set of a formula's variables, by their positions.
using VariableSet = std::uint64_t;

struct Pattern {
  Term T;
  /// Absent for an application, which matches those of the candidate. Present
  /// for a point that the body singles out, such as the index of a write or
  /// the end of a range: then T must match just this term.
  std::optional<Term> Point;
};

/// How freely patterns are chosen.
enum class Reach : std::uint8_t { Narrow, Wide };

class Triggers {
public:
  Triggers(Terms &Arena, Term Forall);

  const Prenex &formula() const { return Formula; }
  VariableSet all() const;
  VariableSet variablesOf(Term T) const;
  /// Whether some application in the body mentions a variable.
  bool hasApplications() const { return !Applications.empty(); }
  TermSpan applications() const { return Applications; }
  /// The user's triggers that bind every variable.
  llvm::ArrayRef<std::vector<Term>> given() const { return Given; }

  /// The patterns that can bind the best variable to bind after \p Bound.
  const std::vector<Pattern> &next(VariableSet Bound, Reach How);

  /// The one atom of the sum \p T with variables outside \p Bound, if matching
  /// can solve for it.
  std::optional<Monomial> solvableAtom(Term T, VariableSet Bound) const;

private:
  VariableSet boundByMatching(Term T, VariableSet Bound) const;
  void collect();
  void addPoints(Term Comparison, VariableSet Indices);
  TermList narrowApplications() const;
  bool feedsItself(Term T) const;

  Terms &Arena;
  const Terms::Store &S;
  Prenex Formula;
  TermList Applications;
  std::vector<std::vector<Term>> Given;
  // By Reach.
  std::array<std::vector<Pattern>, 2> Patterns;
  std::array<std::map<VariableSet, std::vector<Pattern>>, 2> Choices;
};

} // namespace proviso::solver

#endif
