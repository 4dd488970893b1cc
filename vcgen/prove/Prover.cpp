#include "vcgen/prove/Prover.h"

#include "solver/smtlib/Printer.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::vcgen {

Prover::Prover(solver::Terms &Arena, const Task &Unit, const Conditions &Known,
               solver::Settings Settings, bool WithLemmas)
    : Unit(Unit), Known(Known), Arena(Arena), Engine(Arena, Settings) {
  for (auto [Index, P] : llvm::enumerate(Unit.Premises))
    if (WithLemmas || P.Role != solver::Role::Lemma)
      Engine.add(P.Formula, P.Role, Index);
}

void Prover::moveTo(unsigned Fact) {
  std::vector<unsigned> Missing;
  auto IsOnStack = [&](unsigned F) {
    unsigned Depth = Known.Facts[F].Depth;
    return F == 0 || (Depth <= Stack.size() && Stack[Depth - 1] == F);
  };
  for (; !IsOnStack(Fact); Fact = Known.Facts[Fact].Parent)
    Missing.push_back(Fact);
  // A level may hold facts on both sides of the fork. Those before it return.
  std::size_t Shared = Known.Facts[Fact].Depth;
  while (Stack.size() > Shared) {
    for (std::size_t I = Shared; I-- > Levels.back();)
      Missing.push_back(Stack[I]);
    Stack.resize(Levels.back());
    Shared = std::min(Shared, Stack.size());
    Levels.pop_back();
    Engine.pop();
  }
  for (unsigned F : llvm::reverse(Missing)) {
    if (Levels.empty() || Known.Facts[F].HasSibling) {
      Levels.push_back(Stack.size());
      Engine.push();
    }
    Stack.push_back(F);
    Engine.add(Known.Facts[F].Formula);
  }
}

solver::Result Prover::prove(const Obligation &O) {
  moveTo(O.Known);
  return Engine.prove(O.Goal);
}

solver::Result Prover::proveAssuming(const Obligation &O, Term Extra,
                                     llvm::function_ref<void()> IfRefuted) {
  moveTo(O.Known);
  Engine.push();
  Engine.add((Extra && negation(wrap(O.Goal))).id());
  solver::Result R = Engine.check();
  if (R.Verdict == solver::Answer::Sat && IfRefuted)
    IfRefuted();
  Engine.pop();
  return R;
}

std::optional<Term> Prover::valueOf(Term T) {
  if (std::optional<solver::Term> V = Engine.valueOf(T.id()))
    return wrap(*V);
  return std::nullopt;
}

Range Prover::boundsAt(const Obligation &O, Term T) {
  moveTo(O.Known);
  return Engine.boundsOf(T.id());
}

std::string Prover::scriptOf(const Obligation &O) const {
  std::vector<solver::Term> Assertions;
  for (const Premise &P : Unit.Premises)
    Assertions.push_back(P.Formula);
  for (unsigned F : Known.pathTo(O.Known))
    Assertions.push_back(Known.Facts[F].Formula);
  // Negated in a copy, so that asking for a script changes no later search.
  solver::Terms Scratch(Arena);
  Assertions.push_back(Scratch.make(Op::Not, {O.Goal}));
  return solver::toScript(Scratch, Assertions);
}

} // namespace proviso::vcgen
