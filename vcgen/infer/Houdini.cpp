#include "vcgen/infer/Houdini.h"

#include "vcgen/prove/Prover.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <map>
#include <set>

namespace proviso::vcgen {

static constexpr std::uint64_t StepsPerGuess = 300000;
/// Once wrong guesses have cost so much, those still in doubt are dropped.
static constexpr std::uint64_t MostWasted = 15'000'000;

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

std::vector<bool> strongestGuesses(Task &Unit, unsigned Effort) {
  std::vector<bool> Kept(Unit.Guesses.size(), true);
  // Most guesses are wrong, and a right one seldom needs much.
  solver::Settings Quick{
      .Induction = false, .Models = false, .Steps = StepsPerGuess * Effort};
  auto GuessOf = [&](const Obligation &O) {
    return Unit.Code.Checks[O.CheckIndex].Guess;
  };
  std::uint64_t Wasted = 0;
  auto Holds = [&](Prover &P, const Obligation &O) {
    if (O.Goal == solver::Term::True)
      return true;
    if (Wasted > MostWasted * Effort)
      return false;
    solver::Result R = P.prove(O);
    if (R.Verdict != solver::Answer::Unsat)
      Wasted += R.Steps;
    return R.Verdict == solver::Answer::Unsat;
  };
  for (bool Dropped = !Kept.empty(); Dropped;) {
    Dropped = false;
    Conditions Known = passifyWith(Unit, Kept);
    Prover P(Unit.Arena, Unit, Known, Quick);
    for (const Obligation &O : Known.Obligations) {
      std::optional<unsigned> G = GuessOf(O);
      if (!G || !Kept[*G] || Unit.Guesses[*G].K != Guess::Invariant)
        continue;
      if (!Holds(P, O))
        Kept[*G] = false, Dropped = true;
    }
  }
  if (Kept.empty())
    return Kept;

  // A variant assumes nothing, so each is judged alone. The first one serves.
  Conditions Known = passifyWith(Unit, Kept);
  Prover P(Unit.Arena, Unit, Known, Quick);
  std::map<unsigned, std::vector<const Obligation *>> Claims;
  for (const Obligation &O : Known.Obligations)
    if (std::optional<unsigned> G = GuessOf(O);
        G && Unit.Guesses[*G].K == Guess::Variant)
      Claims[*G].push_back(&O);
  std::set<unsigned> Ended;
  for (auto [Index, G] : llvm::enumerate(Unit.Guesses)) {
    if (G.K != Guess::Variant)
      continue;
    Kept[Index] = !Ended.contains(G.Group) &&
                  llvm::all_of(Claims[Index], [&](const Obligation *O) {
                    return Holds(P, *O);
                  });
    if (Kept[Index])
      Ended.insert(G.Group);
  }
  return Kept;
}

static bool provesAll(Task &Unit, const std::vector<bool> &Kept,
                      unsigned Effort) {
  Conditions Known = passifyWith(Unit, Kept);
  Prover P(Unit.Arena, Unit, Known,
           {.Effort = Effort, .Induction = false, .Models = false});
  return llvm::all_of(Known.Obligations, [&](const Obligation &O) {
    return O.Goal == solver::Term::True ||
           P.prove(O).Verdict == solver::Answer::Unsat;
  });
}

std::vector<Message> suggestionsFor(Task &Unit, std::vector<bool> Kept,
                                    unsigned Effort) {
  // Those that have no spelling go first, then the later ones, which are
  // stranger.
  for (bool Spelled : {false, true})
    for (std::size_t G = Kept.size(); G-- > 0;)
      if (Kept[G] && Unit.Guesses[G].Text.empty() != Spelled) {
        Kept[G] = false;
        Kept[G] = !provesAll(Unit, Kept, Effort);
      }
  std::map<clang::SourceLocation, std::vector<std::string>> Clauses;
  for (auto [G, IsKept] : llvm::zip(Unit.Guesses, Kept))
    if (IsKept && !G.Text.empty())
      Clauses[G.Loop].push_back(
          (G.K == Guess::Variant ? "loop variant " : "loop invariant ") +
          G.Text + ";");
  std::vector<Message> Suggestions;
  for (const auto &[Loop, Lines] : Clauses)
    Suggestions.push_back({Loop,
                           {},
                           "the proof needed these annotations for this loop",
                           "/*@ " + llvm::join(Lines, " ") + " */ "});
  return Suggestions;
}

} // namespace proviso::vcgen
