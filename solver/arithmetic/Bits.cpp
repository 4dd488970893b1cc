#include "solver/arithmetic/Bits.h"

#include "solver/arithmetic/SingleBits.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Linear.h"
#include "solver/terms/Ranges.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

static constexpr unsigned CasesBeforeBits = 3, WidestExpansion = 130;

static bool isBitOperation(Op O) {
  return O == Op::BitAnd || O == Op::BitOr || O == Op::BitXor;
}

/// What linear arithmetic can say of \p And = \p X & \p Y.
static Term factsOfAnd(const Builder &B, Term And, Term X, Term Y) {
  Term Zero = B.number(0), Or = B.sub(B.add(X, Y), And);
  TermList Facts{B.implies(B.eq(X, Y), B.eq(And, X))};
  for (auto [One, Other] : {std::pair(X, Y), std::pair(Y, X)}) {
    Term Natural = B.le(Zero, One);
    Facts.push_back(
        B.implies(Natural, B.both(B.le(Zero, And), B.le(And, One))));
    Facts.push_back(
        B.either(Natural, B.all(TermList{B.le(And, Other), B.lt(Or, Zero)})));
  }
  return B.all(Facts);
}

/// The bits of \p T, which mean something only if it lies in the signed range
/// of \p Width + 1 bits.
const TermList &Bits::bitsOf(Candidate &C, Term T, unsigned Width) {
  auto [Known, IsNew] = Expansions.try_emplace({T, Width});
  TermList &Result = Known->second;
  if (!IsNew)
    return Result;
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  auto Fits = [&](Term Number) {
    return liesWithin(C.terms(), Number,
                      {-Integer::pow2(Width), Integer::pow2(Width) - 1});
  };
  Term Meaningful = Fits(T);
  Op O = S.op(T);
  TermList Parts;
  for (unsigned I = 0; I <= Width; ++I) {
    Integer Weight = Integer::pow2(I);
    if (S.isNumber(T))
      Result.push_back((S.value(T) & Weight) != 0 ? Term::True : Term::False);
    else
      Result.push_back(C.terms().constant("bit", Sort::Bool));
    Parts.push_back(B.mul(B.number(I == Width ? -Weight : Weight),
                          B.ite(Result[I], B.number(1), B.number(0))));
  }
  C.addLemma(B.implies(Meaningful, B.eq(T, C.terms().make(Op::Add, Parts))));
  if (!isBitOperation(O))
    return Result;
  Term X = S.operand(T, 0), Y = S.operand(T, 1);
  TermList Gates;
  const TermList &Left = bitsOf(C, X, Width);
  for (auto [Out, L, R] : llvm::zip_equal(Result, Left, bitsOf(C, Y, Width)))
    Gates.push_back(B.eq(Out, O == Op::BitAnd  ? B.both(L, R)
                              : O == Op::BitOr ? B.either(L, R)
                                               : B.negate(B.eq(L, R))));
  Term LeftFits = Fits(X);
  C.addLemma(
      B.implies(B.both(LeftFits, Fits(Y)), B.both(Meaningful, B.all(Gates))));
  return Result;
}

/// The usual width of a machine integer that holds the values of \p Terms.
static unsigned widthFor(Candidate &C, TermSpan Terms) {
  unsigned Needed = 0, Evident = 0;
  for (Term T : Terms) {
    const Range &R = C.terms().store().range(T);
    Needed = std::max(Needed, C.integerOf(T)->bitLength());
    Evident = std::max({Evident, R.Low ? R.Low->bitLength() : UINT_MAX,
                        R.High ? R.High->bitLength() : UINT_MAX});
  }
  return llvm::PowerOf2Ceil(std::max(Evident <= 64 ? Evident : Needed, 8U));
}

static unsigned trailingZeros(const Integer &N) {
  return N == 0 ? UINT_MAX : (N & -N).bitLength() - 1;
}

