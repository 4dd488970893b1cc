#include "solver/shostak/Reduction.h"

#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

/// How many writes a read passes at once. Under a quantifier it must reach the
/// bottom to serve as a trigger.
static constexpr unsigned GroundFuel = 24, OpenFuel = 200;
static constexpr unsigned LargestInlined = 300, DeepestLifted = 400;

bool isComposite(const Terms::Store &S, Term T) {
  while (S.op(T) == Op::Access)
    T = S.operand(T, 0);
  return S.op(T) == Op::Change || S.op(T) == Op::Lambda ||
         (S.op(T) == Op::Ite && S.kind(T) == SortKind::Array);
}

Term Reduction::operator()(Term Root) {
  return rewrite(
      S, Root, Done,
      [&](Term T) {
        bool Plain = S.op(T) != Op::Apply && S.depth(T) == 0;
        return Plain ? std::optional(T) : std::nullopt;
      },
      [&](Term T, TermSpan Operands) {
        Term Result = rebuild(T, Operands);
        Done.try_emplace(Result, Result);
        return Result;
      });
}

Term Reduction::rebuild(Term T, TermSpan Operands) {
  if (S.op(T) == Op::Access && S.kind(T) != SortKind::Array) {
    bool Closed = S.isClosed(Operands[0]) && S.isClosed(Operands[1]);
    return read(Operands[0], Operands[1], Closed ? GroundFuel : OpenFuel);
  }
  if (S.op(T) == Op::Forall && !S.triggers(T).empty()) {
    std::vector<std::vector<Term>> Triggers = S.triggers(T);
    for (std::vector<Term> &Trigger : Triggers)
      for (Term &Pattern : Trigger)
        Pattern = (*this)(Pattern);
    return B.terms().bind(Op::Forall, S.boundVariables(T), Operands.back(),
                          Triggers);
  }
  Term New = B.terms().withOperands(T, Operands);
  if (S.op(T) == Op::Apply && isInlined(S.symbol(T)) && !isTrigger(T)) {
    Done[New] = New;
    Term Fits = (*this)(argumentsFit(New));
    Term Body = (*this)(bodyFor(New));
    return Done[New] = B.ite(Fits, Body, New);
  }
  if (S.op(New) == Op::BitAnd && S.isNumber(S.operand(New, 1)))
    return masked(S.operand(New, 0), S.value(S.operand(New, 1)));
  return S.op(T) == Op::Eq || S.op(T) == Op::Le ? compareLeaves(New, 0) : New;
}

/// Compares a choice with a number leaf by leaf, if all leaves are numbers.
/// Tables and state machines then need no arithmetic.
Term Reduction::compareLeaves(Term Comparison, unsigned Depth) {
  Op O = S.op(Comparison);
  if ((O != Op::Eq && O != Op::Le) || Depth > DeepestLifted)
    return Comparison;
  Term Choice = S.operand(Comparison, 0), Number = S.operand(Comparison, 1);
  if (S.op(Choice) != Op::Ite || !S.isNumber(Number) ||
      !hasNumericLeaves(Choice))
    return Comparison;
  if (auto Known = Comparisons.find(Comparison); Known != Comparisons.end())
    return Known->second;
  auto Branch = [&](unsigned I) {
    return compareLeaves(B.terms().make(O, {S.operand(Choice, I), Number}),
                         Depth + 1);
  };
  Term Then = Branch(1), Result = B.ite(S.operand(Choice, 0), Then, Branch(2));
  return Comparisons[Comparison] = Result;
}

bool Reduction::hasNumericLeaves(Term Choice) {
  return rewrite(
             S, Choice, NumericLeaves,
             [&](Term T) -> std::optional<Term> {
               if (S.op(T) == Op::Ite && S.sort(T) == Sort::Int)
                 return std::nullopt;
               return S.isNumber(T) ? Term::True : Term::False;
             },
             [&](Term, TermSpan Leaves) { return B.all(Leaves.subspan(1)); }) ==
         Term::True;
}

/// Each run of ones in the mask is a difference of two remainders.
Term Reduction::masked(Term T, const Integer &Mask) {
  if (Mask.sign() < 0)
    return B.sub(T, masked(T, -Mask - 1));
  Term Sum = B.number(0);
  bool InRun = false;
  for (unsigned Bit = 0; Bit <= Mask.bitLength(); ++Bit) {
    Integer Power = Integer::pow2(Bit);
    if (((Mask & Power) != 0) == InRun)
      continue;
    Term Below = B.mod(T, B.number(Power));
    Sum = InRun ? B.add(Sum, Below) : B.sub(Sum, Below);
    InRun = !InRun;
  }
  return Sum;
}

Term Reduction::advance(Term Deferred) {
  // Or the lemma that equates the two would reduce to nothing.
  Done[Deferred] = Deferred;
  return read(S.operand(Deferred, 0), S.operand(Deferred, 1), GroundFuel);
}

Term Reduction::read(Term Array, Term Index, unsigned Fuel) {
  return readPath(Array, {&Index, 1}, Fuel);
}

Term Reduction::accessPath(Term Array, TermSpan Path) {
  for (Term Index : Path)
    Array = B.access(Array, Index);
  return Array;
}

