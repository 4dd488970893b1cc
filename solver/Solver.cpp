// The stack of formulas, and the searches that its checks run.

#include "solver/search/Search.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace proviso::solver {

const char *nameOf(Procedure P) {
  static constexpr const char *Names[] = {"shostak", "sup-inf", "cooper",
                                          "boyer-moore", "friedman"};
  return Names[unsigned(P)];
}

static constexpr std::uint64_t StepsBeforeDetour = 120'000;

class Solver::State final : public Problem {
public:
  State(Terms &Arena, const Settings &Given)
      : Options(Given), Shared(std::in_place, Arena, Options) {}

  void add(const Assertion &A) {
    Meanings.reset();
    if (A.Kind != Role::Fact)
      Shared->Reduce.keepPredicatesOf(A.Formula);
    Assertions.push_back(A);
  }

  void push() { Frames.push_back(Assertions.size()); }

  void pop() {
    assert(!Frames.empty() && "more pops than pushes");
    Meanings.reset();
    Assertions.resize(Frames.back());
    Frames.pop_back();
    if (OpenFrames > Frames.size()) {
      Incremental->closeScope();
      --OpenFrames;
      Encoded = Assertions.size();
    }
  }

  Result prove(Term Claim) {
    Meanings.reset();
    if (Claim == Term::True)
      return {Answer::Unsat};
    Goal = Claim;
    Steps = freshBudget();
    Result Summary = settle();
    Summary.Steps = Steps.spent();
    if (Summary.Verdict != Answer::Sat)
      Meanings.reset();
    return Summary;
  }

  std::optional<Term> valueOf(Term T) {
    if (!Meanings)
      return std::nullopt;
    Budget Own = freshBudget();
    std::optional<Value> V =
        Evaluator(terms(), *Meanings, Own, Shared->decider(Own)).valueOf(T);
    return V ? std::optional(Meanings->termOf(*V, terms().sortOf(T)))
             : std::nullopt;
  }

  Range boundsOf(Term T) { return Shared->Stages.boundsOf(Assertions, T); }

  Terms &terms() override { return Shared->Arena; }
  const Settings &settings() const override { return Options; }
  Budget &budget() override { return Steps; }
  std::span<const Assertion> assertions() const override { return Assertions; }
  Term goal() const override { return Goal; }

  Result search(Term Claim, bool Models,
                std::span<const Assertion> Extra) override {
    std::vector<Assertion> Added(Extra.begin(), Extra.end());
    Added.push_back({terms().make(Op::Not, {Claim})});
    catchUp();
    Incremental->openScope(Steps);
    for (const Assertion &A : Added)
      Incremental->add(A);
    auto All = [&] {
      std::vector<Assertion> Formulas = Assertions;
      llvm::append_range(Formulas, Added);
      return Formulas;
    };
    Outcome Early;
    bool IsLong = Models && Steps.left() > Budget::PerCheck / 2;
    std::uint64_t Due =
        IsLong ? Steps.spent() + StepsBeforeDetour : Budget::Unlimited;
    Outcome Found = attempt(*Incremental, Models, [&] {
      if (Steps.spent() < Due)
        return false;
      Due = Budget::Unlimited;
      Early = detour(All());
      return Early.Summary.Verdict != Answer::Unknown;
    });
    Incremental->closeScope();
    if (Early.Summary.Verdict != Answer::Unknown)
      return keep(std::move(Early), Models);
    // A model of a goal's negation is shown to a person. One that starts from
    // the values of earlier checks would be needlessly odd.
    if (Models && (Found.Summary.Verdict == Answer::Unknown ||
                   (Found.Meanings && Claim != Term::False)))
      seekSmallModel(All(), Found);
    return keep(std::move(Found), Models);
  }