/// How many of the lowest bits of \p T are evidently zero.
static unsigned trailingZeros(const Terms::Store &S, Term T,
                              unsigned Depth = 4) {
  if (S.isNumber(T))
    return trailingZeros(S.value(T));
  if (Depth == 0)
    return 0;
  if (S.op(T) == Op::Mul && isSum(S, T))
    return trailingZeros(S, S.operand(T, 0));
  if (!llvm::is_contained({Op::Add, Op::Mod, Op::BitOr, Op::BitXor}, S.op(T)))
    return 0;
  unsigned Least = WidestExpansion;
  for (Term Operand : S.operands(T))
    Least = std::min(Least, trailingZeros(S, Operand, Depth - 1));
  return S.op(T) == Op::Mod && !S.isNumber(S.operand(T, 1)) ? 0 : Least;
}

/// A field that lies within a gap of a word shares no bit with it. This is how
/// words are packed, and it needs no single bits.
static bool separateField(Candidate &C, Term And, Term Word, Term Field) {
  Builder B(C.terms());
  Integer Outer = *C.integerOf(Word), Inner = *C.integerOf(Field);
  unsigned From = trailingZeros(B.store(), Field),
           To = trailingZeros(B.store(), Word);
  if (From == 0 && To == 0)
    return false;
  if (To <= From)
    To = std::max(Inner.bitLength(), From);
  if (To > WidestExpansion)
    return false;
  Integer Low = Integer::pow2(From), High = Integer::pow2(To);
  if (Inner.sign() < 0 || Inner >= High || Inner.mod(Low) != 0 ||
      Outer.mod(High) >= Low)
    return false;
  Term Zero = B.number(0);
  TermList Apart{B.le(Zero, Field), B.lt(Field, B.number(High)),
                 B.eq(B.mod(Field, B.number(Low)), Zero),
                 B.lt(B.mod(Word, B.number(High)), B.number(Low))};
  return C.addLemma(B.implies(B.all(Apart), B.eq(And, Zero)),
                    C.generationOf(And));
}

/// Whether \p T is made of powers of two alone, and so has few values.
static bool isMask(const Terms::Store &S, Term T) {
  if (S.op(T) == Op::Pow2 || S.isNumber(T))
    return true;
  return (isSum(S, T) || S.op(T) == Op::Mod) &&
         llvm::all_of(S.operands(T),
                      [&](Term Part) { return isMask(S, Part); });
}

void Bits::checkOperation(Candidate &C, Term T) {
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  Op O = S.op(T);
  Term X = S.operand(T, 0), Y = S.operand(T, 1);
  Term XNow = C.classOf(X), YNow = C.classOf(Y);
  if (C.terms().make(O, {XNow, YNow}) == C.classOf(T))
    return;
  if (O == Op::BitAnd &&
      (separateField(C, T, X, Y) || separateField(C, T, Y, X)))
    return;
  unsigned Count = Violations[T]++, Generation = C.generationOf(T);
  if (Count == 0) {
    Term And = C.terms().make(Op::BitAnd, {X, Y});
    Term Lost = B.mul(B.number(O == Op::BitOr ? 1 : 2), And);
    C.addLemma(O == Op::BitAnd ? factsOfAnd(B, T, X, Y)
                               : B.eq(T, B.sub(B.add(X, Y), Lost)),
               Generation);
    return;
  }
  // A field is mended through the conjunction that it was reduced to.
  if (O != Op::BitAnd && (trailingZeros(S, X) || trailingZeros(S, Y)) &&
      Violations.lookup(C.terms().make(Op::BitAnd, {X, Y})) <=
          CasesBeforeBits) {
    Violations[T] = 1;
    return;
  }
  if (isMask(S, X) || (Count % 2 == 0 && !isMask(S, Y))) {
    std::swap(X, Y);
    std::swap(XNow, YNow);
  }
  unsigned Width = widthFor(C, S.operands(T));
  if (Count > CasesBeforeBits && !isMask(S, Y) && Width <= WidestExpansion &&
      !Expansions.contains({T, Width})) {
    bitsOf(C, T, Width);
    return;
  }
  if (O == Op::BitAnd)
    C.addLemma(B.implies(B.eq(Y, YNow), B.eq(T, C.terms().make(O, {X, YNow}))),
               Generation);
}

