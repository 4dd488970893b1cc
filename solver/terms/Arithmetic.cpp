#include "solver/terms/Arithmetic.h"

#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

/// Beyond these sizes a product is not multiplied out.
static constexpr std::size_t MostMonomials = 64, MostFactors = 16;

static Term truth(bool Holds) { return Holds ? Term::True : Term::False; }

Term makeSum(Terms &Arena, TermSpan Parts) {
  Terms::Store &S = Arena.store();
  Linear All, Sum;
  for (Term Part : Parts) {
    Linear L(S, Part);
    Sum.Constant += L.Constant;
    All.Monomials.append(L.Monomials);
  }
  llvm::sort(All.Monomials, [](const Monomial &A, const Monomial &B) {
    return A.Atom < B.Atom;
  });
  for (Monomial &M : All.Monomials) {
    if (Sum.Monomials.empty() || Sum.Monomials.back().Atom != M.Atom)
      Sum.Monomials.push_back(std::move(M));
    else if ((Sum.Monomials.back().Coefficient += M.Coefficient) == 0)
      Sum.Monomials.pop_back();
  }
  return Sum.toTerm(S);
}

static Term productAtom(Terms::Store &S, Term A, Term B) {
  TermList Factors;
  for (Term Factor : {A, B}) {
    if (S.op(Factor) == Op::Mul && !isSum(S, Factor) &&
        S.operands(Factor).size() < MostFactors)
      llvm::append_range(Factors, S.operands(Factor));
    else
      Factors.push_back(Factor);
  }
  llvm::sort(Factors);
  return S.intern(Op::Mul, Sort::Int, Factors);
}

Term makeProduct(Terms &Arena, Term A, Term B) {
  Terms::Store &S = Arena.store();
  if (S.isNumber(B))
    std::swap(A, B);
  Linear Right(S, B);
  if (S.isNumber(A)) {
    Right.scale(S.value(A));
    return Right.toTerm(S);
  }
  Linear Left(S, A), Product = Right;
  if (Left.Monomials.size() * Right.Monomials.size() > MostMonomials)
    return productAtom(S, A, B);
  Product.scale(Left.Constant);
  Left.Constant = 0;
  Product.add(Left, Right.Constant);
  for (const Monomial &L : Left.Monomials)
    for (const Monomial &R : Right.Monomials)
      Product.add(Linear(S, productAtom(S, L.Atom, R.Atom)),
                  L.Coefficient * R.Coefficient);
  return Product.toTerm(S);
}

/// The quotient of \p Sum by \p Divisor, if its range leaves only one.
static std::optional<Integer>
onlyQuotient(const Terms::Store &S, const Linear &Sum, const Integer &Divisor) {
  Range R = Sum.range(S);
  if (R.Low && R.High && R.Low->floorDiv(Divisor) == R.High->floorDiv(Divisor))
    return R.Low->floorDiv(Divisor);
  return std::nullopt;
}

/// Takes the evident multiples of \p Divisor out of \p Sum, and yields their
/// quotient. The constant that stays is the one nearest to zero.
static Linear extractMultiples(Linear &Sum, const Integer &Divisor) {
  Linear Quotient;
  for (const Monomial &M : Sum.Monomials)
    if (M.Coefficient.mod(Divisor) == 0)
      Quotient.Monomials.push_back({M.Atom, M.Coefficient.floorDiv(Divisor)});
  Quotient.Constant =
      (Sum.Constant + (Divisor - 1).floorDiv(2)).floorDiv(Divisor);
  Sum.add(Quotient, -Divisor);
  return Quotient;
}

static bool hasPositiveDivisor(const Terms::Store &S, Term T, Op O) {
  return S.op(T) == O && S.isNumber(S.operand(T, 1)) &&
         S.value(S.operand(T, 1)).sign() > 0;
}

