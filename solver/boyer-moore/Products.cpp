#include "solver/boyer-moore/Products.h"

#include "solver/bledsoe/Inequality.h"
#include "solver/boyer-moore/ProductTable.h"
#include "solver/terms/Arithmetic.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::solver {
namespace {

constexpr unsigned LastGeneration = 2, MostTangents = 40;
constexpr std::size_t MostPerRound = 24;

/// The value of \p Sum in \p C.
std::optional<Integer> valueIn(Candidate &C, const Linear &Sum) {
  Integer Total = Sum.Constant;
  for (const Monomial &M : Sum.Monomials) {
    std::optional<Integer> Value = C.integerOf(M.Atom);
    if (!Value)
      return std::nullopt;
    Total += *Value * M.Coefficient;
  }
  return Total;
}

class ProductTheory : public Theory {
public:
  Procedure procedure() const override { return Procedure::BoyerMoore; }
  void notice(Candidate &C, Term T) override;
  void check(Candidate &C) override;
  void lastResort(Candidate &C) override;

private:
  TermList wrongProducts(Candidate &C) const;
  std::vector<Linear> nonPositiveSums(Candidate &C, const ProductTable &Table);
  void orderProducts(Candidate &C, const ProductTable &Table);
  TermList equationsOnFactors(Candidate &C, TermSpan Wrong) const;
  bool substituteEquations(Candidate &C, TermSpan Wrong, bool OnlyCalls);
  void addTangents(Candidate &C, Term Product);

