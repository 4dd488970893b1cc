#include "solver/Waterfall.h"

#include "solver/bledsoe/RangeProofs.h"
#include "solver/boyer-moore/Frames.h"
#include "solver/boyer-moore/Induction.h"
#include "solver/boyer-moore/Products.h"
#include "solver/boyer-moore/Simplifier.h"
#include "solver/boyer-moore/Unfolding.h"
#include "solver/cooper/Presburger.h"
#include "solver/friedman/Sequences.h"
#include "solver/terms/Traversal.h"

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

/// Joins the proofs of all \p Goals, or yields the first failure.
Result proveEach(TermSpan Goals, Prover Prove) {
  Result Whole{Answer::Unsat};
  for (Term Goal : Goals) {
    Result R = Prove(Goal);
    if (R.Verdict != Answer::Unsat)
      return {};
    unite(Whole.Support, R.Support);
    unite(Whole.Procedures, R.Procedures);
  }
  return Whole;
}

/// The first of \p Plans whose cases \p Prove all proves.
Result byInduction(llvm::ArrayRef<InductionCases> Plans, Prover Prove) {
  for (const InductionCases &Cases : Plans)
    if (Result R = proveEach(Cases, Prove); isSettled(R)) {
      unite(R.Procedures, {Procedure::BoyerMoore});
      return R;
    }
  return {};
}

/// A proof of \p Conjecture refutes the assertion that denies it.
Result credited(Result R, const Assertion &Conjecture) {
  if (R.Verdict == Answer::Unsat && Conjecture.Label)
    unite(R.Support, {*Conjecture.Label});
  return R;
}

/// A lemma speaks only of its own variables, unlike a claim about a program.
bool isLemma(const Terms::Store &S, Term Goal) {
  bool General = S.op(Goal) == Op::Forall;
  forEachSubterm(S, Goal, [&](Term T) {
    return General &= S.op(T) != Op::Apply || !S.operands(T).empty() ||
                      S.info(S.symbol(T)).Kind == Meaning::Defined;
  });
  return General;
}

TermList axiomsOf(Problem &P) {
  TermList Axioms;
  for (const Assertion &A : P.assertions())
    if (A.Kind != Role::Lemma && P.terms().opOf(A.Formula) == Op::Forall)
      Axioms.push_back(A.Formula);
  return Axioms;
}

bool hasLemmas(Problem &P) {
  return llvm::any_of(P.assertions(),
                      [](const Assertion &A) { return A.Kind == Role::Lemma; });
}

} // namespace

struct Waterfall::State {
  Result search(Problem &P, Term Goal, bool WithModels, std::uint64_t Steps) {
    Budget::Cap Cap(P.budget(), Steps);
    Models = WithModels;
    return P.search(Goal, Models);
  }
  Result simplify(Problem &P, Term Goal, std::uint64_t Steps) {
    Budget::Cap Cap(P.budget(), Steps);
    return refutedBy(
        Procedure::BoyerMoore,
        proveBySimplifying(Logic, P.assertions(), Goal, P.budget()));
  }
  Result searchWithoutLemmas(Problem &P, Term Goal, std::uint64_t Steps);
  Result withInduction(Problem &P, const Assertion &Conjecture);
  Result byBoyerMoore(Problem &P);
  Result byOne(Problem &P, Procedure Chosen);
  Result byAll(Problem &P);

  Terms &Arena;
  Settings Options;
  Definitions Logic{Arena};
  /// Whether the search that is under way may answer with a model.
  bool Models = true;
};

/// The instances of lemmas can drown a proof that needs none of them.
Result Waterfall::State::searchWithoutLemmas(Problem &P, Term Goal,
                                             std::uint64_t Steps) {
  std::vector<Assertion> Formulas;
  llvm::copy_if(P.assertions(), std::back_inserter(Formulas),
                [](const Assertion &A) { return A.Kind != Role::Lemma; });
  Formulas.push_back({Arena.make(Op::Not, {Goal})});
  Budget::Cap Cap(P.budget(), Steps);
  Models = false;
  return P.searchAfresh(Formulas, Models);
}