Term makeQuotient(Terms &Arena, Term A, Term B) {
  Terms::Store &S = Arena.store();
  if (!S.isNumber(B) || S.value(B) == 0)
    return S.intern(Op::Div, Sort::Int, TermList{A, B});
  const Integer &Divisor = S.value(B);
  if (Divisor.sign() < 0) {
    Term Opposite = makeQuotient(Arena, A, Arena.number(-Divisor));
    return makeProduct(Arena, Arena.number(-1), Opposite);
  }
  if (hasPositiveDivisor(S, A, Op::Div))
    return makeQuotient(Arena, S.operand(A, 0),
                        Arena.number(Divisor * S.value(S.operand(A, 1))));
  Linear Rest(S, A);
  Linear Quotient = extractMultiples(Rest, Divisor);
  if (std::optional<Integer> Only = onlyQuotient(S, Rest, Divisor))
    Quotient.Constant += *Only;
  else
    Quotient.add(
        Linear(S, S.intern(Op::Div, Sort::Int, TermList{Rest.toTerm(S), B})));
  return Quotient.toTerm(S);
}

Term makeRemainder(Terms &Arena, Term A, Term B) {
  Terms::Store &S = Arena.store();
  if (!S.isNumber(B) || S.value(B) == 0)
    return S.intern(Op::Mod, Sort::Int, TermList{A, B});
  Integer Divisor = S.value(B).abs();
  if (contains({0, Divisor - 1}, S.range(A)))
    return A;
  // An inner remainder by a multiple of the divisor changes nothing.
  Linear Given(S, A), Rest = Given;
  for (const Monomial &M : Given.Monomials)
    if (hasPositiveDivisor(S, M.Atom, Op::Mod) &&
        S.value(S.operand(M.Atom, 1)).mod(Divisor) == 0) {
      Rest.add(Linear(S, M.Atom), -M.Coefficient);
      Rest.add(Linear(S, S.operand(M.Atom, 0)), M.Coefficient);
    }
  extractMultiples(Rest, Divisor);
  if (std::optional<Integer> Only = onlyQuotient(S, Rest, Divisor)) {
    Rest.Constant -= *Only * Divisor;
    return Rest.toTerm(S);
  }
  return S.intern(Op::Mod, Sort::Int,
                  TermList{Rest.toTerm(S), Arena.number(Divisor)});
}

Term makeBitOperation(Terms &Arena, Op O, Term A, Term B) {
  Terms::Store &S = Arena.store();
  if (A == B)
    return O == Op::BitXor ? Arena.number(0) : A;
  // A number comes second.
  if (std::pair(S.isNumber(A), A) > std::pair(S.isNumber(B), B))
    std::swap(A, B);
  if (S.isNumber(A)) {
    const Integer &X = S.value(A), &Y = S.value(B);
    return Arena.number(O == Op::BitAnd  ? X & Y
                        : O == Op::BitOr ? X | Y
                                         : X ^ Y);
  }
  if (S.isNumber(B)) {
    const Integer &Mask = S.value(B);
    if (Mask == 0)
      return O == Op::BitAnd ? B : A;
    if (Mask == -1)
      return O == Op::BitAnd  ? A
             : O == Op::BitOr ? B
                              : Arena.make(Op::Sub, {B, A});
    if (O == Op::BitAnd && (Mask & (Mask + 1)) == 0)
      return makeRemainder(Arena, A, Arena.number(Mask + 1));
  }
  return S.intern(O, Sort::Int, TermList{A, B});
}

Term makePower(Terms &Arena, Term Exponent) {
  Terms::Store &S = Arena.store();
  if (contains({{}, 0}, S.range(Exponent)))
    return Arena.number(1);
  if (S.isNumber(Exponent) && S.value(Exponent) <= LargestExponent)
    return Arena.number(Integer::pow2(*S.value(Exponent).toInt64()));
  return S.intern(Op::Pow2, Sort::Int, TermList{Exponent});
}

