#include "vcgen/prove/Attempt.h"

#include "annotations/Logic.h"
#include "vcgen/explain/MissingFacts.h"
#include "vcgen/infer/Houdini.h"
#include "vcgen/prove/Counterexample.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BLAKE3.h"
#include "llvm/Support/JSON.h"

#include <utility>

namespace proviso::vcgen {

Attempt::Attempt(std::unique_ptr<Task> Lowered, const Options &Opts,
                 std::vector<bool> Given)
    : Unit(std::move(Lowered)), Kept(std::move(Given)), Opts(Opts) {
  if (Kept.size() != Unit->Guesses.size())
    Kept = strongestGuesses(*Unit, Opts.Effort);
  Known = passifyWith(*Unit, Kept);
  Supports.resize(Known.Obligations.size());

  for (const Obligation &O : Known.Obligations) {
    const Check &What = Unit->Code.Checks[O.CheckIndex];
    ObligationResult &R = Results.emplace_back();
    R.Kind = What.Kind;
    R.Error = {What.Location, What.Range, What.Claim};
    if (O.Goal != solver::Term::True)
      continue;
    R.Outcome = Verdict::Proved;
    if (Opts.WriteSmt)
      R.Smt = "; The goal simplified to true as it was made.\n(set-logic "
              "ALL)\n(assert false)\n(check-sat)\n";
  }
}

/// The steps for an obligation once another has spent more in vain. The unit is
/// not proved whatever becomes of it.
static constexpr std::uint64_t HastySteps = 1'500'000;
/// The same once a batch has spent MostWasted in vain. Thousands of obligations
/// may rest on one missing fact. No model is sought for them: that encodes all
/// facts anew, which steps do not count.
static constexpr std::uint64_t LastSteps = 50'000, MostWasted = 10'000'000;

static bool isDearMiss(const ObligationResult &R) {
  return R.Outcome != Verdict::Proved && R.Steps > HastySteps;
}

void Attempt::solveUntilHard(ProofStore *Store) {
  // Each batch pays again for the facts before it, so there are few.
  constexpr std::size_t SmallestBatch = 60, MostBatches = 4;
  constexpr std::uint64_t HardSteps = 150'000;
  std::vector<unsigned> All;
  for (auto [Index, R] : llvm::enumerate(Results))
    if (R.Outcome != Verdict::Proved)
      All.push_back(Index);
  llvm::ArrayRef<unsigned> Open = All;
  std::size_t Count = Open.size() / SmallestBatch;
  if (Count < 2 && !Open.empty()) {
    Prover P(Unit->Arena, *Unit, Known, {.Effort = Opts.Effort});
    for (std::uint64_t Spent = 0; Spent < HardSteps && !Open.empty();
         Open = Open.drop_front()) {
      settle(P, Open.front(), Store, /*Explain=*/true);
      Spent += Results[Open.front()].Steps;
      IsLost = isDearMiss(Results[Open.front()]);
    }
    Count = Open.size();
  }
  Batches.resize(Count = std::min(Count, MostBatches));
  for (auto [Position, Index] : llvm::enumerate(Open))
    Batches[Position * Count / Open.size()].push_back(Index);
}

bool Attempt::isProved() const {
  return llvm::all_of(Results, [](const ObligationResult &R) {
    return R.Outcome == Verdict::Proved;
  });
}

/// A stored proof: what the report says of it.
static std::string serialize(const ObligationResult &R,
                             llvm::ArrayRef<unsigned> Support) {
  std::string Text;
  llvm::raw_string_ostream(Text) << llvm::json::Value(
      llvm::json::Object{{"procedures", llvm::json::Array(R.Procedures)},
                         {"premises", llvm::json::Array(Support)},
                         {"steps", R.Steps}});
  return Text;
}

static bool deserialize(const std::string &Text, std::size_t Premises,
                        ObligationResult &R, std::vector<unsigned> &Support) {
  llvm::Expected<llvm::json::Value> Parsed = llvm::json::parse(Text);
  if (!Parsed) {
    llvm::consumeError(Parsed.takeError());
    return false;
  }
  llvm::json::Path::Root Root;
  llvm::json::ObjectMapper Fields(*Parsed, Root);
  std::vector<std::uint64_t> Used;
  if (!Fields || !Fields.map("premises", Used) ||
      llvm::any_of(Used, [&](std::uint64_t P) { return P >= Premises; }) ||
      !Fields.map("procedures", R.Procedures) || !Fields.map("steps", R.Steps))
    return false;
  Support.assign(Used.begin(), Used.end());
  return true;
}

void Attempt::refuted(Prover &P, const Obligation &O, ObligationResult &Out) {
  const Check &What = Unit->Code.Checks[O.CheckIndex];
  if (const char *Missing = approximationIn(P, O)) {
    Out.Notes.push_back(
        {What.Location, {}, std::string("it depends on ") + Missing});
    return;
  }
  Out.Outcome = Verdict::Failed;
  Out.Error.Text = What.Failure;
  Obligation Shown = O;
  if (What.Instance) {
    Shown.Written = Shown.Goal = What.Instance.id();
    if (P.prove(Shown).Verdict != solver::Answer::Sat)
      return;
  }
  describeCounterexample(P, Shown, Out);
}

void Attempt::settle(Prover &P, unsigned Index, ProofStore *Store,
                     bool Explain) {
  const Obligation &O = Known.Obligations[Index];
  const Check &What = Unit->Code.Checks[O.CheckIndex];
  ObligationResult &Out = Results[Index];
  std::string Script = Store || Opts.WriteSmt ? P.scriptOf(O) : "", Key;
  if (Store) {
    Key = llvm::toHex(llvm::BLAKE3::hash(llvm::arrayRefFromStringRef(
                          Script + std::to_string(Opts.Effort))),
                      /*LowerCase=*/true);
    std::optional<std::string> Stored = Store->find(Key);
    Out.FromCache = Stored && deserialize(*Stored, Unit->Premises.size(), Out,
                                          Supports[Index]);
  }
  if (Opts.WriteSmt)
    Out.Smt = std::move(Script);

  if (!Out.FromCache) {
    solver::Result R = P.prove(O);
    Out.Steps = R.Steps;
    Out.Procedures.clear();
    for (solver::Procedure Used : R.Procedures)
      Out.Procedures.emplace_back(solver::nameOf(Used));
    if (R.Verdict != solver::Answer::Unsat) {
      Out.Error.Text = "cannot prove that " + What.Claim;
      Out.Notes = What.Notes;
      if (R.Verdict == solver::Answer::Sat && Explain)
        return refuted(P, O, Out);
      if (Explain)
        Out.Notes.push_back(
            {What.Location, {}, explainUnknown(P, O, R.Reason)});
      return;
    }
    Supports[Index] = R.Support;
    if (Store)
      Store->insert(Key, serialize(Out, R.Support));
  }
  Out.Outcome = Verdict::Proved;
  for (unsigned Used : Supports[Index])
    if (const acsl::Proposition *Source = Unit->Premises[Used].Source;
        Source && !Source->IsAxiom)
      Out.Lemmas.push_back(Source->Name);
}

void Attempt::solve(unsigned Batch, ProofStore *Store) {
  std::optional<solver::Terms> Copy;
  if (Batches.size() > 1)
    Copy.emplace(Unit->Arena);
  solver::Terms &Arena = Copy ? *Copy : Unit->Arena;
  std::optional<Prover> P;
  std::uint64_t Allowed = IsLost ? HastySteps : 0, Wasted = 0;
  for (unsigned Index : Batches[Batch]) {
    if (!P)
      P.emplace(Arena, *Unit, Known,
                solver::Settings{.Effort = Opts.Effort,
                                 .Models = Allowed != LastSteps,
                                 .Steps = Allowed * Opts.Effort});
    settle(*P, Index, Store, /*Explain=*/true);
    ObligationResult &R = Results[Index];
    if (R.Outcome == Verdict::Proved)
      continue;
    if (Allowed == LastSteps && R.Outcome == Verdict::Unknown)
      R.Notes.push_back({R.Error.Location,
                         {},
                         "it was tried only briefly, as earlier obligations "
                         "used up the unit's steps; settle those first"});
    Wasted += R.Steps;
    std::uint64_t Next = Allowed;
    if (Wasted > MostWasted * Opts.Effort)
      Next = LastSteps;
    else if (isDearMiss(R))
      Next = HastySteps;
    if (std::exchange(Allowed, Next) != Next)
      P.reset();
  }
}

bool Attempt::provesAll(ProofStore *Store) {
  Prover P(Unit->Arena, *Unit, Known, {.Effort = Opts.Effort, .Models = false});
  // What claims that a place is never reached is the likeliest to fail.
  for (bool DeadEnds : {true, false})
    for (auto [Index, O] : llvm::enumerate(Known.Obligations)) {
      if (O.Goal == solver::Term::True ||
          (O.Goal == solver::Term::False) != DeadEnds)
        continue;
      settle(P, Index, Store, /*Explain=*/false);
      if (Results[Index].Outcome != Verdict::Proved)
        return false;
    }
  return true;
}

} // namespace proviso::vcgen
