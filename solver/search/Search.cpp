#include "solver/search/Search.h"

#include "solver/arithmetic/Bits.h"
#include "solver/arithmetic/Integrality.h"
#include "solver/model/Confirmation.h"
#include "solver/model/SmallModels.h"
#include "solver/shostak/Arrays.h"
#include "solver/shostak/Diamonds.h"
#include "solver/shostak/Substitutivity.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

static constexpr unsigned LastGeneration = 10, DeepestNesting = 3;
static constexpr unsigned MostRefinements = 12, MostSmallRefinements = 200;
/// What encoding a term and making one cost.
static constexpr unsigned StepsPerSlot = 12, StepsPerTerm = 6;

Decider Workshop::decider(Budget &Steps) {
  return [this, &Steps](Term Formula, TermSpan Unknowns,
                        std::vector<Value> &Solution) {
    if (Nesting == DeepestNesting)
      return Answer::Unknown;
    ++Nesting;
    Budget::Cap Share(Steps, Steps.left() / 2);
    Search Inner(*this, true);
    Inner.add({Formula});
    Outcome Found = Inner.run(Aim::Either, Steps);
    --Nesting;
    if (Found.Meanings)
      for (Term Constant : Unknowns) {
        const Model::Table &Known = Found.Meanings->tableOf(Constant);
        Solution.push_back(Known.empty() ? *Found.Meanings->defaultFor(Constant)
                                         : Known.begin()->second);
      }
    return Found.Summary.Verdict;
  };
}

void Search::add(const Assertion &A) {
  if (A.Kind == Role::Fact)
    Facts.push_back(A.Formula);
  assume(Shared.Reduce(A.Formula), {0, A.Kind},
         A.Label ? Encoded.sat().supports().single(*A.Label) : LabelSet::None);
}

void Search::assume(Term Formula, Origin From, LabelSet Labels) {
  Builder B(Shared.Arena);
  const Terms::Store &S = B.store();
  TermList Pending{Formula};
  while (!Pending.empty() && !Encoded.sat().inConflict()) {
    Term T = Pending.pop_back_val();
    if (T == Term::True || !Assumed.insert(T))
      continue;
    if (S.op(T) == Op::And) {
      llvm::append_range(Pending, llvm::reverse(S.operands(T)));
    } else if (S.op(T) == Op::Not && S.op(S.operand(T, 0)) == Op::Or) {
      for (Term Part : llvm::reverse(S.operands(S.operand(T, 0))))
        Pending.push_back(B.negate(Part));
    } else {
      Encoded.addRoot(T, From, Labels);
      llvm::append_range(Pending, commonEquations(Shared.Arena, T));
      if (Encoded.sat().inConflict())
        break;
      if (std::optional<Term> More = consequenceOf(T))
        Pending.push_back(Shared.Reduce(*More));
    }
  }
}

std::optional<Term> Search::consequenceOf(Term Signed) {
  Builder B(Shared.Arena);
  const Terms::Store &S = B.store();
  bool Negated = S.op(Signed) == Op::Not;
  Term T = Negated ? S.operand(Signed, 0) : Signed;
  if (S.op(T) == Op::Forall && Negated) {
    TermList &Witnesses = Shared.Skolems[T];
    for (Term V : S.boundVariables(T).subspan(Witnesses.size()))
      Witnesses.push_back(Shared.Arena.constant(
          Shared.Arena.nameOf(S.symbol(V)), S.sort(V), S.range(V)));
    return B.negate(
        Shared.Arena.substitute(S.body(T), S.boundVariables(T), Witnesses));
  }
  if (S.op(T) != Op::Apply || S.info(S.symbol(T)).Kind != Meaning::Defined ||
      Shared.Reduce.isRecursive(S.symbol(T)))
    return std::nullopt;
  Term Fits = Shared.Reduce.argumentsFit(T), Body = Shared.Reduce.bodyFor(T);
  if (S.sort(T) != Sort::Bool)
    return B.implies(Fits, B.eq(T, Body));
  return B.implies(Fits, Negated ? B.negate(Body) : Body);
}

