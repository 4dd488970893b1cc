#include "solver/Waterfall.h"

#include "solver/bledsoe/RangeProofs.h"
#include "solver/boyer-moore/Frames.h"
#include "solver/boyer-moore/Induction.h"
#include "solver/boyer-moore/Products.h"
#include "solver/boyer-moore/Simplifier.h"
#include "solver/boyer-moore/Unfolding.h"
#include "solver/cooper/Presburger.h"
#include "solver/friedman/Sequences.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace proviso::solver {
namespace {

/// Tries to prove a goal from the assertions.
using Prover = llvm::function_ref<Result(Term)>;

bool isSettled(const Result &R) { return R.Verdict != Answer::Unknown; }

Result refutedBy(Procedure P, const std::optional<LabelList> &Used) {
  if (!Used)
    return {.Reason = std::string(nameOf(P)) + " found no refutation"};
  return {Answer::Unsat, {Used->begin(), Used->end()}, {P}};
}

template <typename T>
void unite(std::vector<T> &Into, const std::vector<T> &More) {
  llvm::append_range(Into, More);
  llvm::sort(Into);
  Into.erase(llvm::unique(Into), Into.end());
}

bool hasFeature(Problem &P, unsigned Features) {
  const Terms::Store &S = P.terms().store();
  return S.has(P.goal(), Features) ||
         llvm::any_of(P.assertions(), [&](const Assertion &A) {
           return S.has(A.Formula, Features);
         });
}

/// The statement to induct on: the goal, or else the last one that an assertion
/// denies.
Assertion conjectureOf(Problem &P) {
  if (P.goal() == Term::False)
    for (Assertion A : llvm::reverse(P.assertions())) {
      A.Formula = P.terms().make(Op::Not, {A.Formula});
      if (P.terms().opOf(A.Formula) == Op::Forall)
        return A;
    }
  return {P.goal()};
}

/// The first of \p Plans whose cases \p Prove all proves.
Result byInduction(Problem &P, llvm::ArrayRef<InductionCases> Plans,
                   std::uint64_t StepsPerCase, Prover Prove) {
  for (const InductionCases &Cases : Plans) {
    Result Whole = refutedBy(Procedure::BoyerMoore, supportOf(conjectureOf(P)));
    if (llvm::all_of(Cases, [&](Term Case) {
          Budget::Cap Cap(P.budget(), StepsPerCase);
          Result R = Prove(Case);
          unite(Whole.Support, R.Support);
          unite(Whole.Procedures, R.Procedures);
          return R.Verdict == Answer::Unsat;
        }))
      return Whole;
  }
  return {};
}

} // namespace

struct Waterfall::State {
  Result search(Problem &P, Term Goal, bool WithModels) {
    Models = WithModels;
    return P.search(Goal, Models);
  }
  Result simplify(Problem &P, Term Goal) {
    return refutedBy(
        Procedure::BoyerMoore,
        proveBySimplifying(Logic, P.assertions(), Goal, P.budget()));
  }
  std::vector<InductionCases> inductions(Problem &P);
  Result withInduction(Problem &P, llvm::ArrayRef<InductionCases> Plans);
  Result byBoyerMoore(Problem &P);
  Result byOne(Problem &P, Procedure Chosen);
  Result byAll(Problem &P);

  Terms &Arena;
  Settings Options;
  Definitions Logic{Arena};
  /// Whether the search that is under way may answer with a model.
  bool Models = true;
};

std::vector<InductionCases> Waterfall::State::inductions(Problem &P) {
  Term Conjecture = conjectureOf(P).Formula;
  if (!Options.Induction)
    return {};
  return inductionsFor(Logic, Conjecture);
}

/// Most lemmas yield at once to the right method and never to a wrong one, so
/// all get a short turn before any gets a long one.
Result Waterfall::State::withInduction(Problem &P,
                                       llvm::ArrayRef<InductionCases> Plans) {
  constexpr std::uint64_t FirstTurn = 40000, Growth = 6;
  auto Prove = [&](Term Goal) { return search(P, Goal, false); };
  for (std::uint64_t Turn = FirstTurn; Turn < P.budget().left() / 3;
       Turn *= Growth) {
    std::uint64_t Before = P.budget().spent();
    {
      Budget::Cap Cap(P.budget(), Turn);
      if (Result R = search(P, P.goal(), Options.Models && Turn > FirstTurn);
          isSettled(R))
        return R;
    }
    Budget::Cap Cap(P.budget(), P.budget().left() / 4 * 3);
    if (Result R = byInduction(P, Plans, Turn, Prove); isSettled(R))
      return R;
    // No attempt ran out of steps, so longer turns would change nothing.
    if (P.budget().spent() - Before < Turn)
      break;
  }
  return {};
}

