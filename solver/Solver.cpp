#include "solver/Waterfall.h"

namespace proviso::solver {

const char *nameOf(Procedure P) {
  static constexpr const char *Names[] = {"shostak", "sup-inf", "cooper",
                                          "boyer-moore", "friedman"};
  return Names[unsigned(P)];
}

class Solver::State {};

Solver::Solver(Terms &, Settings) {}
Solver::~Solver() = default;
void Solver::add(Term, Role, std::optional<unsigned>) {}
void Solver::push() {}
void Solver::pop(unsigned) {}
Result Solver::check() { return prove(Term::False); }
Result Solver::prove(Term Goal) {
  if (Goal == Term::True)
    return {Answer::Unsat};
  return {.Reason = "the search is not built yet"};
}
std::optional<Term> Solver::valueOf(Term) { return std::nullopt; }
Range Solver::boundsOf(Term) { return {}; }

} // namespace proviso::solver
