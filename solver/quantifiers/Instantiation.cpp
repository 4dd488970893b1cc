#include "solver/quantifiers/Instantiation.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

static constexpr unsigned MostPerRound = 250, MostEnumerated = 64;
/// What an instance costs beyond its generation.
static constexpr unsigned OpenCost = 1, LemmaCost = 1, WideCost = 3;

TermList universalsOf(const Round &R, const Terms::Store &S) {
  TermList Universals;
  for (Term T : R.relevantTerms())
    if (S.op(T) == Op::Forall && R.truthOf(T) == true)
      Universals.push_back(T);
  return Universals;
}

void Instantiation::gather(Round &R, Reach How, std::vector<Offer> &Offers) {
  for (Term Forall : universalsOf(R, R.terms().store())) {
    Origin From = R.snapshot().originOf(Forall);
    // No one formula may use up the steps of all.
    Budget::Cap Share(R.budget(), Budget::PerCheck / 40);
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
        CutAxiomShort |= From.Kind == Role::Axiom && How == Reach::Narrow;
        R.noteIncomplete("the instances of its quantifiers do not end");
        continue;
      }
      unsigned Cost = M.Generation;
      if (!M.Conflicts)
        Cost += OpenCost + (From.Kind == Role::Lemma ? LemmaCost : 0);
      Offers.push_back({Forall, std::move(M), Cost, Key, Offers.size()});
    }
    CutAxiomShort |= From.Kind == Role::Axiom && How == Reach::Narrow &&
                     R.budget().exhausted();
  }
}

bool Instantiation::add(Round &R, Term Forall, const Hit &How) {
  Term Instance = instanceOf(R.terms(), Cache.of(Forall).formula(), How);
  R.budget().spend(40);
  return R.addLemma(Builder(R.terms()).implies(Forall, Instance),
                    {How.Generation + 1, R.snapshot().originOf(Forall).Kind});
}

/// Takes the cheapest offers, if they cost at most \p Dearest.
bool Instantiation::accept(Round &R, std::vector<Offer> &Offers,
                           unsigned Dearest) {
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

void Instantiation::match(Round &R) {
  ++Rounds;
  CutAxiomShort = false;
  std::vector<Offer> Offers;
  gather(R, Reach::Narrow, Offers);
  if (accept(R, Offers, WideCost) ||
      (R.isFruitful() && Rounds % 4 != 0 && Offers.empty()))
    return;
  gather(R, Reach::Wide, Offers);
  accept(R, Offers, UINT_MAX);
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