Result Waterfall::State::byBoyerMoore(Problem &P) {
  std::uint64_t Turn = std::min(P.budget().left() / 4, Budget::PerCheck);
  auto Prove = [&](Term Goal) {
    Budget::Cap Cap(P.budget(), Turn);
    return simplify(P, Goal);
  };
  Result R = Prove(P.goal());
  if (isSettled(R))
    return R;
  if (Result Inductive = byInduction(P, inductions(P), Turn, Prove);
      isSettled(Inductive))
    return Inductive;
  // The paper's prover only proves; a counterexample is the search's to find.
  Result Counterexample = search(P, P.goal(), Options.Models);
  return Counterexample.Verdict == Answer::Sat ? Counterexample : R;
}

Result Waterfall::State::byOne(Problem &P, Procedure Chosen) {
  unsigned Foreign = HasQuantifier | HasNonlinear;
  switch (Chosen) {
  case Procedure::SupInf:
    return refutedBy(Chosen, refuteByCases(P));
  case Procedure::Cooper:
    return decideByElimination(P);
  case Procedure::BoyerMoore:
    return byBoyerMoore(P);
  case Procedure::Shostak:
    Foreign |= HasSequence;
    break;
  case Procedure::Friedman:
    break;
  }
  if (hasFeature(P, Foreign))
    return {.Reason = std::string("the formula lies outside the fragment of ") +
                      nameOf(Chosen)};
  return search(P, P.goal(), Options.Models);
}

Result Waterfall::State::byAll(Problem &P) {
  if (std::optional<LabelList> Used = proveRange(P))
    return refutedBy(Procedure::SupInf, Used);
  if (std::vector<InductionCases> Plans = inductions(P); !Plans.empty())
    if (Result R = withInduction(P, Plans); isSettled(R))
      return R;

  // A tenth of the steps is kept for the procedures that come after the search.
  Result Searched;
  {
    Budget::Cap Cap(P.budget(), P.budget().left() / 10 * 9);
    Searched = search(P, P.goal(), Options.Models);
  }
  if (isSettled(Searched))
    return Searched;
  Result Last;
  if (!hasFeature(P, HasFunction | HasArray | HasSequence | HasNonlinear))
    Last = decideByElimination(P);
  else if (hasFeature(P, HasNonlinear | HasQuantifier)) {
    Budget::Cap Cap(P.budget(), Budget::PerCheck / 50);
    Last = simplify(P, P.goal());
  }
  return isSettled(Last) ? Last : Searched;
}

Waterfall::Waterfall(Terms &Arena, const Settings &Options)
    : Self(new State{Arena, Options}) {}
Waterfall::~Waterfall() = default;

Result Waterfall::settle(Problem &P) {
  return Self->Options.Only ? Self->byOne(P, *Self->Options.Only)
                            : Self->byAll(P);
}

std::vector<std::unique_ptr<Theory>> Waterfall::theories() {
  std::vector<std::unique_ptr<Theory>> All;
  std::optional<Procedure> Only = Self->Options.Only;
  if (!Only || Only == Procedure::Friedman)
    All.push_back(makeSequenceTheory(Self->Models));
  if (!Only || Only == Procedure::BoyerMoore) {
    All.push_back(makeUnfoldingTheory(Self->Logic, Self->Models));
    All.push_back(makeFrameTheory(Self->Logic));
    All.push_back(makeProductTheory());
  }
  if (!Only)
    All.push_back(makeEliminationTheory());
  return All;
}

std::optional<Term> Waterfall::eliminateQuantifiers(Term Formula,
                                                    Budget &Steps) {
  return withoutQuantifiers(Self->Arena, Formula, Steps);
}

Range Waterfall::boundsOf(std::span<const Assertion> Assertions, Term T) {
  return boundsBySupInf(Self->Arena, Assertions, T);
}

} // namespace proviso::solver
