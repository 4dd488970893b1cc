// Which procedures a formula meets, and in what order.

#ifndef PROVISO_SOLVER_WATERFALL_H
#define PROVISO_SOLVER_WATERFALL_H

#include "solver/search/Problem.h"
#include "solver/search/Theory.h"

namespace proviso::solver {

/// Lives as long as its Solver.
class Waterfall {
public:
  Waterfall(Terms &Arena, const Settings &Options);
  ~Waterfall();

  /// Takes \p P through the stages. The solver fills in Result::Steps.
  Result settle(Problem &P);
  /// New theories for one search.
  std::vector<std::unique_ptr<Theory>> theories();
  /// An equivalent of \p Formula without quantifiers, if one is within reach.
  /// The search asks for each closed Forall of pure arithmetic that matching
  /// does not settle, and the evaluator for those that it cannot enumerate.
  std::optional<Term> eliminateQuantifiers(Term Formula, Budget &Steps);
  Range boundsOf(std::span<const Assertion> Assertions, Term T);

private:
  struct State;
  std::unique_ptr<State> Self;
};

} // namespace proviso::solver

#endif