void Search::openScope(Budget &Steps) {
  Encoded.openScope(Steps);
  Scopes.emplace_back(Facts.size(), Assumed.size());
}

void Search::closeScope() {
  Encoded.closeScope();
  Facts.resize(Scopes.back().first);
  while (Assumed.size() > Scopes.back().second)
    Assumed.pop_back();
  Scopes.pop_back();
}

/// The state of one run.
class Search::Loop {
public:
  Loop(Search &Owner, Aim Purpose, Budget &Steps)
      : Owner(Owner), Shared(Owner.Shared), S(Shared.Arena.store()),
        Encoded(Owner.Encoded), Purpose(Purpose), Steps(Steps),
        Instances(Shared.Triggers, LastGeneration) {
    Found.Credited.insert(Procedure::Shostak);
  }

  Outcome run(llvm::function_ref<bool()> Stop) {
    Cdcl &Sat = Encoded.sat();
    Integrality Integers(Sat, Encoded.arithmetic());
    while (true) {
      Answer Boolean = Sat.solve(Steps);
      if (Boolean != Answer::Sat)
        return conclude(Boolean);
      if (!Integers.enforce(Steps) || Encoded.arithmetic().splitDisequations())
        continue;
      std::size_t Terms = S.termCount(), Slots = Encoded.slots().size();
      Round R(Shared.Arena, Encoded, Shared.Reduce, Steps, Found);
      Steps.spend(Slots / 4 + 2 * R.relevantTerms().size());
      examine(R);
      if (Meanings || !R.isFruitful())
        return conclude(Meanings ? Answer::Sat : Answer::Unknown);
      learn(R);
      Steps.spend((S.termCount() - Terms) * StepsPerTerm +
                  (Encoded.slots().size() - Slots) * StepsPerSlot);
      if (Stop && Stop())
        return conclude(Answer::Unknown);
    }
  }

private:
  Outcome conclude(Answer Verdict) {
    Result Summary{Verdict};
    Summary.Procedures.assign(Found.Credited.begin(), Found.Credited.end());
    Cdcl &Sat = Encoded.sat();
    if (Verdict == Answer::Unsat)
      Summary.Support = Sat.supports().labelsOf(Sat.refutationSupport());
    else if (Verdict == Answer::Unknown)
      Summary.Reason = Steps.exhausted() ? "the step budget ran out"
                       : Found.Incomplete.empty()
                           ? "no proof was found, and no model was confirmed"
                           : Found.Incomplete;
    return {std::move(Summary), std::move(Meanings)};
  }

  void learn(const Round &R) {
    Encoded.sat().restart();
    for (const Round::Lemma &L : R.lemmas())
      Owner.assume(L.Formula, L.From, LabelSet::None);
    for (Term Formula : R.splits())
      Encoded.addChoice(Formula);
  }

  /// Unfolds definitions and specifications, and names witnesses.
  void unfold(Round &R) {
    Builder B(Shared.Arena);
    for (Term T : R.relevantTerms()) {
      bool IsForall = S.op(T) == Op::Forall;
      if (!IsForall && (S.op(T) != Op::Apply ||
                        S.info(S.symbol(T)).Kind == Meaning::Uninterpreted))
        continue;
      bool IsFormula = S.sort(T) == Sort::Bool;
      Term Signed = IsFormula && R.truthOf(T) == false ? B.negate(T) : T;
      Origin From = R.snapshot().originOf(T);
      if (!Unfolded.insert(Signed).second)
        continue;
      R.speakFor(IsForall ? Procedure::Shostak : Procedure::BoyerMoore);
      if (!IsForall && S.info(S.symbol(T)).Kind == Meaning::Specified) {
        Term Fits = Shared.Reduce.argumentsFit(T);
        if (From.Generation++ <= LastGeneration)
          R.addLemma(B.implies(Fits, Shared.Reduce.bodyFor(T)), From);
      } else if (!Owner.Assumed.contains(Signed)) {
        if (std::optional<Term> More = Owner.consequenceOf(Signed))
          R.addLemma(IsFormula ? B.implies(Signed, *More) : *More, From);
      }
    }
    R.speakFor(Procedure::Shostak);
  }

