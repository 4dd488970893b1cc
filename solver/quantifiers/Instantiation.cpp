#include "solver/quantifiers/Instantiation.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

static constexpr unsigned MostPerRound = 250, MostEnumerated = 64;
static constexpr unsigned StepsPerRound = 1500, MostStepsPerFormula = 100000;
/// What an instance costs beyond its generation.
static constexpr unsigned OpenCost = 1, LemmaCost = 1, WideCost = 3;

TermList universalsOf(const Round &R, const Terms::Store &S) {
  TermList Universals;
  for (Term T : R.relevantTerms())
    if (S.op(T) == Op::Forall && R.truthOf(T) == true)
      Universals.push_back(T);
  return Universals;
}

/// Says whether \p Steps were enough to find every match.
bool Instantiation::gather(Round &R, Term Forall, Reach How,
                           std::uint64_t Steps) {
  Origin From = R.snapshot().originOf(Forall);
  bool IsAxiom = From.Kind == Role::Axiom && How == Reach::Narrow;
  Budget::Cap Share(R.budget(), Steps);
  for (Hit &M : findMatches(R, Cache.of(Forall), How)) {
    std::uint64_t Key = indexOf(Forall);
    for (const Hit::Solution &Part : M.Solutions)
      Key = mix(mix(mix(Key, indexOf(Part.Variable)), indexOf(Part.Source)),
                indexOf(Part.Target));
    if (Taken.contains(Key))
      continue;
    M.Generation = std::max(M.Generation, From.Generation);
    if (How == Reach::Wide && !M.Conflicts)
      M.Generation += WideCost;
    if (M.Generation > LastGeneration && !M.Conflicts) {
      CutAxiomShort |= IsAxiom;
      R.noteIncomplete("the instances of its quantifiers do not end");
      continue;
    }
    unsigned Cost = M.Generation;
    if (!M.Conflicts)
      Cost += OpenCost + (From.Kind == Role::Lemma ? LemmaCost : 0);
    Offers.push_back({Forall, std::move(M), Cost, Key, Offers.size()});
  }
  return !R.budget().exhausted();
}

/// Each formula earns steps with each round, so that one with a great many
/// matches is looked at seldom, and does not hold up the others.
void Instantiation::gatherIfAffordable(Round &R, Term Forall) {
  Expense &Last =
      Expenses.try_emplace(Forall, Expense{0, Rounds - 1}).first->second;
  std::uint64_t Earned = std::uint64_t(StepsPerRound) * (Rounds - Last.When);
  if (R.snapshot().originOf(Forall).Kind != Role::Lemma)
    Earned *= 4;
  std::uint64_t Before = R.budget().spent();
  if (Earned < Last.Steps) {
    Unfinished.push_back(Forall);
  } else if (gather(R, Forall, Reach::Narrow, 2 * Earned)) {
    Last = {R.budget().spent() - Before, Rounds};
  } else {
    Last = {3 * Earned, Rounds};
    Unfinished.push_back(Forall);
  }
}

bool Instantiation::add(Round &R, Term Forall, const Hit &How) {
  Term Instance = instanceOf(R.terms(), Cache.of(Forall).formula(), How);
  R.budget().spend(40);
  return R.addLemma(Builder(R.terms()).implies(Forall, Instance),
                    {How.Generation + 1, R.snapshot().originOf(Forall).Kind});
}

/// Takes the cheapest offers, if they cost at most \p Dearest.
bool Instantiation::accept(Round &R, unsigned Dearest) {
  llvm::sort(Offers, [](const Offer &A, const Offer &B) {
    return std::tie(A.Cost, A.Position) < std::tie(B.Cost, B.Position);
  });
  unsigned Added = 0;
  for (const Offer &O : Offers) {
    if (O.Cost > Dearest || Added == MostPerRound || R.budget().exhausted())
      break;
    if (Taken.insert(O.Key).second && add(R, O.Forall, O.How) && Added++ == 0)
      Dearest = std::max(O.Cost, 1 + Rounds / 8);
  }
  return Added;
}

bool Instantiation::matchFacts(Round &R) {
  ++Rounds;
  CutAxiomShort = false;
  Offers.clear();
  Unfinished.clear();
  for (Term Forall : universalsOf(R, R.terms().store()))
    if (R.snapshot().originOf(Forall).Kind != Role::Lemma)
      gatherIfAffordable(R, Forall);
  return Rounds % 3 != 0 && accept(R, OpenCost);
}

void Instantiation::matchTheRest(Round &R) {
  TermList Universals = universalsOf(R, R.terms().store());
  for (Term Forall : Universals)
    if (R.snapshot().originOf(Forall).Kind == Role::Lemma)
      gatherIfAffordable(R, Forall);
  if (accept(R, WideCost) || (R.isFruitful() && Rounds % 4 != 0))
    return;
  for (Term Forall : Unfinished)
    if (!gather(R, Forall, Reach::Narrow, MostStepsPerFormula))
      CutAxiomShort |= R.snapshot().originOf(Forall).Kind == Role::Axiom;
  if (accept(R, WideCost))
    return;
  for (Term Forall : Universals)
    gather(R, Forall, Reach::Wide,
           R.snapshot().originOf(Forall).Kind == Role::Lemma
               ? StepsPerRound
               : MostStepsPerFormula / 4);
  accept(R, UINT_MAX);
}

bool Instantiation::instantiateAt(Round &R, Term Forall, TermSpan Values,
                                  unsigned Generation) {
  Hit M{{}, Generation};
  for (auto [V, Value] :
       llvm::zip(Cache.of(Forall).formula().Variables, Values))
    M.Solutions.push_back({V, V, Value});
  return add(R, Forall, M);
}

void Instantiation::enumerate(Round &R) {
  const Terms::Store &S = R.terms().store();
  unsigned Added = 0;
  for (Term Forall : universalsOf(R, S)) {
    Origin From = R.snapshot().originOf(Forall);
    if (From.Kind != Role::Fact || From.Generation > LastGeneration)
      continue;
    const Prenex &Formula = Cache.of(Forall).formula();
    Term Variable = Formula.Variables[0];
    TermList Values;
    llvm::SmallDenseSet<Term, 16> Classes;
    if (S.sort(Variable) == Sort::Bool)
      Values = {Term::False, Term::True};
    for (Term T : R.relevantTerms())
      if (S.sort(T) == S.sort(Variable) && S.sort(T) != Sort::Bool &&
          (S.op(T) == Op::Apply || S.op(T) == Op::Access) &&
          R.generationOf(T) <= 1 && Classes.insert(R.classOf(T)).second)
        Values.push_back(T);
    if (Values.empty() && Taken.insert(indexOf(Forall)).second)
      Values.push_back(R.terms().constant("any", S.sort(Variable)));
    R.budget().spend(R.relevantTerms().size() / 4);
    for (Term Value : Values) {
      Probe Eye(R);
      Eye.Bindings.emplace_back(Variable, Eye.classOf(Value));
      if (Added < MostEnumerated && Eye.truthOf(Formula.Body) != true)
        Added +=
            instantiateAt(R, Forall, {&Value, 1}, From.Generation + WideCost);
    }
  }
}

} // namespace proviso::solver
