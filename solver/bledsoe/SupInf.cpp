#include "solver/bledsoe/SupInf.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

void SupInf::add(Inequality I) {
  for (const Monomial &M : I.Sum.Monomials) {
    auto [Entry, New] = Variables.try_emplace(M.Atom);
    if (New)
      Order.push_back(M.Atom);
    Entry->second.Bounds[M.Coefficient.sign() > 0].push_back(
        Inequalities.size());
  }
  Inequalities.push_back(std::move(I));
}

void SupInf::assume(const Assumption &L) {
  if (L.Formula == Term::False)
    Absurd = L.From;
  for (Linear &Sum : linearize(S, L.Formula))
    add({std::move(Sum), L.From});
}

/// Of two forms that differ by a constant, only the smaller stays.
void SupInf::include(Minimum &Least, Form F) {
  Integer Common = gcd(gcd(F.Sum.content(), F.Sum.Constant), F.Divisor);
  if (Common != 1) {
    for (Monomial &M : F.Sum.Monomials)
      M.Coefficient = M.Coefficient.floorDiv(Common);
    F.Sum.Constant = F.Sum.Constant.floorDiv(Common);
    F.Divisor = F.Divisor.floorDiv(Common);
  }
  for (Form &Old : Least) {
    auto Same = [&](const Monomial &A, const Monomial &B) {
      return A.Atom == B.Atom &&
             A.Coefficient * Old.Divisor == B.Coefficient * F.Divisor;
    };
    if (!std::ranges::equal(F.Sum.Monomials, Old.Sum.Monomials, Same))
      continue;
    if (F.Sum.Constant * Old.Divisor < Old.Sum.Constant * F.Divisor)
      Old = std::move(F);
    return;
  }
  Least.push_back(std::move(F));
}

static Linear without(Linear Sum, Term X) {
  llvm::erase_if(Sum.Monomials, [&](const Monomial &M) { return M.Atom == X; });
  return Sum;
}

SupInf::Minimum SupInf::sup(const Form &J) {
  const Monomial *First =
      llvm::find_if(J.Sum.Monomials, [&](const Monomial &M) {
        return !llvm::is_contained(Kept, M.Atom);
      });
  // Steps 1 and 2.1: a number, or variables that are to be kept.
  if (First == J.Sum.Monomials.end())
    return {J};
  if (!Steps.spend(10))
    return {};
  // Step 6: bound the rest in terms of the first variable, so that the two can
  // cancel, and only then bound that variable.
  Term X = First->Atom;
  Kept.push_back(X);
  Minimum Rests = sup({without(J.Sum, X), J.Divisor, J.From});
  Kept.pop_back();
  Minimum Least;
  std::optional<Minimum> OfVariable[2];
  for (const Form &Rest : Rests) {
    Integer Factor = First->Coefficient * Rest.Divisor +
                     Rest.Sum.coefficientOf(X) * J.Divisor;
    Form Others{without(Rest.Sum, X), Rest.Divisor * J.Divisor, Rest.From};
    Others.Sum.scale(J.Divisor);
    if (Factor == 0) {
      include(Least, std::move(Others));
      continue;
    }
    // Steps 3 and 5: a negative factor turns SUP into INF.
    std::optional<Minimum> &Bounds = OfVariable[Factor.sign() > 0];
    if (!Bounds)
      Bounds = supOfVariable(X, Factor.sign());
    for (const Form &Limit : *Bounds) {
      if (!Steps.spend(5 + Least.size()))
        break;
      Form Whole{Others.Sum, Others.Divisor * Limit.Divisor,
                 unionOf(Others.From, Limit.From)};
      Whole.Sum.scale(Limit.Divisor);
      Whole.Sum.add(Limit.Sum, Factor.abs());
      include(Least, std::move(Whole));
    }
  }
  return Least;
}

/// Step 2.2, for the variable \p X times \p Sign.
SupInf::Minimum SupInf::supOfVariable(Term X, int Sign) {
  if (!std::exchange(Variables[X].Described, true))
    for (Linear &Sum : evidentBounds(S, X))
      add({std::move(Sum), {}});
  Minimum Least;
  Kept.push_back(X);
  ++Chain;
  for (unsigned Index : llvm::to_vector<8>(Variables[X].Bounds[Sign > 0])) {
    const Inequality &I = Inequalities[Index];
    if (Chain >= LongestChain && I.Sum.Monomials.size() > 1)
      continue;
    Form Upper{without(I.Sum, X), I.Sum.coefficientOf(X).abs(), I.From};
    Upper.Sum.scale(-1);
    for (Form &Z : sup(Upper)) // Step 9: a minimum is bounded part by part.
      if (std::optional<Form> Solved = supp(X, Sign, std::move(Z)))
        include(Least, std::move(*Solved));
  }
  --Chain;
  Kept.pop_back();
  return Least;
}

/// SUPP, step 7: from x <= b x + c follows x <= c / (1 - b), if b is below 1.
std::optional<SupInf::Form> SupInf::supp(Term X, int Sign, Form Y) {
  Y.Divisor -= Y.Sum.coefficientOf(X) * Sign;
  Y.Sum = without(std::move(Y.Sum), X);
  bool IsNumber = Y.Sum.Monomials.empty();
  if (Y.Divisor == 0 && IsNumber && Y.Sum.Constant.sign() < 0)
    Absurd = Y.From;
  if (Y.Divisor.sign() <= 0)
    return std::nullopt;
  // Beyond the paper: x is an integer, so its bound may be rounded at once.
  if (IsNumber)
    Y.Sum.Constant = Y.Sum.Constant.floorDiv(std::exchange(Y.Divisor, 1));
  return Y;
}

std::optional<SupInf::Bound> SupInf::supremum(const Linear &J, unsigned Depth) {
  LongestChain = Depth;
  Minimum Least = sup({J});
  if (Least.empty())
    return std::nullopt;
  return Bound{Least[0].Sum.Constant.floorDiv(Least[0].Divisor), Least[0].From};
}

std::optional<LabelList> SupInf::contradiction() {
  for (std::size_t I = 0; I < Order.size() && !Absurd; ++I) {
    Linear X(S, Order[I]);
    std::optional<Bound> High = supremum(X, UINT_MAX);
    X.scale(-1);
    std::optional<Bound> MinusLow = supremum(X, UINT_MAX);
    if (High && MinusLow && High->Value < -MinusLow->Value)
      return unionOf(High->From, MinusLow->From);
  }
  return Absurd;
}

} // namespace proviso::solver