  template <typename Action> void askTheories(Round &R, Action Ask) {
    for (const std::unique_ptr<Theory> &T : Theories) {
      R.speakFor(T->procedure());
      Ask(*T);
    }
    R.speakFor(Procedure::Shostak);
  }

  void checkTheories(Round &R) {
    if (Theories.empty()) {
      Theories = Shared.Stages.theories();
      Theories.push_back(std::make_unique<Bits>());
    }
    TermList New;
    for (Term T : R.relevantTerms())
      if (Noticed.insert(T).second)
        New.push_back(T);
    askTheories(R, [&](Theory &T) {
      for (Term Part : New)
        T.notice(R, Part);
      T.check(R);
    });
  }

  void eliminateQuantifiers(Round &R) {
    R.speakFor(Procedure::Cooper);
    for (Term Forall : universalsOf(R, S)) {
      if (Shared.Triggers.of(Forall).hasApplications() ||
          !Eliminated.insert(Forall).second)
        continue;
      Budget::Cap Share(Steps, Steps.left() / 2);
      if (auto Plain = Shared.Stages.eliminateQuantifiers(Forall, Steps))
        R.addLemma(Builder(Shared.Arena).implies(Forall, *Plain),
                   R.snapshot().originOf(Forall));
    }
    R.speakFor(Procedure::Shostak);
  }

  void confirm(Round &R) {
    bool IsSmall = Purpose == Aim::SmallModel;
    if (++Refinements > (IsSmall ? MostSmallRefinements : MostRefinements) ||
        (Purpose == Aim::Proof && universalsOf(R, S).empty()))
      return;
    ModelHints Hints;
    askTheories(R, [&](Theory &T) { T.describeModel(R, Hints); });

    Budget::Cap Share(Steps, Steps.left() / 2);
    Meanings =
        Confirmation(R, Owner.Facts, Shared, Instances, !IsSmall).run(Hints);
  }

  /// From the cheapest test to the dearest, until one finds fault.
  void examine(Round &R) {
    enforceSubstitutivity(R);
    ArrayRules.check(R);
    bool IsCoherent = !R.isFruitful();
    unfold(R);
    if (Purpose == Aim::SmallModel)
      preferSmallModel(R, Shared.Triggers);
    if (R.isFruitful() && ++Postponed % 4 != 0)
      return;
    Postponed = 0;
    if (Instances.matchFacts(R))
      return;
    if (IsCoherent)
      checkTheories(R);
    Instances.matchTheRest(R);
    if (!R.isFruitful())
      eliminateQuantifiers(R);
    if (R.isFruitful() || Steps.exhausted())
      return;
    confirm(R);
    if (Meanings || R.isFruitful())
      return;
    askTheories(R, [&](Theory &T) { T.lastResort(R); });
    if (!R.isFruitful())
      enforceSubstitutivityOfArrays(R);
    if (!R.isFruitful())
      Instances.enumerate(R);
  }

  Search &Owner;
  Workshop &Shared;
  const Terms::Store &S;
  Encoding &Encoded;
  Aim Purpose;
  Budget &Steps;
  Findings Found;
  Arrays ArrayRules;
  Instantiation Instances;
  std::vector<std::unique_ptr<Theory>> Theories;
  llvm::DenseSet<Term> Unfolded, Noticed, Eliminated;
  unsigned Postponed = 0, Refinements = 0;
  std::optional<Model> Meanings;
};

Outcome Search::run(Aim Purpose, Budget &Steps,
                    llvm::function_ref<bool()> Stop) {
  return Loop(*this, Purpose, Steps).run(Stop);
}

} // namespace proviso::solver
