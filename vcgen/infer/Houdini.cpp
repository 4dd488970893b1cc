#include "vcgen/infer/Houdini.h"

#include "vcgen/prove/Prover.h"

#include "llvm/ADT/STLExtras.h"

#include <set>

namespace proviso::vcgen {

Conditions passifyWith(const Task &Unit, const std::vector<bool> &Kept) {
  Valuation Flags;
  for (auto [G, IsKept] : llvm::zip(Unit.Guesses, Kept))
    Flags.set(*Unit.Code.indexOf(G.Enabled.id()), Unit.Code.truth(IsKept).id());
  return passify(
      Unit.Code,
      [&](unsigned Check) {
        std::optional<unsigned> G = Unit.Code.Checks[Check].Guess;
        return G && !Kept[*G];
      },
      Flags);
}

static bool proves(Prover &P, const Obligation &O) {
  return O.Goal == solver::Term::True ||
         P.prove(O).Verdict == solver::Answer::Unsat;
}

std::vector<bool> strongestGuesses(Task &Unit, unsigned Effort) {
  std::vector<bool> Kept(Unit.Guesses.size(), true);
  solver::Settings Quick{.Effort = Effort, .Induction = false, .Models = false};
  auto GuessOf = [&](const Obligation &O) {
    return Unit.Code.Checks[O.CheckIndex].Guess;
  };
  for (bool Dropped = !Kept.empty(); Dropped;) {
    Dropped = false;
    Conditions Known = passifyWith(Unit, Kept);
    Prover P(Unit.Arena, Unit, Known, Quick);
    for (const Obligation &O : Known.Obligations) {
      std::optional<unsigned> G = GuessOf(O);
      if (!G || !Kept[*G] || Unit.Guesses[*G].K != Guess::Invariant)
        continue;
      if (!proves(P, O))
        Kept[*G] = false, Dropped = true;
    }
  }
  if (Kept.empty())
    return Kept;

  // A variant assumes nothing, so each is judged alone. The first one serves.
  Conditions Known = passifyWith(Unit, Kept);
  Prover P(Unit.Arena, Unit, Known, Quick);
  std::set<unsigned> Ended;
  for (const Obligation &O : Known.Obligations) {
    std::optional<unsigned> G = GuessOf(O);
    if (!G || Unit.Guesses[*G].K != Guess::Variant)
      continue;
    unsigned Loop = Unit.Guesses[*G].Group;
    Kept[*G] = !Ended.contains(Loop) && proves(P, O);
    if (Kept[*G])
      Ended.insert(Loop);
  }
  return Kept;
}

std::vector<bool> neededGuesses(Task &Unit, std::vector<bool> Kept,
                                unsigned Effort) {
  // The later guesses are the stranger ones, so they are the first to go.
  for (std::size_t G = Kept.size(); G-- > 0;) {
    if (!Kept[G])
      continue;
    Kept[G] = false;
    Conditions Known = passifyWith(Unit, Kept);
    Prover P(Unit.Arena, Unit, Known,
             {.Effort = Effort, .Induction = false, .Models = false});
    Kept[G] = !llvm::all_of(Known.Obligations,
                            [&](const Obligation &O) { return proves(P, O); });
  }
  return Kept;
}

} // namespace proviso::vcgen