  TermList Products, Comparisons;
  llvm::DenseMap<Term, unsigned> Tangents;
  /// The products that an equation has brought in.
  llvm::DenseMap<Term, unsigned> Rewritten;
};

/// Euclid's definition, and the cases in which it is linear.
Term divisionRule(Builder B, Term Dividend, Term Divisor) {
  Term Quotient = B.div(Dividend, Divisor), Rest = B.mod(Dividend, Divisor);
  Term Zero = B.number(0), One = B.number(1);
  TermList Facts{
      B.eq(Dividend, B.add(B.mul(Divisor, Quotient), Rest)), B.le(Zero, Rest),
      B.lt(Rest, B.terms().make(Op::Abs, {Divisor})),
      B.implies(B.both(B.le(Zero, Dividend), B.lt(Zero, Divisor)),
                B.all(TermList{
                    B.le(Zero, Quotient), B.le(Quotient, Dividend),
                    B.le(Rest, Dividend),
                    B.ite(B.lt(Dividend, Divisor),
                          B.both(B.eq(Quotient, Zero), B.eq(Rest, Dividend)),
                          B.le(One, Quotient))}))};
  return B.either(B.eq(Divisor, Zero), B.all(Facts));
}

void ProductTheory::notice(Candidate &C, Term T) {
  const Terms::Store &S = C.terms().store();
  TermSpan X = S.operands(T);
  if (isProduct(S, T))
    Products.push_back(T);
  else if ((S.op(T) == Op::Div || S.op(T) == Op::Mod) && !S.isNumber(X[1]))
    C.addLemma(divisionRule(Builder(C.terms()), X[0], X[1]), C.generationOf(T));
  else if (S.op(T) == Op::Le ||
           (S.op(T) == Op::Eq && S.sort(X[0]) == Sort::Int))
    Comparisons.push_back(T);
}

TermList ProductTheory::wrongProducts(Candidate &C) const {
  TermList Wrong;
  for (Term T : Products) {
    if (!C.isRelevant(T))
      continue;
    Integer Value = 1;
    for (Term Factor : C.terms().operandsOf(T))
      Value *= C.integerOf(Factor).value_or(0);
    if (C.integerOf(T) != Value)
      Wrong.push_back(T);
  }
  return Wrong;
}

/// The numeric bounds that a few steps through the sums, each at most zero,
/// give their atoms. From `i < n` and `n <= 100`, a product of `i` learns its
/// size.
llvm::DenseMap<Term, Range> boundsFrom(const Terms::Store &S,
                                       llvm::ArrayRef<Linear> Sums) {
  constexpr unsigned Passes = 3, LongestSum = 4;
  llvm::DenseMap<Term, Range> Bounds;
  auto Of = [&](Term Atom) -> Range & {
    return Bounds.try_emplace(Atom, S.range(Atom)).first->second;
  };
  for (unsigned Pass = 0; Pass < Passes; ++Pass)
    for (const Linear &Sum : Sums)
      for (const Monomial &M :
           llvm::ArrayRef(Sum.Monomials)
               .take_front(Sum.Monomials.size() <= LongestSum ? LongestSum
                                                              : 0)) {
        Range Rest{Sum.Constant, Sum.Constant};
        for (const Monomial &Other : Sum.Monomials)
          if (Other.Atom != M.Atom)
            addScaled(Rest, Of(Other.Atom), Other.Coefficient);
        if (!Rest.Low)
          continue;
        Range &Own = Of(M.Atom);
        if (M.Coefficient > 0)
          Own.High =
              clamp((-*Rest.Low).floorDiv(M.Coefficient), {{}, Own.High});
        else
          Own.Low = clamp((-*Rest.Low).ceilDiv(M.Coefficient), {Own.Low, {}});
      }
  return Bounds;
}

/// Sums of factors that are at most zero in \p C, the most general first.
std::vector<Linear> ProductTheory::nonPositiveSums(Candidate &C,
                                                   const ProductTable &Table) {
  Terms::Store &S = C.terms().store();
  std::vector<Linear> Sums;
  llvm::DenseSet<Term> Seen;
  auto Offer = [&](Linear Sum) {
    if (Table.covers(Sum) && Seen.insert(Sum.toTerm(S)).second)
      Sums.push_back(std::move(Sum));
  };
  auto OfferSign = [&](Linear Sum) {
    Integer Value = valueIn(C, Sum).value_or(0);
    if (Value.sign() > 0)
      Sum.scale(-1);
    Offer(Sum);
    if (Value == 0)
      Sum.scale(-1);
    else
      Sum.Constant += 1;
    Offer(std::move(Sum));
  };
  C.budget().spend(15 * Comparisons.size());
  std::vector<Linear> Known;
  for (Term Atom : Comparisons)
    if (C.isRelevant(Atom))
      llvm::append_range(Known,
                         linearize(S, C.truthOf(Atom) == true
                                          ? Atom
                                          : Builder(C.terms()).negate(Atom)));
  llvm::DenseMap<Term, Range> Bounds = boundsFrom(S, Known);
  for (Term Factor : Table.factors()) {
    OfferSign(Linear(S, Factor));
    const Range &Values =
        Bounds.try_emplace(Factor, S.range(Factor)).first->second;
    for (auto [End, Sign] : {std::pair(Values.Low, -1), {Values.High, 1}})
      if (End) {
        Linear Beyond(S, Factor);
        Beyond.Constant -= *End;
        Beyond.scale(Sign);
        Offer(std::move(Beyond));
      }
  }
  for (Linear &Sum : Known)
    Offer(std::move(Sum));
  // Multiplying by a common factor keeps the order of the others.
  for (Term Factor : Table.factors())
    for (Term First : llvm::make_first_range(Table.partnersOf(Factor)))
      for (Term Second : llvm::make_first_range(Table.partnersOf(Factor)))
        if (First < Second && C.budget().spend(20))
          OfferSign(Linear(S, Builder(C.terms()).sub(First, Second)));
  return Sums;
}

void ProductTheory::check(Candidate &C) {
  if (Products.empty())
    return;
  Terms &Arena = C.terms();
  Builder B(Arena);
  TermList Wrong = wrongProducts(C);
  if (Wrong.empty() || substituteEquations(C, Wrong, /*OnlyCalls=*/true))
    return;
  TermList Relevant;
  llvm::copy_if(Products, std::back_inserter(Relevant),
                [&](Term T) { return C.isRelevant(T); });
  ProductTable Table(Arena, Relevant);
  std::vector<Linear> Sums = nonPositiveSums(C, Table);
  // One lemma for each combination of products that the candidate gets wrong.
  llvm::DenseSet<Term> Corrected;
  for (std::size_t I = 0; I < Sums.size() && C.budget().spend(3 * I); ++I)
    for (std::size_t J = 0; J <= I && Corrected.size() < MostPerRound; ++J) {
      std::optional<Linear> Product = Table.multiply(Sums[I], Sums[J]);
      if (!Product || valueIn(C, *Product).value_or(0).sign() >= 0)
        continue;
      Product->scale(-1);
      Term Conclusion = makeAtMostZero(Arena, *Product);
      if (C.addLemma(B.implies(B.both(makeAtMostZero(Arena, Sums[I]),
                                      makeAtMostZero(Arena, Sums[J])),
                               Conclusion)))
        Corrected.insert(Conclusion);
    }
  if (Corrected.empty())
    orderProducts(C, Table);
}

/// Larger factors make a larger product. Multiplying inequalities would show
/// that only by way of a mixed product, which the problem may lack.
void ProductTheory::orderProducts(Candidate &C, const ProductTable &Table) {
  Builder B(C.terms());
  struct Split {
    Term Halves[2], Product;
  };
  std::vector<Split> Splits;
  for (Term Factor : Table.factors())
    for (auto [Partner, Product] : Table.partnersOf(Factor))
      Splits.push_back({{Factor, Partner}, Product});
  auto ValueOf = [&](Term T) { return C.integerOf(T).value_or(0); };
  auto Magnitude = [&](Term T) {
    return B.mul(B.number(ValueOf(T).sign() < 0 ? -1 : 1), T);
  };
  std::size_t Added = 0;
  for (const Split &Small : Splits)
    for (const Split &Large : Splits) {
      if (Small.Product == Large.Product || Small.Halves[0] > Small.Halves[1] ||
          Added >= MostPerRound || !C.budget().spend(60))
        continue;
      TermList Premises, Lower, Upper;
      for (auto [X, Y] : llvm::zip(Small.Halves, Large.Halves)) {
        Integer Gap = ValueOf(Y).abs() - ValueOf(X).abs();
        Lower.push_back(B.add(Magnitude(X), B.number(clamp(Gap, {-1, 1}))));
        Upper.push_back(Magnitude(Y));
        Premises.push_back(B.le(B.number(0), Lower.back()));
        Premises.push_back(B.le(Lower.back(), Upper.back()));
        if (Gap < -1)
          Premises.push_back(Term::False);
      }
      Term Less = B.mul(Lower[0], Lower[1]), More = B.mul(Upper[0], Upper[1]);
      if (ValueOf(Less) > ValueOf(More))
        Added += C.addLemma(B.implies(B.all(Premises), B.le(Less, More)));
    }
}

/// \p Sum with each conditional replaced by the branch that \p C takes.
Term onBranchesOf(Candidate &C, const Linear &Sum) {
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  Term Total = B.number(Sum.Constant);
  for (const Monomial &M : Sum.Monomials) {
    Term Part = M.Atom;
    if (S.op(Part) == Op::Ite) {
      TermSpan X = S.operands(Part);
      Part = onBranchesOf(C, Linear(S, X[C.truthOf(X[0]) == true ? 1 : 2]));
    }
    Total = B.add(Total, B.mul(B.number(M.Coefficient), Part));
  }
  return Total;
}

/// The equations that hold in \p C, with those that say which branch a factor
/// takes, or that it is a remainder which changes nothing.
TermList ProductTheory::equationsOnFactors(Candidate &C, TermSpan Wrong) const {
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  TermList Equations;
  for (Term Product : Wrong)
    for (Term Factor : S.operands(Product)) {
      TermSpan X = S.operands(Factor);
      if (S.op(Factor) == Op::Ite)
        Equations.push_back(B.eq(Factor, X[C.truthOf(X[0]) == true ? 1 : 2]));
      else if (S.op(Factor) == Op::Mod &&
               C.integerOf(Factor) == C.integerOf(X[0]))
        Equations.push_back(B.eq(Factor, X[0]));
    }
  for (Term Atom : Comparisons)
    if (S.op(Atom) == Op::Eq && C.isRelevant(Atom) && C.truthOf(Atom) == true)
      Equations.push_back(
          B.eq(onBranchesOf(C, Linear::ofComparison(S, Atom)), B.number(0)));
  llvm::erase_if(Equations, [&](Term T) {
    return S.op(T) != Op::Eq || S.sort(S.operand(T, 0)) != Sort::Int;
  });
  return Equations;
}

/// An equation that can be solved for a factor rewrites the product. Those that
/// give a defined function's value are few, and are worth trying first.
bool ProductTheory::substituteEquations(Candidate &C, TermSpan Wrong,
                                        bool OnlyCalls) {
  Terms &Arena = C.terms();
  Terms::Store &S = Arena.store();
  Builder B(Arena);
  std::size_t Added = 0;
  for (Term Atom : equationsOnFactors(C, Wrong)) {
    Linear Zero = Linear::ofComparison(S, Atom);
    for (Term Product : Wrong) {
      unsigned Generation = Rewritten.lookup(Product);
      TermList Others(S.operands(Product).begin(), S.operands(Product).end());
      Term *Factor = llvm::find_if(Others, [&](Term T) {
        return Zero.coefficientOf(T) != 0 &&
               (!OnlyCalls || (S.op(T) == Op::Apply &&
                               S.info(S.symbol(T)).Kind == Meaning::Defined));
      });
      if (Factor == Others.end() || Generation >= LastGeneration ||
          (Zero.Monomials.size() < 2 && !OnlyCalls) || Added >= MostPerRound)
        continue;
      *Factor = Zero.toTerm(S);
      Term Multiple = Arena.make(Op::Mul, Others);
      for (const Monomial &M : Linear(S, Multiple).Monomials)
        if (!llvm::is_contained(Products, M.Atom))
          Rewritten.try_emplace(M.Atom, Generation + 1);
      Added += C.addLemma(B.implies(Atom, B.eq(Multiple, B.number(0))));
    }
  }
  return Added > 0;
}

/// The tangent plane at the candidate's point (Cimatti and others, 2018), and a
/// request to keep one factor there, which makes the product linear.
void ProductTheory::addTangents(Candidate &C, Term Product) {
  Terms &Arena = C.terms();
  Builder B(Arena);
  TermSpan Factors = Arena.operandsOf(Product);
  Term X = Factors[0], Y = Arena.make(Op::Mul, Factors.subspan(1));
  Integer AtX = C.integerOf(X).value_or(0), AtY = 1;
  for (Term Factor : Factors.subspan(1))
    AtY *= C.integerOf(Factor).value_or(0);
  Term DeltaX = B.sub(X, B.number(AtX)), DeltaY = B.sub(Y, B.number(AtY));
  Term Zero = B.number(0), Error = B.mul(DeltaX, DeltaY);
  Term OnX = B.eq(DeltaX, Zero), OnY = B.eq(DeltaY, Zero);
  C.addLemma(B.ite(B.either(OnX, OnY), B.eq(Error, Zero),
                   B.ite(B.eq(B.lt(Zero, DeltaX), B.lt(Zero, DeltaY)),
                         B.lt(Zero, Error), B.lt(Error, Zero))));
  C.split(AtX.abs() <= AtY.abs() ? OnX : OnY);
}

void ProductTheory::lastResort(Candidate &C) {
  TermList Wrong = wrongProducts(C);
  if (Wrong.empty() || substituteEquations(C, Wrong, /*OnlyCalls=*/false))
    return;
  C.noteIncomplete("it takes more reasoning about products of variables");
  for (Term Product : Wrong)
    if (++Tangents[Product] <= MostTangents)
      addTangents(C, Product);
}

} // namespace

std::unique_ptr<Theory> makeProductTheory() {
  return std::make_unique<ProductTheory>();
}

} // namespace proviso::solver