  Result searchAfresh(std::span<const Assertion> Formulas,
                      bool Models) override {
    Search Own(*Shared, false);
    for (const Assertion &A : Formulas)
      Own.add(A);
    Outcome Found = attempt(Own, Models);
    if (Models && Found.Summary.Verdict == Answer::Unknown)
      seekSmallModel(Formulas, Found);
    return keep(std::move(Found), Models);
  }

private:
  /// Rewriting is not counted in steps, so a check is limited in terms as well.
  Result settle() {
    constexpr std::uint64_t StepsPerTerm = 5, FewestTerms = 200'000;
    Terms &Arena = terms();
    llvm::SaveAndRestore Outer(Arena.store().MostTerms);
    Arena.limit(std::max(Steps.left() / StepsPerTerm, FewestTerms));
    try {
      return Shared->Stages.settle(*this);
    } catch (const TooLarge &Limit) {
      Incremental.reset();
      OpenFrames = Encoded = 0;
      Shared.emplace(Arena, Options);
      return {.Reason =
                  std::string("it passes the limit of a check: it needs ") +
                  Limit.What};
    }
  }

  Budget freshBudget() const {
    if (Options.Steps)
      return Budget(Options.Steps);
    return Budget(Options.Effort ? Options.Effort * Budget::PerCheck
                                 : Budget::Unlimited);
  }

  /// Encodes what was added since the last search. Many frames never see one.
  void catchUp() {
    if (!Incremental)
      Incremental.emplace(*Shared, false);
    while (true) {
      bool IsLast = OpenFrames == Frames.size();
      while (Encoded < (IsLast ? Assertions.size() : Frames[OpenFrames]))
        Incremental->add(Assertions[Encoded++]);
      if (IsLast)
        return;
      Incremental->openScope(Steps);
      ++OpenFrames;
    }
  }

  Outcome attempt(Search &In, bool Models,
                  llvm::function_ref<bool()> Stop = {}) {
    Budget::Cap Share(Steps, Models ? Steps.left() / 3 * 2 : Steps.left());
    return In.run(Models ? Aim::Either : Aim::Proof, Steps, Stop);
  }

  void seekSmallModel(std::span<const Assertion> Formulas, Outcome &Found) {
    Search Own(*Shared, true);
    for (const Assertion &A : Formulas)
      if (A.Kind != Role::Lemma)
        Own.add(A);
    Outcome Small = Own.run(Aim::SmallModel, Steps);
    if (Small.Summary.Verdict != Answer::Unknown)
      Found = std::move(Small);
  }

  /// A search that goes on and on is often lost among large values. A model
  /// found here has ignored the lemmas, which may say more of a function.
  Outcome detour(std::span<const Assertion> Formulas) {
    Budget::Cap Share(Steps, StepsBeforeDetour / 4);
    Outcome Found;
    seekSmallModel(Formulas, Found);
    if (Found.Meanings && llvm::any_of(Formulas, [&](const Assertion &A) {
          return A.Kind == Role::Lemma &&
                 terms().store().has(A.Formula, HasFunction);
        }))
      return {};
    return Found;
  }

  Result keep(Outcome Found, bool Models) {
    if (Found.Meanings && !Models)
      return {.Reason = "the goal does not follow"};
    if (Found.Meanings)
      Meanings = std::move(Found.Meanings);
    return std::move(Found.Summary);
  }

  Settings Options;
  /// Made anew if a check is abandoned halfway.
  std::optional<Workshop> Shared;
  std::vector<Assertion> Assertions;
  /// Where each push found the assertions.
  std::vector<std::size_t> Frames;
  /// Has a scope for each of the first OpenFrames, and the first Encoded
  /// assertions.
  std::optional<Search> Incremental;
  std::size_t OpenFrames = 0, Encoded = 0;

  Term Goal = Term::False;
  Budget Steps{0};
  std::optional<Model> Meanings;
};

Solver::Solver(Terms &Arena, Settings Options)
    : Self(std::make_unique<State>(Arena, Options)) {}
Solver::~Solver() = default;

void Solver::add(Term Formula, Role R, std::optional<unsigned> Label) {
  Self->add({Formula, R, Label});
}

void Solver::push() { Self->push(); }

void Solver::pop(unsigned Levels) {
  while (Levels-- > 0)
    Self->pop();
}

Result Solver::check() { return prove(Term::False); }
Result Solver::prove(Term Goal) { return Self->prove(Goal); }
std::optional<Term> Solver::valueOf(Term T) { return Self->valueOf(T); }
Range Solver::boundsOf(Term T) { return Self->boundsOf(T); }

} // namespace proviso::solver
