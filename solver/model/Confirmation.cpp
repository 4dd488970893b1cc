#include "solver/model/Confirmation.h"

#include "solver/model/Binders.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

/// From arguments this small, the instances of a recursive axiom reach its base
/// case before they are cut short.
static constexpr std::int64_t LargestSmallArgument = 6;

Confirmation::Confirmation(Round &R, TermSpan Facts, Workshop &Shared,
                           Instantiation &Instances, bool ByTerms)
    : R(R), S(R.terms().store()), Facts(Facts), Shared(Shared),
      Cache(Shared.Triggers), Instances(Instances), ByTerms(ByTerms) {
  findAxioms();
}

void Confirmation::findAxioms() {
  for (Term Forall : universalsOf(R, S)) {
    Role Kind = R.snapshot().originOf(Forall).Kind;
    bool GivesMeaning = false;
    if (Kind == Role::Axiom)
      for (Term T : Cache.of(Forall).applications())
        if (S.op(T) == Op::Apply) {
          GivesMeaning = true;
          Axiomatized.insert(S.symbol(T));
        }
    if (Kind != Role::Lemma)
      (GivesMeaning ? Axioms : Universals).push_back(Forall);
  }
}

/// Whether matching has found every instance of the axioms that the
/// applications in the formulas rest on.
bool Confirmation::mayTrustAxioms() const {
  if (!Instances.hasCutAxiomShort())
    return true;
  for (Term T : R.relevantTerms())
    if (S.op(T) == Op::Apply && Axiomatized.contains(S.symbol(T)) &&
        R.snapshot().originOf(T).Kind != Role::Axiom)
      for (Term Operand : S.operands(T))
        if (S.sort(Operand) == Sort::Int &&
            R.integerOf(Operand)->abs() > LargestSmallArgument)
          return false;
  return true;
}

bool Confirmation::satisfiesAxioms(Evaluator &E) {
  for (Term Axiom : Axioms)
    E.assume(Axiom, Value::ofTruth(true));
  return llvm::all_of(
      R.snapshot().encoding().roots(), [&](const Encoding::Root &Root) {
        return Root.Kind != Role::Axiom ||
               llvm::any_of(Root.Disjuncts, [&](Term Disjunct) {
                 return R.truthOf(Disjunct) == true && E.confirms(Disjunct);
               });
      });
}

bool Confirmation::satisfiesFacts(Evaluator &E) {
  // No evaluation could find the array at which a universal formula fails, but
  // the candidate names it. Inner formulas come later, and are needed first.
  for (Term T : llvm::reverse(R.relevantTerms())) {
    auto Known = Shared.Skolems.find(T);
    if (Known == Shared.Skolems.end() || R.truthOf(T) == true)
      continue;
    Term Instance =
        R.terms().substitute(S.body(T), S.boundVariables(T), Known->second);
    if (E.confirms(R.terms().make(Op::Not, {Shared.Reduce(Instance)})))
      E.assume(T, Value::ofTruth(false));
  }
  return llvm::all_of(llvm::reverse(Facts), [&](Term Fact) {
    std::optional<Value> Truth = E.valueOf(Fact);
    return Truth ? Truth->isTrue() : E.confirms(Shared.Reduce(Fact));
  });
}

std::optional<Term> Confirmation::termFor(const Value &V, Sort Of,
                                          const Extracted &From) {
  if (Of == Sort::Bool)
    return V.isTrue() ? Term::True : Term::False;
  if (Of != Sort::Int) {
    auto Members = From.Members.find(Of);
    if (Members == From.Members.end())
      return std::nullopt;
    return Members->second[*V.number().toInt64()];
  }
  Term Number = R.terms().number(V.number());
  if (ByTerms)
    for (Term T : R.relevantTerms())
      if (S.sort(T) == Sort::Int && !S.isNumber(T) && R.classOf(T) == Number)
        return T;
  return Number;
}

void Confirmation::refine(Evaluator &E, const Extracted &From) {
  for (Term Forall : Universals) {
    Examination Found = evaluateForall(E, Forall);
    TermList Arguments;
    for (auto [V, Variable] :
         llvm::zip(Found.Witness, Cache.of(Forall).formula().Variables))
      if (std::optional<Term> T = termFor(V, S.sort(Variable), From))
        Arguments.push_back(*T);
    if (Arguments.empty() || Arguments.size() != Found.Witness.size())
      continue;
    unsigned Generation = R.generationOf(Forall);
    if (!Instances.instantiateAt(R, Forall, Arguments, Generation) &&
        std::exchange(ByTerms, false))
      return refine(E, From);
  }
}

std::optional<Model> Confirmation::run(const ModelHints &Hints) {
  Filling Order[] = {Filling::Default, Filling::Neighbour};
  if (!Universals.empty())
    std::swap(Order[0], Order[1]);
  bool ReadsArrays = llvm::any_of(
      R.relevantTerms(), [&](Term T) { return S.op(T) == Op::Access; });
  for (Filling How : llvm::ArrayRef(Order).take_front(ReadsArrays ? 2 : 1)) {
    std::optional<Extracted> Found = extractModel(R, Hints, How);
    if (!Found)
      continue;
    Found->Meanings.Axiomatized = Axiomatized;
    Evaluator E(R.terms(), Found->Meanings, R.budget(),
                Shared.decider(R.budget()));
    bool MayHold = Axioms.empty() || (Found->IsFaithful && mayTrustAxioms());
    if (MayHold && satisfiesAxioms(E) && satisfiesFacts(E))
      return std::move(Found->Meanings);
    if (!R.isFruitful())
      refine(E, *Found);
  }
  return std::nullopt;
}

} // namespace proviso::solver