/// C's truth values are choices between two numbers. Comparing one with a
/// number gives back the condition.
template <typename Predicate>
static std::optional<Term> compareChoice(Terms &Arena, const Linear &Sum,
                                         Predicate Holds) {
  const Terms::Store &S = Arena.store();
  const Monomial &M = Sum.Monomials.front();
  if (Sum.Monomials.size() != 1 || S.op(M.Atom) != Op::Ite)
    return std::nullopt;
  TermSpan Choice = S.operands(M.Atom);
  if (!S.isNumber(Choice[1]) || !S.isNumber(Choice[2]))
    return std::nullopt;
  auto At = [&](Term N) {
    return truth(Holds(S.value(N) * M.Coefficient + Sum.Constant));
  };
  return Builder(Arena).ite(Choice[0], At(Choice[1]), At(Choice[2]));
}

/// Divides the coefficients by \p Divisor, and drops the constant.
static Term primitivePart(Terms::Store &S, Linear &Sum,
                          const Integer &Divisor) {
  if (Divisor != 1)
    for (Monomial &M : Sum.Monomials)
      M.Coefficient = M.Coefficient.floorDiv(Divisor);
  Sum.Constant = 0;
  return Sum.toTerm(S);
}

Term makeAtMostZero(Terms &Arena, Linear Sum) {
  Terms::Store &S = Arena.store();
  Range R = Sum.range(S);
  if (R.High && R.High->sign() <= 0)
    return Term::True;
  if (R.Low && R.Low->sign() > 0)
    return Term::False;
  if (auto Condition = compareChoice(
          Arena, Sum, [](const Integer &N) { return N.sign() <= 0; }))
    return *Condition;
  bool Negated = Sum.Monomials.front().Coefficient.sign() < 0;
  if (Negated) {
    Sum.scale(-1);
    Sum.Constant += 1;
  }
  Integer Divisor = Sum.content();
  Term Bound = Arena.number((-Sum.Constant).floorDiv(Divisor));
  Term Atom = S.intern(Op::Le, Sort::Bool,
                       TermList{primitivePart(S, Sum, Divisor), Bound});
  return Negated ? S.intern(Op::Not, Sort::Bool, TermList{Atom}) : Atom;
}

Term makeIsZero(Terms &Arena, Linear Sum) {
  Terms::Store &S = Arena.store();
  Range R = Sum.range(S);
  if (!contains(R, 0))
    return Term::False;
  if (R.Low && R.Low == R.High)
    return Term::True;
  if (auto Condition =
          compareChoice(Arena, Sum, [](const Integer &N) { return N == 0; }))
    return *Condition;
  Integer Divisor = Sum.content() * Sum.Monomials.front().Coefficient.sign();
  if (Sum.Constant.mod(Divisor) != 0)
    return Term::False;
  const auto &M = Sum.Monomials;
  if (M.size() == 2 && Sum.Constant == 0 &&
      M[0].Coefficient == -M[1].Coefficient)
    return S.intern(Op::Eq, Sort::Bool, TermList{M[0].Atom, M[1].Atom});
  Term Value = Arena.number((-Sum.Constant).floorDiv(Divisor));
  return S.intern(Op::Eq, Sort::Bool,
                  TermList{primitivePart(S, Sum, Divisor), Value});
}

static TermSpan withoutConstant(const Terms::Store &S, const Term &T) {
  TermSpan Parts = S.op(T) == Op::Add ? S.operands(T) : TermSpan(&T, 1);
  return S.isNumber(Parts.back()) ? Parts.first(Parts.size() - 1) : Parts;
}

bool evidentlyDiffer(const Terms::Store &S, Term A, Term B) {
  if (std::ranges::equal(withoutConstant(S, A), withoutConstant(S, B)))
    return A != B;
  Linear Difference(S, A);
  Difference.add(Linear(S, B), -1);
  if (Difference.Monomials.empty())
    return Difference.Constant != 0;
  return !contains(Difference.range(S), 0) ||
         Difference.Constant.mod(Difference.content()) != 0;
}

} // namespace proviso::solver