/// Arithmetic cannot see that equal sums have equal bits.
void Bits::checkEquation(Candidate &C, Term T) {
  Builder B(C.terms());
  TermSpan Sides = B.store().operands(T);
  for (unsigned Width = 8; Width <= WidestExpansion; Width *= 2) {
    if ((!Expansions.contains({Sides[0], Width}) &&
         !Expansions.contains({Sides[1], Width})) ||
        Violations[T] & Width)
      continue;
    Violations[T] |= Width;
    TermList Same, Fit;
    const TermList &Left = bitsOf(C, Sides[0], Width);
    for (auto [L, R] : llvm::zip_equal(Left, bitsOf(C, Sides[1], Width)))
      Same.push_back(B.eq(L, R));
    for (Term Side : Sides)
      Fit.push_back(liesWithin(
          C.terms(), Side, {-Integer::pow2(Width), Integer::pow2(Width) - 1}));
    Term AllFit = B.all(Fit);
    C.addLemma(B.implies(AllFit, B.eq(T, B.all(Same))));
  }
}

void Bits::checkPower(Candidate &C, Term T) {
  Builder B(C.terms());
  Term Exponent = B.store().operand(T, 0);
  Integer Now = clamp(*C.integerOf(Exponent), {0, LargestExponent});
  if (C.terms().make(Op::Pow2, {B.number(Now)}) == C.classOf(T))
    return;
  auto Relate = [&](const Integer &At) {
    Term Power = B.number(Integer::pow2(*At.toInt64()));
    Term Small = B.le(Exponent, B.number(At));
    Term Low = B.le(T, Power);
    C.addLemma(B.ite(Small, Low, B.le(B.add(Power, Power), T)),
               C.generationOf(T));
  };
  if (Violations[T]++ == 0)
    for (int At = 0; At <= 64; ++At)
      Relate(At);
  else if (Now <= 1024)
    for (const Integer &At : {clamp(Now - 1, {0, {}}), Now})
      Relate(At);
  else
    C.split(B.le(Exponent, B.number(1024)));
}

/// A shift is linear once its distance is known.
void Bits::checkShift(Candidate &C, Term T) {
  Builder B(C.terms());
  const Terms::Store &S = B.store();
  TermList Now, Fixed, Cases;
  for (auto [I, Operand] : llvm::enumerate(S.operands(T))) {
    bool IsPower = S.op(Operand) == Op::Pow2 && (S.op(T) == Op::Mul || I == 1);
    Now.push_back(C.classOf(Operand));
    Fixed.push_back(IsPower ? Now.back() : Operand);
    if (!IsPower)
      continue;
    if (C.terms().make(Op::Pow2, {C.classOf(S.operand(Operand, 0))}) !=
        Now.back())
      return;
    Cases.push_back(B.eq(Operand, Now.back()));
  }
  if (Cases.empty() || C.terms().withOperands(T, Now) == C.classOf(T))
    return;
  Term Case = B.all(Cases);
  C.addLemma(B.implies(Case, B.eq(T, C.terms().withOperands(T, Fixed))),
             C.generationOf(T));
}

void Bits::notice(Candidate &C, Term T) { describeSingleBit(C, T); }

void Bits::check(Candidate &C) {
  const Terms::Store &S = C.terms().store();
  for (Term T : C.relevantTerms()) {
    Op O = S.op(T);
    if (isBitOperation(O))
      checkOperation(C, T);
    else if (O == Op::Pow2)
      checkPower(C, T);
    else if ((O == Op::Mul || O == Op::Div || O == Op::Mod) &&
             S.has(T, HasNonlinear) && !isSum(S, T))
      checkShift(C, T);
  }
  if (!Expansions.empty())
    for (Term T : C.relevantTerms())
      if (S.op(T) == Op::Eq && S.sort(S.operand(T, 0)) == Sort::Int)
        checkEquation(C, T);
}

} // namespace proviso::solver
