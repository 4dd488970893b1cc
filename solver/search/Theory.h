// How a theory takes part in the search. This is Shostak's loop: the search
// proposes a candidate model in which every operator that it does not know is
// an uninterpreted function, and each theory answers with the lemmas that the
// candidate violates. A theory lives for one search, and so do its lemmas.

#ifndef PROVISO_SOLVER_SEARCH_THEORY_H
#define PROVISO_SOLVER_SEARCH_THEORY_H

#include "proviso/Solver.h"
#include "solver/search/Budget.h"
#include "solver/terms/Store.h"

namespace proviso::solver {

/// An assignment that satisfies the clauses, linear integer arithmetic and
/// substitutivity. It does not change while theories look at it.
class Candidate {
public:
  virtual ~Candidate() = default;
  virtual Terms &terms() = 0;
  virtual Budget &budget() = 0;

  /// The closed terms and atoms on which the truth of the formulas rests,
  /// operands first. An Ite rests on its condition and the branch taken.
  virtual TermSpan relevantTerms() const = 0;
  virtual bool isRelevant(Term T) const = 0;
  /// Nothing for a formula that the search has not met.
  virtual std::optional<bool> truthOf(Term Formula) const = 0;
  /// Known for every sum of relevant terms.
  virtual std::optional<Integer> integerOf(Term T) const = 0;
  /// The representative of the terms equal to \p T: a Number for an integer,
  /// True or False for a formula. A term not met stands for itself.
  virtual Term classOf(Term T) = 0;
  /// Adds to \p Premises formulas, true here, which imply that \p A and \p B of
  /// one class are equal.
  virtual void explainEqual(Term A, Term B, TermList &Premises) = 0;
  /// How many lemmas deep \p T was first met; 0 for the input's terms.
  virtual unsigned generationOf(Term T) const = 0;

  /// Adds a valid closed formula, whose new terms get \p Generation. Says
  /// whether it is new. It takes effect with the next candidate.
  virtual bool addLemma(Term Formula, unsigned Generation = 0) = 0;
  /// Makes the search decide \p Formula, true first. Says whether it is new.
  virtual bool split(Term Formula) = 0;
  /// Records why the answer may have to be Unknown.
  virtual void noteIncomplete(std::string_view Reason) = 0;
};

/// What a theory tells the model about an accepted candidate.
struct ModelHints {
  /// For the classOf a sequence, its elements. Each is a Number, True, False or
  /// a relevant term. A class that is not listed is empty.
  llvm::DenseMap<Term, std::vector<Term>> Sequences;
};

class Theory {
public:
  virtual ~Theory() = default;
  /// Who is credited when this theory has added a lemma.
  virtual Procedure procedure() const = 0;
  /// Called once for each term, when it first is relevant, before check.
  virtual void notice(Candidate &, Term) {}
  /// Adds lemmas that \p C violates, or splits. Called on each candidate that
  /// respects substitutivity and arrays, beside instantiation and unfolding.
  virtual void check(Candidate &C) = 0;
  /// The same for costly lemmas, called only when no check has added any.
  virtual void lastResort(Candidate &) {}
  /// Called before the evaluator is asked to confirm \p C.
  virtual void describeModel(Candidate &, ModelHints &) {}
};

} // namespace proviso::solver

#endif
