#include "solver/bledsoe/Inequality.h"

#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

LabelList unionOf(const LabelList &A, const LabelList &B) {
  LabelList Both;
  std::ranges::set_union(A, B, std::back_inserter(Both));
  return Both;
}

LabelList supportOf(const Assertion &A) {
  return A.Label ? LabelList{*A.Label} : LabelList{};
}

llvm::SmallVector<Linear, 2> linearize(const Terms::Store &S, Term Formula) {
  bool Negated = S.op(Formula) == Op::Not;
  Term Atom = Negated ? S.operand(Formula, 0) : Formula;
  bool IsEquation = S.op(Atom) == Op::Eq && !Negated &&
                    S.sort(S.operand(Atom, 0)) == Sort::Int;
  if (!IsEquation && S.op(Atom) != Op::Le)
    return {};
  Linear Sum = Linear::ofComparison(S, Atom);
  if (!IsEquation && !Negated)
    return {Sum};
  Linear Opposite = Sum;
  Opposite.scale(-1);
  if (IsEquation)
    return {Sum, Opposite};
  Opposite.Constant += 1;
  return {Opposite};
}

llvm::SmallVector<Linear, 2> evidentBounds(const Terms::Store &S, Term Atom) {
  llvm::SmallVector<Linear, 2> Bounds;
  auto Between = [&](const Linear &Sum, const Range &R) {
    if (R.High)
      Bounds.emplace_back(Sum).Constant -= *R.High;
    if (R.Low) {
      Bounds.emplace_back(Sum).scale(-1);
      Bounds.back().Constant += *R.Low;
    }
  };
  Between(Linear(S, Atom), S.range(Atom));
  if (S.op(Atom) == Op::Div && S.isNumber(S.operand(Atom, 1))) {
    const Integer &Divisor = S.value(S.operand(Atom, 1));
    Linear Remainder(S, S.operand(Atom, 0));
    Remainder.add(Linear(S, Atom), -Divisor);
    if (Divisor.sign() > 0)
      Between(Remainder, {0, Divisor - 1});
  }
  return Bounds;
}

/// The operands of \p Formula as an \p O, which is And or Or, looking through
/// a negation.
static TermList partsOf(Terms &Arena, Term Formula, Op O) {
  const Terms::Store &S = Arena.store();
  TermList Parts;
  if (S.op(Formula) == O)
    llvm::append_range(Parts, S.operands(Formula));
  else if (S.op(Formula) == Op::Not &&
           S.op(S.operand(Formula, 0)) == (O == Op::And ? Op::Or : Op::And))
    for (Term Part : S.operands(S.operand(Formula, 0)))
      Parts.push_back(Arena.make(Op::Not, {Part}));
  return Parts;
}

void appendConjuncts(Terms &Arena, const Assumption &L,
                     std::vector<Assumption> &Literals) {
  llvm::SmallDenseSet<Term, 16> Seen;
  for (TermList Pending{L.Formula}; !Pending.empty();) {
    Term T = Pending.pop_back_val();
    if (T == Term::True || !Seen.insert(T).second)
      continue;
    TermList Parts = partsOf(Arena, T, Op::And);
    if (Parts.empty())
      Literals.push_back({T, L.From});
    Pending.append(Parts.rbegin(), Parts.rend());
  }
}

TermList casesOf(Terms &Arena, Term Formula) {
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  bool Negated = S.op(Formula) == Op::Not;
  Term Atom = Negated ? S.operand(Formula, 0) : Formula;
  if (S.op(Atom) != Op::Eq)
    return partsOf(Arena, Formula, Op::Or);
  Term Left = S.operand(Atom, 0), Right = S.operand(Atom, 1);
  if (S.sort(Left) == Sort::Int && Negated)
    return {B.lt(Left, Right), B.lt(Right, Left)};
  if (S.sort(Left) != Sort::Bool)
    return {};
  if (Negated)
    Right = B.negate(Right);
  return {B.both(Left, Right), B.negate(B.either(Left, Right))};
}

Term replaced(Terms &Arena, Term Root, Term Old, Term New) {
  llvm::SmallDenseMap<Term, Term, 32> Done;
  Done[Old] = New;
  return rewrite(
      Arena.store(), Root, Done,
      [&](Term T) { return T < Old ? std::optional(T) : std::nullopt; },
      [&](Term T, TermSpan X) { return Arena.withOperands(T, X); });
}

std::optional<Term> firstCondition(const Terms::Store &S, Term Root) {
  std::optional<Term> Found;
  forEachSubterm(S, Root, [&](Term T) {
    if (!Found && S.op(T) == Op::Ite && !S.has(S.operand(T, 0), HasIte))
      Found = S.operand(T, 0);
    return !Found && S.has(T, HasIte) && !S.isBinder(T);
  });
  return Found;
}

} // namespace proviso::solver
