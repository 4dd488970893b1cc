#include "solver/search/Round.h"

#include "solver/shostak/Substitutivity.h"

namespace proviso::solver {

bool Round::addLemma(Term Formula, Origin From) {
  Formula = Reduce(Formula);
  Steps.spend(10);
  if (Formula == Term::True || !Found.Lemmas.insert(Formula).second)
    return false;
  Lemmas.push_back({Formula, From});
  Found.Credited.insert(Speaker);
  return true;
}

bool Round::split(Term Formula) {
  Formula = Reduce(Formula);
  if (Arena.opOf(Formula) == Op::Boolean ||
      !Found.Splits.insert(Formula).second)
    return false;
  Splits.push_back(Formula);
  Found.Credited.insert(Speaker);
  return true;
}

void Round::explainEqual(Term A, Term B, TermList &Premises) {
  eqPairs(Arena, Values, known(A), known(B), Premises);
}

} // namespace proviso::solver
