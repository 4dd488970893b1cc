#include "solver/friedman/Rules.h"

#include "solver/terms/Ranges.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

Term lengthRule(Terms &Arena, Term Sequence) {
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  TermSpan X = S.operands(Sequence);
  Term Length = lengthOf(Arena, Sequence), Zero = B.number(0);
  switch (S.op(Sequence)) {
  case Op::Concat: {
    TermList Lengths;
    for (Term Part : X)
      Lengths.push_back(lengthOf(Arena, Part));
    return B.eq(Length, Arena.make(Op::Add, Lengths));
  }
  case Op::Extract: {
    Term Left = B.sub(lengthOf(Arena, X[0]), X[1]);
    Term Some =
        B.all(TermList{B.le(Zero, X[1]), B.lt(Zero, Left), B.lt(Zero, X[2])});
    return B.ite(
        Some, B.ite(B.le(X[2], Left), B.eq(Length, X[2]), B.eq(Length, Left)),
        B.eq(Length, Zero));
  }
  case Op::Update:
    return B.eq(Length, lengthOf(Arena, X[0]));
  case Op::View:
    return B.ite(B.le(Zero, X[2]), B.eq(Length, X[2]), B.eq(Length, Zero));
  default:
    return B.le(Zero, Length);
  }
}

std::vector<Overlap> overlapsOf(Terms &Arena, Term Sequence) {
  Builder B(Arena);
  TermSpan X = Arena.operandsOf(Sequence);
  Term Offset = B.number(0);
  if (Arena.opOf(Sequence) == Op::Extract)
    return {{X[0], Sequence, X[1]}};
  if (Arena.opOf(Sequence) == Op::Update)
    return {{Sequence, X[0], Offset, X[1]}};
  std::vector<Overlap> Overlaps;
  if (Arena.opOf(Sequence) == Op::Concat)
    for (Term Part : X) {
      Overlaps.push_back({Sequence, Part, Offset});
      Offset = B.add(Offset, lengthOf(Arena, Part));
    }
  return Overlaps;
}

Term disequalityRule(Terms &Arena, Term Equation) {
  Builder B(Arena);
  Term Left = B.store().operand(Equation, 0);
  Term Right = B.store().operand(Equation, 1);
  Term Where = Arena.constant("position", Sort::Int, {0, {}});
  Term Length = lengthOf(Arena, Left);
  Term Same = B.eq(Arena.make(Op::Nth, {Left, Where}),
                   Arena.make(Op::Nth, {Right, Where}));
  return B.any(TermList{Equation,
                        B.negate(B.eq(Length, lengthOf(Arena, Right))),
                        B.both(B.lt(Where, Length), B.negate(Same))});
}

/// The paper takes any two positions; neighbours are enough.
Term disorderRule(Terms &Arena, Term Sorted) {
  Builder B(Arena);
  Term Sequence = B.store().operand(Sorted, 0);
  Term Where = Arena.constant("position", Sort::Int, {0, {}});
  Term Next = B.add(Where, B.number(1));
  return B.either(Sorted, B.both(B.lt(Next, lengthOf(Arena, Sequence)),
                                 B.lt(Arena.make(Op::Nth, {Sequence, Next}),
                                      Arena.make(Op::Nth, {Sequence, Where}))));
}

Term viewRule(Terms &Arena, Term View, Term Index) {
  Builder B(Arena);
  TermSpan X = Arena.operandsOf(View);
  return B.implies(B.both(B.le(B.number(0), Index), B.lt(Index, X[2])),
                   B.eq(Arena.make(Op::Nth, {View, Index}),
                        B.access(X[0], B.add(X[1], Index))));
}

Term rangeRule(Terms &Arena, Term Read) {
  Builder B(Arena);
  TermSpan X = Arena.operandsOf(Read);
  if (Arena.sortOf(Read) != Sort::Int)
    return Term::True;
  return B.implies(
      B.both(B.le(B.number(0), X[1]), B.lt(X[1], lengthOf(Arena, X[0]))),
      liesWithin(Arena, Read, Arena.rangeOf(X[0])));
}

TermList componentsOf(const Terms::Store &S, Term Sequence) {
  // A shared concatenation can double at each level; the rest stays whole.
  constexpr std::size_t MostComponents = 4096;
  TermList Components;
  for (TermList Pending{Sequence}; !Pending.empty();) {
    Term T = Pending.pop_back_val();
    if (S.op(T) == Op::Concat && Components.size() < MostComponents)
      Pending.append(S.operands(T).rbegin(), S.operands(T).rend());
    else
      Components.push_back(T);
  }
  return Components;
}

bool isStringVariable(const Terms::Store &S, Term Sequence) {
  return !llvm::is_contained(
      {Op::Empty, Op::Unit, Op::Concat, Op::Extract, Op::Update, Op::Ite},
      S.op(Sequence));
}

std::optional<Term> repeatedVariable(const Terms::Store &S,
                                     TermSpan Equations) {
  llvm::SmallDenseSet<Term> Seen;
  for (Term Equation : Equations)
    for (Term Side : S.operands(Equation))
      for (Term T : componentsOf(S, Side)) {
        while (S.op(T) == Op::Extract || S.op(T) == Op::Update)
          T = S.operand(T, 0);
        if (isStringVariable(S, T) && !Seen.insert(T).second)
          return T;
      }
  return std::nullopt;
}

Term letterCountRule(Terms &Arena, Symbol Count, Term Equation) {
  constexpr std::size_t MostLetters = 32;
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  llvm::MapVector<Term, std::int64_t> Surplus;
  for (int Side : {0, 1})
    for (Term T : componentsOf(S, S.operand(Equation, Side)))
      Surplus[T] += Side == 0 ? 1 : -1;
  TermList Letters, Facts;
  for (auto [T, Times] : Surplus)
    if (Times != 0 && S.op(T) == Op::Unit && S.isNumber(S.operand(T, 0)) &&
        Letters.size() < MostLetters)
      Letters.push_back(S.operand(T, 0));
  auto CountOf = [&](Term T, Term Letter) {
    if (S.op(T) == Op::Unit)
      return B.ite(B.eq(S.operand(T, 0), Letter), B.number(1), B.number(0));
    return Arena.apply(Count, TermList{T, Letter});
  };
  TermList Balances(Letters.size(), B.number(0));
  for (auto [T, Times] : Surplus) {
    if (Times == 0 || Letters.empty())
      continue;
    TermList Counts;
    for (auto [Letter, Balance] : llvm::zip(Letters, Balances)) {
      Counts.push_back(CountOf(T, Letter));
      Balance = B.add(Balance, B.mul(B.number(Times), Counts.back()));
    }
    Facts.push_back(B.le(Arena.make(Op::Add, Counts), lengthOf(Arena, T)));
  }
  for (Term Balance : Balances)
    Facts.push_back(B.eq(Balance, B.number(0)));
  return B.implies(Equation, B.all(Facts));
}

} // namespace proviso::solver
