#include "vcgen/explain/InputSearch.h"

#include "vcgen/explain/MissingFacts.h"
#include "vcgen/explain/replay/Reproducer.h"
#include "vcgen/lower/Units.h"
#include "vcgen/prove/Counterexample.h"

#include "llvm/ADT/StringExtras.h"

namespace proviso::vcgen {

constexpr unsigned LongerRuns[] = {8, 20}, MostTargets = 8;
constexpr std::int64_t StepsPerQuery = 400'000, StepsPerUnit = 1'200'000;

static bool isSame(const Check &A, const Check &B) {
  return A.Kind == B.Kind && A.Location == B.Location && A.Claim == B.Claim &&
         llvm::equal(A.Notes, B.Notes, [](const Message &M, const Message &N) {
           return M.Location == N.Location;
         });
}

static std::string describeInput(const ObligationResult &Run) {
  std::vector<std::string> Values;
  for (const auto &[Name, Value] : Run.Counterexample)
    Values.push_back(Name + " = " + Value);
  return llvm::join(Values, ", ");
}

static Message describePath(llvm::ArrayRef<Message> Path) {
  constexpr unsigned MostSteps = 6;
  std::vector<std::string> Steps;
  if (Path.size() > MostSteps)
    Steps.emplace_back("...");
  for (const Message &Step : Path.take_back(MostSteps))
    Steps.push_back(Step.Text);
  return {Path.back().Location, Path.back().Range,
          "on this path: " + llvm::join(Steps, ", ")};
}

/// The runs of the unit in which no loop iterates more than Depth times.
class InputSearch::Runs {
public:
  Runs(const Unit &Subject, unsigned Depth, Task &Lowered,
       std::optional<EntryState> &Entry)
      : Depth(Depth), Subject(Subject), Entry(Entry), Lowered(Lowered),
        Known(passify(Lowered.Code)),
        P(Lowered.Arena, Lowered, Known,
          {.Induction = false, .Steps = StepsPerQuery},
          /*WithLemmas=*/false) {}

  const Check &checkOf(const Obligation &O) const {
    return Lowered.Code.Checks[O.CheckIndex];
  }

  /// Sat if a run breaks the obligation.
  solver::Answer examine(const Obligation &O, std::int64_t &StepsLeft) {
    if (O.Goal == solver::Term::True)
      return solver::Answer::Unsat;
    if (StepsLeft <= 0)
      return solver::Answer::Unknown;
    solver::Result R = P.prove(O);
    StepsLeft -= static_cast<std::int64_t>(R.Steps);
    if (R.Verdict == solver::Answer::Sat && approximationIn(P, O))
      return solver::Answer::Unknown;
    return R.Verdict;
  }

  /// Right after examine() has found a run: reports it in \p Out. \p IsNews
  /// says that its counterexample is not known to be an input.
  void report(const Obligation &O, ObligationResult &Out, bool IsNews) {
    const Check &What = checkOf(O);
    ObligationResult Run{.Error = Out.Error};
    Out.Reproducer = describe(O, Run);
    if (!IsNews)
      return;

    std::string Input = describeInput(Run);
    std::string Text = Input.empty() ? "a real run" : "this input";
    Text += " breaks it";
    if (What.Abstraction)
      Text += ", unless " + What.Abstraction->Text + " is too weak";
    if (Out.Outcome != Verdict::Failed) {
      Out.Outcome = Verdict::Failed;
      Out.Error.Text = What.Failure;
      Out.Notes = What.Notes;
      Out.Counterexample = Run.Counterexample;
      Out.Path = Run.Path;
    }
    if (!Input.empty() && Out.Counterexample != Run.Counterexample)
      Text += ": " + Input;
    Out.Notes.push_back({What.Location, {}, Text});
    if (!Run.Path.empty())
      Out.Notes.push_back(describePath(Run.Path));
    for (const Message &Hint : Run.Notes)
      if (llvm::none_of(Out.Notes,
                        [&](const Message &M) { return M.Text == Hint.Text; }))
        Out.Notes.push_back(Hint);
  }

  const unsigned Depth;
  const Unit &Subject;
  /// Only if reproducers are wanted.
  std::optional<EntryState> &Entry;
  const Task &Lowered;
  const Conditions Known;

private:
  /// Describes the run in \p Run, and returns its reproducer if there is one.
  std::string describe(const Obligation &O, ObligationResult &Run) {
    if (!Entry) {
      describeCounterexample(P, O, Run, {.Inputs = true});
      return {};
    }
    std::optional<ConcreteInput> Input;
    auto Read = [&](Prover &Model) {
      try {
        Input = Entry->read(Model, O);
      } catch (Refusal &) {
        Input.reset();
      }
    };
    describeCounterexample(P, O, Run, {true, Entry->wishes(P, O), Read});
    return Input ? writeReproducer(Subject, Lowered, checkOf(O), *Input,
                                   describeInput(Run))
                 : "";
  }

