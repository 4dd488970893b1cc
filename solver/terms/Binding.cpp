#include "solver/terms/Binding.h"

#include "solver/terms/Traversal.h"

namespace proviso::solver {

static bool isFreeIn(const Terms::Store &S, Term Variable, Term T) {
  return std::ranges::binary_search(S.freeVariables(T), Variable);
}

Term makeBinder(Terms &Arena, Op Binder, TermSpan Variables, Term Body,
                std::span<const std::vector<Term>> Triggers) {
  Terms::Store &S = Arena.store();
  TermList Used, Operands;
  for (Term V : Variables)
    if (Binder == Op::Lambda || isFreeIn(S, V, Body))
      Used.push_back(V);
  if (Used.empty())
    return Body;

  unsigned Position = S.height(Body);
  for (Term V : Used) {
    Term Canonical;
    do
      Canonical = S.canonicalVariable(V, Position++);
    while (isFreeIn(S, Canonical, Body) &&
           !llvm::is_contained(Used, Canonical));
    Operands.push_back(Canonical);
  }

  // A trigger with a variable that the body has lost could never be matched.
  std::vector<std::vector<Term>> Kept;
  for (const std::vector<Term> &Trigger : Triggers)
    if (llvm::all_of(Trigger, [&](Term Pattern) {
          return std::ranges::includes(S.freeVariables(Body),
                                       S.freeVariables(Pattern));
        }))
      Kept.push_back(Trigger);

  if (Used != Operands) {
    Substitution Rename(Arena, Used, Operands);
    Body = Rename(Body);
    Kept = Rename(Kept);
  }
  Operands.push_back(Body);
  Sort Result = Binder == Op::Lambda
                    ? Arena.arraySort(S.sort(Used[0]), S.sort(Body))
                    : Sort::Bool;
  return S.intern(Binder, Result, Operands, S.internTriggers(Kept));
}

Substitution::Substitution(Terms &Arena, TermSpan From, TermSpan To)
    : Arena(Arena), S(Arena.store()), From(From.begin(), From.end()),
      To(To.begin(), To.end()) {
  for (auto [Old, New] : llvm::zip_equal(From, To)) {
    Done[Old] = New;
    if (S.op(Old) != Op::Variable)
      OldestConstant = std::min(Old, OldestConstant.value_or(Old));
  }
}

bool Substitution::affects(Term T) const {
  if (OldestConstant && T >= *OldestConstant)
    return true;
  return llvm::any_of(S.freeVariables(T),
                      [&](Term V) { return llvm::is_contained(From, V); });
}

Term Substitution::operator()(Term Root) {
  return rewrite(
      S, Root, Done,
      [&](Term T) -> std::optional<Term> {
        if (S.operands(T).empty() || !affects(T))
          return T;
        if (!S.isBinder(T))
          return std::nullopt;
        Term Result = underBinder(T);
        return Done[T] = Result;
      },
      [&](Term T, TermSpan Operands) {
        return Arena.withOperands(T, Operands);
      });
}

std::vector<std::vector<Term>>
Substitution::operator()(std::span<const std::vector<Term>> Triggers) {
  std::vector<std::vector<Term>> Result(Triggers.begin(), Triggers.end());
  for (std::vector<Term> &Trigger : Result)
    for (Term &Pattern : Trigger)
      Pattern = (*this)(Pattern);
  return Result;
}

Term Substitution::underBinder(Term Binder) {
  TermSpan Bound = S.boundVariables(Binder);
  TermList InnerFrom, InnerTo, Variables(Bound.begin(), Bound.end());
  for (auto [Old, New] : llvm::zip_equal(From, To))
    if (!llvm::is_contained(Bound, Old)) {
      InnerFrom.push_back(Old);
      InnerTo.push_back(New);
    }
  for (Term &V : Variables)
    if (llvm::any_of(InnerTo, [&](Term T) { return isFreeIn(S, V, T); })) {
      InnerFrom.push_back(V);
      V = Arena.variable(Arena.nameOf(S.symbol(V)), S.sort(V), S.range(V));
      InnerTo.push_back(V);
    }
  std::optional<Substitution> Inner;
  if (InnerFrom != From || InnerTo != To)
    Inner.emplace(Arena, InnerFrom, InnerTo);
  Substitution &Replace = Inner ? *Inner : *this;
  Term Body = Replace(S.body(Binder));
  return makeBinder(Arena, S.op(Binder), Variables, Body,
                    Replace(S.triggers(Binder)));
}

} // namespace proviso::solver
