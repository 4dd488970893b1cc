// Puts a candidate to the evaluator. Where a universal formula fails in the
// model, the failing instance is the next lemma: Ge and de Moura's model-based
// instantiation.

#ifndef PROVISO_SOLVER_MODEL_CONFIRMATION_H
#define PROVISO_SOLVER_MODEL_CONFIRMATION_H

#include "solver/model/Extraction.h"
#include "solver/search/Search.h"

namespace proviso::solver {

class Confirmation {
public:
  /// \p Facts are the formulas as they were given. With \p ByTerms a failing
  /// instance is made of the candidate's terms where that can be, which suits a
  /// proof; otherwise of numbers, which suits a small model.
  Confirmation(Round &R, TermSpan Facts, Workshop &Shared,
               Instantiation &Instances, bool ByTerms);

  /// The model, or else nothing, and perhaps lemmas in the round.
  std::optional<Model> run(const ModelHints &Hints);

private:
  void findAxioms();
  bool mayTrustAxioms() const;
  bool satisfiesAxioms(Evaluator &E);
  bool satisfiesFacts(Evaluator &E);
  void refine(Evaluator &E, const Extracted &From);
  std::optional<Term> termFor(const Value &V, Sort Of, const Extracted &From);

  Round &R;
  const Terms::Store &S;
  TermSpan Facts;
  Workshop &Shared;
  TriggerCache &Cache;
  Instantiation &Instances;

  bool ByTerms;
  /// The relevant universal formulas: those that give meaning to symbols, and
  /// those that must be evaluated.
  TermList Axioms, Universals;
  llvm::DenseSet<Symbol> Axiomatized;
};

} // namespace proviso::solver

#endif
