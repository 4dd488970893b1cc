#include "solver/Waterfall.h"

namespace proviso::solver {

struct Waterfall::State {
  Terms &Arena;
  Settings Options;
};

Waterfall::Waterfall(Terms &Arena, const Settings &Options)
    : Self(new State{Arena, Options}) {}
Waterfall::~Waterfall() = default;

Result Waterfall::settle(Problem &P) {
  return P.search(P.goal(), Self->Options.Models);
}

std::vector<std::unique_ptr<Theory>> Waterfall::theories() { return {}; }

std::optional<Term> Waterfall::eliminateQuantifiers(Term, Budget &) {
  return std::nullopt;
}

Range Waterfall::boundsOf(std::span<const Assertion>, Term T) {
  return Self->Arena.rangeOf(T);
}

} // namespace proviso::solver