/// Reads \p Array at the first index of \p Path, that at the second, and so on.
Term Reduction::readPath(Term Array, TermSpan Given, unsigned Fuel) {
  if (Given.empty())
    return Array;
  Term Written = accessPath(Array, Given);
  if (!isDeferred(S, Written))
    return Written;
  if (auto Known = Reads.find(Written); Known != Reads.end())
    return Known->second;
  if (Fuel == 0) {
    Done.try_emplace(Written, Written);
    return Written;
  }
  TermList Path;
  for (Array = Written; S.op(Array) == Op::Access; Array = S.operand(Array, 0))
    Path.insert(Path.begin(), S.operand(Array, 1));

  Term Result;
  if (S.op(Array) == Op::Change) {
    Result = readChange(Array, Path, Fuel - 1);
  } else if (S.op(Array) == Op::Ite) {
    Term Then = readPath(S.operand(Array, 1), Path, Fuel - 1);
    Result = B.ite(S.operand(Array, 0), Then,
                   readPath(S.operand(Array, 2), Path, Fuel - 1));
  } else {
    Term Element = B.terms().substitute(S.body(Array), S.boundVariables(Array),
                                        {&Path[0], 1});
    Result = readPath(Element, TermSpan(Path).subspan(1), Fuel - 1);
  }
  return Reads[Written] = Result;
}

Term Reduction::readChange(Term Change, TermSpan Path, unsigned Fuel) {
  Term Array = S.operand(Change, 0), Index = S.operand(Change, 1);
  Term Value = S.operand(Change, 2), Hit = B.eq(Path[0], Index);
  Term Old = readPath(Array, Path, Fuel);
  if (Path.size() > 1) {
    // A write to one cell of a nested array keeps the other cells of its row.
    // Seeing that spares a separate descent for each row.
    Term Row = B.access(Array, Index), Rest = Value;
    TermList Writes;
    for (; Rest != Row && S.op(Rest) == Op::Change; Rest = S.operand(Rest, 0))
      Writes.push_back(Rest);
    if (Rest == Row) {
      for (Term Write : llvm::reverse(Writes)) {
        Term Same = B.both(Hit, B.eq(Path[1], S.operand(Write, 1)));
        Old = B.ite(Same, readPath(S.operand(Write, 2), Path.subspan(2), Fuel),
                    Old);
      }
      return Old;
    }
  }
  return B.ite(Hit, readPath(Value, Path.subspan(1), Fuel), Old);
}

void Reduction::keepPredicatesOf(Term Lemma) {
  forEachSubterm(S, Lemma, [&](Term T) {
    if (S.op(T) == Op::Apply && S.sort(T) == Sort::Bool &&
        !Inlined.contains(S.symbol(T)))
      Kept.insert(S.symbol(T));
    return S.sort(T) == Sort::Bool;
  });
}

/// Under a quantifier about given memories, the body has the better triggers.
bool Reduction::isTrigger(Term Application) const {
  return Kept.contains(S.symbol(Application)) &&
         (S.isClosed(Application) ||
          llvm::any_of(S.freeVariables(Application),
                       [&](Term V) { return S.kind(V) == SortKind::Array; }));
}

bool Reduction::isRecursive(Symbol F) {
  if (auto Known = Recursive.find(F); Known != Recursive.end())
    return Known->second;
  llvm::SmallDenseSet<Symbol, 8> Reached;
  llvm::SmallVector<Symbol> Pending{F};
  while (!Pending.empty())
    forEachSubterm(S, S.info(Pending.pop_back_val()).Body, [&](Term T) {
      if (S.op(T) == Op::Apply &&
          S.info(S.symbol(T)).Kind == Meaning::Defined &&
          Reached.insert(S.symbol(T)).second)
        Pending.push_back(S.symbol(T));
      return true;
    });
  return Recursive[F] = Reached.contains(F);
}

/// One with a quantifier stays an application: lemmas are triggered by it, and
/// it may never need unfolding.
bool Reduction::isInlined(Symbol F) {
  const SymbolInfo &Info = S.info(F);
  if (Info.Kind != Meaning::Defined)
    return false;
  if (auto Known = Inlined.find(F); Known != Inlined.end())
    return Known->second;
  unsigned Size = 0;
  bool Small = !S.has(Info.Body, HasQuantifier) && !isRecursive(F);
  if (!Small)
    return Inlined[F] = false;
  Term Body = (*this)(Info.Body);
  forEachSubterm(S, Body, [&](Term) { return ++Size <= LargestInlined; });
  if (!S.has(Body, HasFunction) || S.op(Body) == Op::Apply)
    Kept.erase(F);
  return Inlined[F] = Size <= LargestInlined;
}

Term Reduction::argumentsFit(Term Application) {
  TermList Conditions;
  for (auto [Formal, Argument] : llvm::zip_equal(
           S.info(S.symbol(Application)).Formals, S.operands(Application)))
    Conditions.push_back(liesWithin(B.terms(), Argument, S.range(Formal)));
  return B.all(Conditions);
}

Term Reduction::bodyFor(Term Application) {
  const SymbolInfo &Info = S.info(S.symbol(Application));
  return B.terms().substitute(Info.Body, Info.Formals, S.operands(Application));
}

} // namespace proviso::solver
