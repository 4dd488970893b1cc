#include "solver/bledsoe/RangeProofs.h"

#include "solver/bledsoe/SupInf.h"
#include "solver/terms/Builder.h"

namespace proviso::solver {

static std::vector<Assumption>
literalsOf(Terms &Arena, std::span<const Assertion> Assertions) {
  std::vector<Assumption> Literals;
  for (const Assertion &A : Assertions)
    if (Arena.opOf(A.Formula) != Op::Forall)
      appendConjuncts(Arena, {A.Formula, supportOf(A)}, Literals);
  return Literals;
}

/// Chains of inequalities are tried by length, since most proofs need a short
/// one and the work grows exponentially.
static std::optional<LabelList>
proveAtMostZero(SupInf &System, const Linear &Sum, unsigned LongestChain) {
  for (unsigned Depth = 1; Depth <= LongestChain; ++Depth)
    if (auto High = System.supremum(Sum, Depth); High && High->Value <= 0)
      return High->From;
  return std::nullopt;
}

std::optional<LabelList> proveRange(Problem &P) {
  constexpr std::size_t MostLiterals = 150, MostClaims = 4;
  constexpr unsigned LongestChain = 3, MostSteps = 600;
  Terms &Arena = P.terms();
  const Terms::Store &S = Arena.store();
  if (P.goal() == Term::False || P.assertions().size() > MostLiterals)
    return std::nullopt;

  // The claim is the youngest part of the goal; the others are its premises.
  std::vector<Assumption> Premises, Claims;
  appendConjuncts(Arena, {Arena.make(Op::Not, {P.goal()})}, Premises);
  if (Premises.empty() || Premises.size() > MostLiterals)
    return std::nullopt;
  appendConjuncts(Arena, {Arena.make(Op::Not, {Premises.back().Formula})},
                  Claims);
  Premises.pop_back();
  auto IsBound = [&](const Assumption &L) {
    return linearize(S, L.Formula).size() == 1;
  };
  if (Claims.size() > MostClaims || !llvm::all_of(Claims, IsBound))
    return std::nullopt;
  llvm::append_range(Premises, literalsOf(Arena, P.assertions()));
  if (Premises.size() > MostLiterals)
    return std::nullopt;

  Budget::Cap Cap(P.budget(), MostSteps);
  SupInf System(S, P.budget());
  for (const Assumption &L : Premises)
    System.assume(L);
  LabelList Used;
  for (const Assumption &Claim : Claims) {
    std::optional<LabelList> From =
        proveAtMostZero(System, linearize(S, Claim.Formula)[0], LongestChain);
    if (!From)
      return std::nullopt;
    Used = unionOf(Used, *From);
  }
  return Used;
}

static std::optional<LabelList> refute(Terms &Arena, Budget &Steps,
                                       const std::vector<Assumption> &Literals,
                                       unsigned Depth) {
  constexpr unsigned DeepestSplit = 200;
  const Terms::Store &S = Arena.store();
  if (!Steps.spend(10 * Literals.size()) || Depth > DeepestSplit)
    return std::nullopt;
  SupInf System(S, Steps);
  llvm::DenseMap<Term, LabelList> Assumed;
  for (const Assumption &L : Literals) {
    auto Opposite = Assumed.find(Arena.make(Op::Not, {L.Formula}));
    if (Opposite != Assumed.end())
      return unionOf(L.From, Opposite->second);
    Assumed[L.Formula] = L.From;
    System.assume(L);
  }
  if (std::optional<LabelList> From = System.contradiction())
    return From;

  Builder B(Arena);
  for (auto [Index, L] : llvm::enumerate(Literals)) {
    // Steps 8 and 9: a maximum or a minimum is an Ite, and splits the same way.
    TermList Cases = casesOf(Arena, L.Formula);
    if (std::optional<Term> Test = firstCondition(S, L.Formula);
        Test && Cases.empty())
      Cases = {B.both(*Test, replaced(Arena, L.Formula, *Test, Term::True)),
               B.both(B.negate(*Test),
                      replaced(Arena, L.Formula, *Test, Term::False))};
    if (Cases.empty())
      continue;
    LabelList Used;
    for (Term Case : Cases) {
      std::vector<Assumption> Branch = Literals;
      Branch.erase(Branch.begin() + Index);
      appendConjuncts(Arena, {Case, L.From}, Branch);
      std::optional<LabelList> From = refute(Arena, Steps, Branch, Depth + 1);
      if (!From)
        return std::nullopt;
      Used = unionOf(unionOf(Used, L.From), *From);
    }
    return Used;
  }
  return std::nullopt;
}

std::optional<LabelList> refuteByCases(Problem &P) {
  Terms &Arena = P.terms();
  std::vector<Assumption> Literals = literalsOf(Arena, P.assertions());
  appendConjuncts(Arena, {Arena.make(Op::Not, {P.goal()})}, Literals);
  return refute(Arena, P.budget(), Literals, 0);
}

Range boundsBySupInf(Terms &Arena, std::span<const Assertion> Assertions,
                     Term T) {
  constexpr unsigned LongestChain = 8, StepsPerSide = 20000;
  std::vector<Assumption> Literals = literalsOf(Arena, Assertions);
  auto Supremum = [&](int Sign) {
    Budget Steps(StepsPerSide);
    SupInf System(Arena.store(), Steps);
    for (const Assumption &L : Literals)
      System.assume(L);
    Linear Sum(Arena.store(), T);
    Sum.scale(Sign);
    std::optional<Integer> Best = Sum.range(Arena.store()).High;
    for (unsigned Depth = 1; Depth <= LongestChain; ++Depth)
      if (auto High = System.supremum(Sum, Depth))
        Best = std::min(High->Value, Best.value_or(High->Value));
    return Best;
  };
  std::optional<Integer> MinusLow = Supremum(-1);
  return {MinusLow ? std::optional(-*MinusLow) : std::nullopt, Supremum(1)};
}

} // namespace proviso::solver