/// Most lemmas yield at once to the right method and never to a wrong one, so
/// all get a short turn before any gets a long one.
Result Waterfall::State::withInduction(Problem &P,
                                       const Assertion &Conjecture) {
  constexpr std::uint64_t FirstTurn = 20000, Growth = 6;
  TermList Open = partsOfGoal(Logic, Conjecture.Formula);
  std::map<Term, std::vector<InductionCases>> Plans;
  for (Term Part : Open)
    Plans[Part] = inductionsFor(Logic, Part, axiomsOf(P));
  if (llvm::all_of(Plans, [](auto &Each) { return Each.second.empty(); }))
    return {};

  std::map<Term, Result> Proofs;
  auto ProvesAllParts = [&](Prover Prove) {
    llvm::erase_if(Open, [&](Term Part) {
      Result R = Prove(Part);
      return isSettled(Proofs[Part] =
                           isSettled(R) ? R : byInduction(Plans[Part], Prove));
    });
    return Open.empty();
  };
  for (std::uint64_t Turn = FirstTurn; Turn < P.budget().left() / 4;
       Turn *= Growth) {
    Budget::Cap Cap(P.budget(), P.budget().left() / 3 * 2);
    std::uint64_t Before = P.budget().spent();
    auto Alone = [&](Term Goal) {
      return searchWithoutLemmas(P, Goal, Turn / 2);
    };
    auto Aided = [&](Term Goal) { return search(P, Goal, false, Turn); };
    if ((hasLemmas(P) && ProvesAllParts(Alone)) || ProvesAllParts(Aided))
      return credited(proveEach(TermList(llvm::make_first_range(Proofs)),
                                [&](Term Part) { return Proofs[Part]; }),
                      Conjecture);
    // No attempt ran out of steps, so longer turns would change nothing.
    if (P.budget().spent() - Before < Turn)
      break;
    if (Options.Models && Turn > FirstTurn)
      if (Result R = search(P, P.goal(), true, Turn); isSettled(R))
        return R;
  }
  return {};
}

Result Waterfall::State::byBoyerMoore(Problem &P) {
  std::uint64_t Turn = std::min(P.budget().left() / 4, Budget::PerCheck);
  auto Prove = [&](Term Goal) { return simplify(P, Goal, Turn); };
  Result R = Prove(P.goal());
  if (isSettled(R))
    return R;
  if (Assertion Conjecture = conjectureOf(P); Options.Induction)
    if (Result Proof = byInduction(
            inductionsFor(Logic, Conjecture.Formula, axiomsOf(P)), Prove);
        isSettled(Proof))
      return credited(Proof, Conjecture);
  // The paper's prover only proves; a counterexample is the search's to find.
  Result Found = search(P, P.goal(), Options.Models, Budget::Unlimited);
  return Found.Verdict == Answer::Sat ? Found : R;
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
  return search(P, P.goal(), Options.Models, Budget::Unlimited);
}

Result Waterfall::State::byAll(Problem &P) {
  if (std::optional<LabelList> Used = proveRange(P))
    return refutedBy(Procedure::SupInf, Used);
  Assertion Conjecture = conjectureOf(P);
  bool InductsFirst = isLemma(Arena.store(), Conjecture.Formula);
  if (Options.Induction && InductsFirst) {
    // A script's budget is far larger than its conjecture is likely to repay.
    Budget::Cap Cap(P.budget(), P.goal() == Term::False ? Budget::PerCheck / 2
                                                        : Budget::Unlimited);
    if (Result R = withInduction(P, Conjecture); isSettled(R))
      return R;
  }

  // A tenth of the steps is kept for the procedures that come after the search.
  Result Searched =
      search(P, P.goal(), Options.Models, P.budget().left() / 10 * 9);
  if (isSettled(Searched))
    return Searched;
  Result Last;
  if (!hasFeature(P, HasFunction | HasArray | HasSequence | HasNonlinear))
    Last = decideByElimination(P);
  else if (hasFeature(P, HasNonlinear | HasQuantifier))
    Last = simplify(P, P.goal(), Budget::PerCheck / 50);
  if (!isSettled(Last) && hasLemmas(P))
    Last = searchWithoutLemmas(P, P.goal(), P.budget().left() / 2);
  if (!isSettled(Last) && Options.Induction && !InductsFirst)
    Last = withInduction(P, Conjecture);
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
