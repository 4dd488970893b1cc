// One turn of Shostak's loop: a candidate, and the lemmas found against it.

#ifndef PROVISO_SOLVER_SEARCH_ROUND_H
#define PROVISO_SOLVER_SEARCH_ROUND_H

#include "solver/search/Snapshot.h"
#include "solver/search/Theory.h"
#include "solver/shostak/Reduction.h"

#include "llvm/ADT/SetVector.h"

namespace proviso::solver {

/// What the rounds of one search remember together.
struct Findings {
  llvm::DenseSet<Term> Lemmas, Splits;
  llvm::SmallSetVector<Procedure, 4> Credited;
  /// Why the answer may have to be Unknown.
  std::string Incomplete;
};

class Round final : public Candidate {
public:
  struct Lemma {
    Term Formula;
    Origin From;
  };

  Round(Terms &Arena, Encoding &Encoded, Reduction &Reduce, Budget &Steps,
        Findings &Found)
      : Arena(Arena), Reduce(Reduce), Steps(Steps), Found(Found),
        Values(Arena, Encoded) {}

  const Snapshot &snapshot() const { return Values; }
  Reduction &reduction() { return Reduce; }
  /// Who is credited with the lemmas from now on.
  void speakFor(Procedure P) { Speaker = P; }
  bool addLemma(Term Formula, Origin From);

  bool isFruitful() const { return !Lemmas.empty() || !Splits.empty(); }
  llvm::ArrayRef<Lemma> lemmas() const { return Lemmas; }
  TermSpan splits() const { return Splits; }

  Terms &terms() override { return Arena; }
  Budget &budget() override { return Steps; }
  TermSpan relevantTerms() const override { return Values.relevantTerms(); }
  bool isRelevant(Term T) const override { return Values.isRelevant(known(T)); }
  std::optional<bool> truthOf(Term Formula) const override {
    return Values.truthOf(known(Formula));
  }
  std::optional<Integer> integerOf(Term T) const override {
    return Values.integerOf(known(T));
  }
  Term classOf(Term T) override { return Values.classOf(known(T)); }
  void explainEqual(Term A, Term B, TermList &Premises) override;
  unsigned generationOf(Term T) const override {
    return Values.originOf(known(T)).Generation;
  }
  bool addLemma(Term Formula, unsigned Generation = 0) override {
    return addLemma(Formula, Origin{Generation, Role::Fact});
  }
  bool split(Term Formula) override;
  void noteIncomplete(std::string_view Reason) override {
    Found.Incomplete = Reason;
  }

private:
  /// The form in which the search would know \p T.
  Term known(Term T) const { return Values.isEncoded(T) ? T : Reduce(T); }

  Terms &Arena;
  Reduction &Reduce;
  Budget &Steps;
  Findings &Found;
  Snapshot Values;
  Procedure Speaker = Procedure::Shostak;
  std::vector<Lemma> Lemmas;
  TermList Splits;
};

} // namespace proviso::solver

#endif
