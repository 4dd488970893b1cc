#include "solver/boyer-moore/Simplifier.h"

#include "solver/boyer-moore/ProductTable.h"
#include "solver/boyer-moore/Rewriter.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {
namespace {

/// The negations of the literals of a clause.
using Assumptions = std::vector<Assumption>;

TermList formulasOf(const Assumptions &Given) {
  TermList Formulas;
  for (const Assumption &L : Given)
    Formulas.push_back(L.Formula);
  return Formulas;
}

class Simplifier {
public:
  Simplifier(Definitions &Logic, const Library &Rules, Budget &Steps)
      : Logic(Logic), Arena(Logic.terms()), S(Arena.store()), B(Arena),
        Rules(Rules), Steps(Steps) {}

  std::optional<LabelList> refute(const Assumptions &Given, unsigned Depth);

private:
  std::optional<Assumptions> withEquality(const Assumptions &Given,
                                          const PolynomialBase &Base);
  std::optional<Assumptions> swept(const Assumptions &Given, Rewriter &Context);
  std::vector<Assumptions> split(const Assumptions &Given);
  std::vector<Assumptions> splitOnFactors(const Assumptions &Given);

  Definitions &Logic;
  Terms &Arena;
  const Terms::Store &S;
  Builder B;
  const Library &Rules;
  Budget &Steps;
};

/// Section 8.9: hands an equality that only arithmetic knows to the rewriter,
/// by substituting it inside the multiplicands.
std::optional<Assumptions>
Simplifier::withEquality(const Assumptions &Given, const PolynomialBase &Base) {
  llvm::DenseSet<Term> Inner;
  forEachSubterm(S, formulasOf(Given), [&](Term T) {
    bool IsAtom = S.sort(T) != Sort::Bool ? !isSum(S, T) : S.op(T) == Op::Apply;
    if (IsAtom)
      forEachSubterm(S, S.operands(T),
                     [&](Term Part) { return Inner.insert(Part).second; });
    return !IsAtom && !S.isBinder(T);
  });
  for (const PolynomialBase::Equality &E : Base.equalities(Arena)) {
    if (!Inner.contains(E.Isolated))
      continue;
    Assumptions Next;
    for (const Assumption &L : Given) {
      Term New = replaced(Arena, L.Formula, E.Isolated, E.Value);
      appendConjuncts(
          Arena,
          {New, New == L.Formula ? L.From : unionOf(L.From, E.From.Labels)},
          Next);
    }
    Next.push_back({B.eq(E.Isolated, E.Value), E.From.Labels});
    return Next;
  }
  return std::nullopt;
}

/// Rewrites each literal under the others. Nothing if none changes.
std::optional<Assumptions> Simplifier::swept(const Assumptions &Given,
                                             Rewriter &Context) {
  Assumptions Next;
  bool Changed = false;
  for (auto [I, L] : llvm::enumerate(Given)) {
    Provenance Used{L.From};
    Context.Base.Ignored.push_back(I);
    Term New = Context.rewritten(L.Formula, Used);
    // One that has changed stays ignored, or two could be dropped for each
    // other.
    if (New == L.Formula)
      Context.Base.Ignored.pop_back();
    Changed |= New != L.Formula;
    appendConjuncts(Arena, {New, New == L.Formula ? L.From : Used.Labels},
                    Next);
  }
  return Changed ? std::optional(Next) : std::nullopt;
}

/// The cases of the youngest literal that has any.
std::vector<Assumptions> Simplifier::split(const Assumptions &Given) {
  for (std::size_t I = Given.size(); I-- > 0;) {
    Term Formula = Given[I].Formula;
    TermList Cases = casesOf(Arena, Formula);
    if (std::optional<Term> Test = firstCondition(S, Formula))
      Cases = {B.both(*Test, replaced(Arena, Formula, *Test, Term::True)),
               B.both(B.negate(*Test),
                      replaced(Arena, Formula, *Test, Term::False))};
    std::vector<Assumptions> Branches(Cases.size(), Given);
    for (auto [Branch, Case] : llvm::zip(Branches, Cases)) {
      Branch.erase(Branch.begin() + I);
      appendConjuncts(Arena, {Case, Given[I].From}, Branch);
    }
    if (!Branches.empty()) {
      // The cases are exhaustive only by the literal that they replace.
      for (Assumptions &Branch : Branches)
        for (Assumption &L : Branch)
          L.From = unionOf(L.From, Given[I].From);
      return Branches;
    }
  }
  return splitOnFactors(Given);
}

/// Two products with a common factor compare as their other factors do.
std::vector<Assumptions> Simplifier::splitOnFactors(const Assumptions &Given) {
  TermList Formulas = formulasOf(Given), Products;
  forEachSubterm(S, Formulas, [&](Term T) {
    if (isProduct(S, T))
      Products.push_back(T);
    return !S.isBinder(T);
  });
  ProductTable Table(Arena, Products);
  for (Term Factor : Table.factors())
    for (Term X : llvm::make_first_range(Table.partnersOf(Factor)))
      for (Term Y : llvm::make_first_range(Table.partnersOf(Factor))) {
        TermList Cases{B.lt(X, Y), B.eq(X, Y), B.lt(Y, X)};
        if (X == Y || llvm::any_of(Cases, [&](Term Case) {
              return Case == Term::True || llvm::is_contained(Formulas, Case);
            }))
          continue;
        std::vector<Assumptions> Branches(Cases.size(), Given);
        for (auto [Branch, Case] : llvm::zip(Branches, Cases))
          Branch.push_back({Case});
        return Branches;
      }
  return {};
}

std::optional<LabelList> Simplifier::refute(const Assumptions &Given,
                                            unsigned Depth) {
  constexpr unsigned MostPasses = 48;
  if (Depth > MostPasses || !Steps.spend(20 * Given.size()))
    return std::nullopt;
  Rewriter Context(Logic, Rules, Given, Steps);
  if (std::optional<Provenance> Absurd = Context.assumeAll())
    return Absurd->Labels;
  std::optional<Assumptions> Next = withEquality(Given, Context.Base);
  if (!Next)
    Next = swept(Given, Context);
  std::vector<Assumptions> Branches =
      Next ? std::vector(1, *Next) : split(Given);
  if (Branches.empty())
    return std::nullopt;
  LabelList Used;
  for (const Assumptions &Branch : Branches) {
    std::optional<LabelList> From = refute(Branch, Depth + 1);
    if (!From)
      return std::nullopt;
    Used = unionOf(Used, *From);
  }
  return Used;
}

} // namespace

std::optional<LabelList>
proveBySimplifying(Definitions &Logic, std::span<const Assertion> Assertions,
                   Term Goal, Budget &Steps) {
  Terms &Arena = Logic.terms();
  const Terms::Store &S = Arena.store();
  Assumptions All, Ground;
  for (const Assertion &A : Assertions)
    appendConjuncts(Arena, {A.Formula, supportOf(A)}, All);
  TermList Variables, Literals, Constants;
  openClause(Arena, Goal, Variables, Literals);
  for (Term V : Variables)
    Constants.push_back(constantLike(Arena, V));
  for (Term L : Literals)
    appendConjuncts(
        Arena,
        {Arena.substitute(Arena.make(Op::Not, {L}), Variables, Constants)},
        All);
  Library Rules(Arena);
  for (const Assumption &L : All) {
    if (S.op(L.Formula) != Op::Forall)
      Ground.push_back(L);
    else if (Steps.spend(200))
      Rules.add(L.Formula, L.From);
  }
  return Simplifier(Logic, Rules, Steps).refute(Ground, 0);
}

} // namespace proviso::solver