  Prover P;
};

InputSearch::InputSearch(const Unit &Subject, const Options &Opts,
                         Attempt &Main, Errands &Away)
    : Subject(Subject), Opts(Opts), Main(Main), Away(Away),
      StepsLeft(StepsPerUnit * std::max(Opts.Effort, 1U)) {
  for (auto [O, Result] : llvm::zip(Main.Known.Obligations, Main.Results)) {
    const Check &What = Main.Unit->Code.Checks[O.CheckIndex];
    bool IsDirect = Result.Outcome == Verdict::Failed && !What.Abstraction;
    IsWrong |= IsDirect;
    if (Result.Outcome != Verdict::Proved && Subject.Function &&
        Targets.size() < MostTargets &&
        (What.Abstraction || (IsDirect && Opts.Replay)))
      Targets.push_back({&O, &What, &Result});
  }
}

void InputSearch::search(Runs &All, Target &T) {
  bool IsReached = false;
  for (const Obligation &O : All.Known.Obligations) {
    if (!isSame(All.checkOf(O), *T.What))
      continue;
    IsReached = true;
    solver::Answer Found = All.examine(O, StepsLeft);
    if (Found == solver::Answer::Unsat)
      continue;
    T.IsHard = Found == solver::Answer::Unknown;
    T.IsBroken = !T.IsHard;
    if (T.IsBroken)
      All.report(O, *T.Result, T.What->Abstraction != nullptr);
    IsWrong |= T.IsBroken;
    return;
  }
  if (IsReached)
    T.Cleared = All.Depth;
}

Work InputSearch::withRuns(Mode Purpose,
                           llvm::function_ref<void(Runs &)> Examine) {
  try {
    std::unique_ptr<Task> Lowered;
    std::optional<EntryState> Entry;
    Lowered = lowerUnit(Subject, Opts, Purpose, [&](Lowering &L) {
      if (Opts.Replay)
        Entry.emplace(L, *Subject.Function);
    });
    for (const Check &What : Lowered->Code.Checks)
      if (Purpose.SkipInvariants && What.Within &&
          What.Within != Subject.Function &&
          Subject.File->Specs.contractOf(*What.Within))
        ContractedCallees.insert(What.Within);
    auto Run = [&](unsigned) {
      Runs All(Subject, Purpose.Unroll, *Lowered, Entry);
      Examine(All);
    };
    // Writing a reproducer reads the AST.
    if (Entry)
      Run(0);
    else
      co_await Away.send(1, Run);
  } catch (Refusal &) {
    // There are too many, or a callee is not modelled.
  }
}

Work InputSearch::search(unsigned Depth) {
  constexpr unsigned CheapBlocks = 400;
  constexpr std::int64_t CheapSteps = 60'000;
  auto IsOpen = [](const Target &T) { return !T.IsBroken && !T.IsHard; };
  auto Examine = [&](Runs &All) {
    std::int64_t Before = StepsLeft;
    for (Target &T : llvm::make_filter_range(Targets, IsOpen))
      search(All, T);
    HasLoops =
        llvm::any_of(All.Lowered.Code.Labels, [](const Program::Label &At) {
          return At.Name == "LoopEntry";
        });
    IsCheap = HasLoops && All.Lowered.Code.Blocks.size() < CheapBlocks &&
              Before - StepsLeft < CheapSteps;
  };
  IsCheap = false;
  Mode Unrolled{.Unroll = Depth};
  if (llvm::any_of(Targets, IsOpen))
    co_await withRuns(Unrolled, Examine);
}

/// A wrong invariant is assumed in what follows, and may hide a real error.
void InputSearch::searchWithoutInvariants(Runs &All, Target &Blamed) {
  for (const Obligation &O : All.Known.Obligations) {
    const Check &What = All.checkOf(O);
    // A callee with a contract answers for its own body.
    if (ContractedCallees.contains(What.Within))
      continue;
    solver::Answer Found = All.examine(O, StepsLeft);
    if (Found == solver::Answer::Unsat)
      continue;
    if (Found == solver::Answer::Unknown ||
        llvm::any_of(Targets, [&](Target &T) { return isSame(*T.What, What); }))
      return;
    ObligationResult Hidden{.Kind = What.Kind,
                            .Error = {What.Location, What.Range}};
    All.report(O, Hidden, /*IsNews=*/true);
    return Main.Results.push_back(std::move(Hidden));
  }
  if (Blamed.IsBroken)
    Blamed.Result->Notes.push_back({Blamed.What->Location,
                                    {},
                                    "nothing else goes wrong within " +
                                        std::to_string(ShortRun) +
                                        " iterations, so the invariant may "
                                        "be wrong and the code right"});
}

void InputSearch::noteWeakness(const Target &T) const {
  const Message &Cause = *T.What->Abstraction;
  std::string Text = "no input breaks it";
  if (HasLoops)
    Text += " within " + std::to_string(T.Cleared) + " iterations of each loop";
  if (T.Result->Outcome == Verdict::Failed)
    Text += "; " + Cause.Text + " allows this state, and may be too weak";
  T.Result->Notes.push_back({Cause.Location, Cause.Range, Text});
  Prover P(Main.Unit->Arena, *Main.Unit, Main.Known, {}, /*WithLemmas=*/false);
  if (std::optional<Message> Hint = noteForgottenVariable(P, *T.Origin))
    T.Result->Notes.push_back(std::move(*Hint));
}

Work InputSearch::conclude() {
  for (unsigned Depth : LongerRuns)
    if (IsCheap)
      co_await search(Depth);
  for (const Target &T : Targets)
    if (!T.IsBroken && T.Cleared && T.What->Abstraction)
      noteWeakness(T);

  auto IsOfLoop = [](const Target &T) {
    return T.What->Kind == ObligationKind::Invariant ||
           T.What->Kind == ObligationKind::Termination ||
           (T.What->Kind == ObligationKind::Assigns && !T.IsBroken);
  };
  auto Blamed = llvm::find_if(Targets, IsOfLoop);
  if (!HasLoops || Blamed == Targets.end() ||
      llvm::any_of(Targets,
                   [&](const Target &T) { return T.IsBroken && !IsOfLoop(T); }))
    co_return;
  Mode Bare{.Unroll = ShortRun, .SkipInvariants = true};
  auto Examine = [&](Runs &All) { searchWithoutInvariants(All, *Blamed); };
  co_await withRuns(Bare, Examine);
}

} // namespace proviso::vcgen
