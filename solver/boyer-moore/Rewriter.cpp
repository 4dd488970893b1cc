#include "solver/boyer-moore/Rewriter.h"

#include "solver/boyer-moore/ProductTable.h"
#include "solver/terms/Binding.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

#include "llvm/Support/SaveAndRestore.h"

namespace proviso::solver {

static constexpr unsigned DeepestChaining = 3, DeepestRewriting = 24;

Rewriter::Rewriter(Definitions &Logic, const Library &Rules,
                   llvm::ArrayRef<Assumption> Assumed, Budget &Steps)
    : Base(Logic.terms().store(), Steps), Logic(Logic), Arena(Logic.terms()),
      S(Arena.store()), Rules(Rules), Assumed(Assumed), Steps(Steps) {
  for (auto [I, L] : llvm::enumerate(Assumed)) {
    Positions.try_emplace(L.Formula, I);
    forEachSubterm(S, L.Formula, [&](Term T) {
      if (S.sort(T) == Sort::Int && !isSum(S, T))
        Deepest = std::max(Deepest, S.depth(T));
      return Present.insert(T).second && !S.isBinder(T);
    });
  }
  Steps.spend(3 * Present.size());
}

std::optional<Provenance> Rewriter::assumption(Term Formula) const {
  auto Found = Positions.find(Formula);
  if (Found == Positions.end() ||
      llvm::is_contained(Base.Ignored, Found->second))
    return std::nullopt;
  return Provenance{Assumed[Found->second].From, {Found->second}};
}

std::optional<Provenance> Rewriter::pushLiteral(Term Formula,
                                                const Provenance &From) {
  if (Formula == Term::False)
    return From;
  for (Linear &Sum : linearize(S, Formula))
    if (std::optional<Provenance> Absurd = Base.push({std::move(Sum), From}))
      return Absurd;
  return std::nullopt;
}

/// The guard against pumps such as x < f(x): no rule may bring in a
/// multiplicand that is worse than all those of the clause.
bool Rewriter::isPumped(Term Comparison) const {
  return llvm::any_of(linearize(S, Comparison), [&](const Linear &Sum) {
    return llvm::any_of(Sum.Monomials, [&](const Monomial &M) {
      return !Present.contains(M.Atom) && S.depth(M.Atom) > Deepest;
    });
  });
}

std::optional<Provenance> Rewriter::pushLinearRules(Term Key) {
  if (llvm::is_contained(Augmented, Key))
    return std::nullopt;
  Augmented.push_back(Key);
  for (const LibraryRule &R : Rules.linearRulesFor(Key)) {
    RuleValues Values;
    Provenance Used;
    if (!Steps.spend(30) || !Rules.match(R.Key, Key, Values) ||
        !relieve(R, Values, Used))
      continue;
    Term Conclusion = Rules.instance(R.Conclusion, Values);
    if (S.isClosed(Conclusion) && !isPumped(Conclusion))
      if (std::optional<Provenance> Absurd = pushLiteral(Conclusion, Used))
        return Absurd;
  }
  // What is known of a product depends on what is known of its factors.
  if (isProduct(S, Key))
    for (Term Factor : S.operands(Key))
      if (std::optional<Provenance> Absurd = pushLinearRules(Factor))
        return Absurd;
  return std::nullopt;
}

/// Section 8.6: pushes the linear rules for each key from \p Start on.
std::optional<Provenance> Rewriter::augment(std::size_t Start) {
  for (std::size_t I = Start; I < Base.size() && Steps.spend(); ++I)
    if (std::optional<Provenance> Absurd = pushLinearRules(Base.keyOf(I)))
      return Absurd;
  return std::nullopt;
}

/// The linear rules about multiplication that the paper's users have to supply:
/// the product of two sums that are at most zero is at least zero.
std::optional<Provenance> Rewriter::pushProducts() {
  TermList Products;
  llvm::copy_if(Present, std::back_inserter(Products),
                [&](Term T) { return isProduct(S, T); });
  llvm::sort(Products);
  ProductTable Table(Arena, Products);
  Builder B(Arena);
  std::vector<Polynomial> Known;
  for (auto [I, L] : llvm::enumerate(Assumed))
    for (Linear &Sum : linearize(S, L.Formula))
      if (Table.covers(Sum))
        Known.push_back({std::move(Sum), {L.From, {unsigned(I)}}});
  for (Term Factor : Table.factors())
    for (int Least : {1, 0})
      if (Provenance Used; establish(B.le(B.number(Least), Factor), Used)) {
        Known.push_back({Linear(S, B.sub(B.number(Least), Factor)), Used});
        break;
      }
  for (std::size_t I = 0; I < Known.size() && Steps.spend(I); ++I)
    for (std::size_t J = 0; J <= I; ++J) {
      std::optional<Linear> Product =
          Table.multiply(Known[I].Sum, Known[J].Sum);
      if (!Product)
        continue;
      Polynomial P{std::move(*Product), Known[I].From};
      P.Sum.scale(-1);
      P.From.include(Known[J].From);
      if (std::optional<Provenance> Absurd = Base.push(std::move(P)))
        return Absurd;
    }
  return std::nullopt;
}

std::optional<Provenance> Rewriter::assumeAll() {
  Builder B(Arena);
  for (auto [I, L] : llvm::enumerate(Assumed)) {
    Provenance From{L.From, {unsigned(I)}};
    if (std::optional<Provenance> Opposite = assumption(B.negate(L.Formula))) {
      From.include(*Opposite);
      return From;
    }
    if (std::optional<Provenance> Absurd = pushLiteral(L.Formula, From))
      return Absurd;
  }
  if (std::optional<Provenance> Absurd = augment(0))
    return Absurd;
  // A disequality is a pair of alternatives: if one is absurd, the other holds.
  for (auto [I, L] : llvm::enumerate(Assumed)) {
    TermList Cases = casesOf(Arena, L.Formula);
    for (std::size_t Side = 0; Cases.size() == 2 && Side < 2; ++Side)
      if (std::optional<Provenance> From = refutation(Cases[Side])) {
        From->include({L.From, {unsigned(I)}});
        if (std::optional<Provenance> Absurd = pushLiteral(Cases[!Side], *From))
          return Absurd;
        break;
      }
  }
  // The second round multiplies what the first has shown about squares.
  for (int Round = 0; Round < 2; ++Round)
    if (std::optional<Provenance> Absurd = pushProducts())
      return Absurd;
  return augment(0);
}

/// Pushes \p Formula on trial, and takes it back.
std::optional<Provenance> Rewriter::refutation(Term Formula) {
  std::size_t Size = Base.size(), Keys = Augmented.size();
  std::optional<Provenance> Absurd = pushLiteral(Formula, {});
  if (!Absurd)
    Absurd = augment(Size);
  Base.shrinkTo(Size);
  Augmented.truncate(Keys);
  return Absurd;
}

/// Section 8.8: rewriting with the objective true, which may use arithmetic.
bool Rewriter::establish(Term Formula, Provenance &Used) {
  if (Ancestors.size() >= DeepestChaining ||
      llvm::is_contained(Ancestors, Formula) || !Steps.spend(20))
    return Formula == Term::True;
  Builder B(Arena);
  Provenance Needed;
  auto IsAbsurd = [&](Term Case) {
    std::optional<Provenance> From = refutation(Case);
    if (From)
      Needed.include(*From);
    return From.has_value();
  };
  Ancestors.push_back(Formula);
  std::vector<Assumption> Parts;
  appendConjuncts(Arena, {rewritten(Formula, Needed)}, Parts);
  bool Holds = llvm::all_of(Parts, [&](const Assumption &Part) {
    TermList Cases = casesOf(Arena, B.negate(Part.Formula));
    return Cases.empty() ? IsAbsurd(B.negate(Part.Formula))
                         : llvm::all_of(Cases, IsAbsurd);
  });
  Ancestors.pop_back();
  if (Holds)
    Used.include(Needed);
  return Holds;
}

bool Rewriter::relieve(const LibraryRule &R, RuleValues &Values,
                       Provenance &Used) {
  Provenance Needed{R.From};
  // A variable that the key lacks is taken from an assumption.
  for (Term Hypothesis : R.Hypotheses) {
    if (S.isClosed(Rules.instance(Hypothesis, Values)))
      continue;
    auto Supplies = [&](const Assumption &L) {
      RuleValues Wider = Values;
      if (!Steps.spend(10) || !Rules.match(Hypothesis, L.Formula, Wider))
        return false;
      Values = std::move(Wider);
      return true;
    };
    if (llvm::none_of(Assumed, Supplies))
      return false;
  }
  TermList Conditions;
  for (Term Hypothesis : R.Hypotheses)
    Conditions.push_back(Rules.instance(Hypothesis, Values));
  for (auto [Variable, Value] : Values)
    Conditions.push_back(liesWithin(Arena, Value, S.range(Variable)));
  if (!llvm::all_of(Conditions, [&](Term T) { return establish(T, Needed); }))
    return false;
  Used.include(Needed);
  return true;
}

std::optional<Term> Rewriter::byRule(Term T, Provenance &Used) {
  for (const LibraryRule &R : Rules.rewriteRulesFor(T))
    if (RuleValues Values; Steps.spend(30) && Rules.match(R.Key, T, Values) &&
                           relieve(R, Values, Used))
      return Rules.instance(R.Conclusion, Values);
  return std::nullopt;
}

/// \p T without the branches at its top that the assumptions rule out.
Term Rewriter::decided(Term T, Provenance &Used) {
  while (S.op(T) == Op::Ite) {
    if (establish(S.operand(T, 0), Used))
      T = S.operand(T, 1);
    else if (establish(Builder(Arena).negate(S.operand(T, 0)), Used))
      T = S.operand(T, 2);
    else
      break;
  }
  return T;
}

/// A recursive call is opened if that leaves only calls that the clause has.
std::optional<Term> Rewriter::opened(Term Call, Provenance &Used) {
  if (!Logic.isRecursiveCall(Call))
    return Logic.expansionOf(Call);
  const Recursion &R = Logic.recursionOf(S.symbol(Call));
  Substitution AtCall(Arena, R.Formals, S.operands(Call));
  Provenance Needed;
  Term Body = decided(AtCall(R.Body), Needed);
  bool Simpler = true;
  forEachSubterm(S, Body, [&](Term T) {
    return Simpler &= !Logic.isRecursiveCall(T) || Present.contains(T);
  });
  if (!Simpler || !establish(AtCall(R.Guard), Needed) ||
      !establish(withinRanges(Arena, R.Formals, S.operands(Call)), Needed))
    return std::nullopt;
  Used.include(Needed);
  return Body;
}

Term Rewriter::rewritten(Term Root, Provenance &Used) {
  if (Nesting >= DeepestRewriting)
    return Root;
  llvm::SaveAndRestore Deeper(Nesting, Nesting + 1);
  llvm::SmallDenseMap<Term, Term, 16> Done;
  return rewrite(
      S, Root, Done,
      [&](Term T) -> std::optional<Term> {
        if (S.isBinder(T) || S.isNumber(T) || !Steps.spend(5))
          return T;
        return std::nullopt;
      },
      [&](Term Old, TermSpan Operands) {
        Term T = Arena.withOperands(Old, Operands);
        for (bool Holds : {true, false}) {
          if (S.sort(T) != Sort::Bool)
            break;
          if (auto From = assumption(Holds ? T : Arena.make(Op::Not, {T}))) {
            Used.include(*From);
            return Holds ? Term::True : Term::False;
          }
        }
        std::optional<Term> Next = byRule(T, Used);
        if (!Next)
          Next = opened(T, Used);
        return Next ? rewritten(*Next, Used) : T;
      });
}

} // namespace proviso::solver
