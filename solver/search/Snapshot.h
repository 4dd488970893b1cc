// One complete assignment, seen as a model: which terms it rests on, their
// values, and the applications by the values of their arguments.

#ifndef PROVISO_SOLVER_SEARCH_SNAPSHOT_H
#define PROVISO_SOLVER_SEARCH_SNAPSHOT_H

#include "solver/search/Encoding.h"

namespace proviso::solver {

class Snapshot {
public:
  Snapshot(Terms &Arena, Encoding &Encoded);

  /// Operands first.
  TermSpan relevantTerms() const { return Relevant; }
  bool isRelevant(Term T) const {
    auto At = Encoded.positionOf(T);
    return At && IsRelevant[*At];
  }
  bool isEncoded(Term T) const { return Encoded.positionOf(T).has_value(); }
  Origin originOf(Term T) const {
    return isEncoded(T) ? Encoded.slot(T).From : Origin();
  }
  const Encoding &encoding() const { return Encoded; }

  std::optional<bool> truthOf(Term Formula) const;
  std::optional<Integer> integerOf(Term T) const;
  /// As Candidate::classOf.
  Term classOf(Term T) const;

  /// Pairs of applications with equal arguments and different values.
  llvm::ArrayRef<std::pair<Term, Term>> violations() const {
    return Violations;
  }
  /// The application whose head and classes of arguments mix to \p Signature.
  std::optional<Term> applicationWith(std::uint64_t Signature) const;
  // Each lists one application for each signature.
  TermSpan applicationsOf(std::uint64_t Head) const { return listed(Head); }
  TermSpan applicationsIn(std::uint64_t Head, Term Class) const {
    return listed(mix(Head, indexOf(Class)));
  }
  TermSpan readsOf(Term ArrayClass) const {
    return listed(mix(0, indexOf(ArrayClass)));
  }

private:
  void markRelevant();
  Term justification(TermSpan Choices, bool Value) const;
  void indexApplications();
  TermSpan listed(std::uint64_t Key) const;

  Terms &Arena;
  const Terms::Store &S;
  Encoding &Encoded;
  std::vector<Term> Relevant;
  std::vector<bool> IsRelevant;
  /// By slot, once asked for.
  mutable std::vector<std::optional<Term>> Classes;
  llvm::DenseMap<std::uint64_t, Term> Signatures;
  llvm::DenseMap<std::uint64_t, TermList> Lists;
  std::vector<std::pair<Term, Term>> Violations;
};

} // namespace proviso::solver

#endif
