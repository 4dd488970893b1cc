#include "solver/boyer-moore/Library.h"

#include "solver/boyer-moore/Inductive.h"
#include "solver/boyer-moore/Polynomials.h"
#include "solver/terms/Builder.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

Library::Head Library::headOf(Term T) const {
  return {S.op(T), S.op(T) == Op::Apply ? indexOf(S.symbol(T)) : 0};
}

bool Library::canBeKey(Term T) const {
  return !S.isClosed(T) && !isSum(S, T) &&
         llvm::is_contained(
             {Op::Apply, Op::Access, Op::Mul, Op::Div, Op::Mod, Op::Pow2},
             S.op(T));
}

llvm::ArrayRef<LibraryRule> Library::rewriteRulesFor(Term T) const {
  auto Found = RewriteRules.find(headOf(T));
  if (Found == RewriteRules.end())
    return {};
  return Found->second;
}

llvm::ArrayRef<LibraryRule> Library::linearRulesFor(Term Multiplicand) const {
  auto Found = LinearRules.find(headOf(Multiplicand));
  if (Found == LinearRules.end())
    return {};
  return Found->second;
}

/// Nobody marks the conclusion of a lemma here, so any literal may be one.
void Library::add(Term Formula, const LabelList &From) {
  constexpr std::size_t MostLiterals = 8;
  TermList Variables, Literals;
  openClause(Arena, Formula, Variables, Literals);
  if (Literals.size() > MostLiterals)
    return;
  for (Term Conclusion : Literals) {
    LibraryRule Base{.From = From};
    for (Term Other : Literals)
      if (Other != Conclusion)
        Base.Hypotheses.push_back(Arena.make(Op::Not, {Other}));
    for (Term Part : S.op(Conclusion) == Op::And ? S.operands(Conclusion)
                                                 : TermSpan(&Conclusion, 1))
      addConclusion(Part, Base);
  }
}

void Library::addConclusion(Term Conclusion, LibraryRule Base) {
  Builder B(Arena);
  auto File = [&](Index &Into, Term Key, Term Result) {
    Base.Key = Key;
    Base.Conclusion = Result;
    Into[headOf(Key)].push_back(Base);
  };
  auto Covers = [&](Term A, Term Other) {
    return std::ranges::includes(S.freeVariables(A), S.freeVariables(Other));
  };
  llvm::SmallVector<Linear, 2> Sums = linearize(S, Conclusion);
  if (Sums.empty()) {
    if (canBeKey(Conclusion))
      File(RewriteRules, Conclusion, Term::True);
    else if (canBeKey(B.negate(Conclusion)))
      File(RewriteRules, B.negate(Conclusion), Term::False);
    else if (S.op(Conclusion) == Op::Eq)
      for (unsigned I : {0, 1}) {
        Term Left = S.operand(Conclusion, I), Right = S.operand(Conclusion, !I);
        if (canBeKey(Left) && Covers(Left, Right) && isHeavier(S, Left, Right))
          File(RewriteRules, Left, Right);
      }
    return;
  }
  for (const Monomial &M : Sums[0].Monomials) {
    // No other multiplicand may be larger and have all its variables.
    auto Outweighs = [&](const Monomial &Other) {
      return S.depth(Other.Atom) > S.depth(M.Atom) &&
             Covers(Other.Atom, M.Atom);
    };
    if (!canBeKey(M.Atom) || llvm::any_of(Sums[0].Monomials, Outweighs))
      continue;
    auto IsSimpler = [&](const Monomial &Other) {
      return Other.Atom == M.Atom ||
             (Covers(M.Atom, Other.Atom) && !Covers(Other.Atom, M.Atom));
    };
    if (S.op(Conclusion) == Op::Eq && M.Coefficient.abs() == 1 &&
        llvm::all_of(Sums[0].Monomials, IsSimpler))
      File(RewriteRules, M.Atom,
           B.sub(M.Atom, B.mul(B.number(M.Coefficient),
                               Sums[0].toTerm(Arena.store()))));
    else
      File(LinearRules, M.Atom, Conclusion);
  }
}

Term Library::instance(Term Pattern, const RuleValues &Values) const {
  if (S.isClosed(Pattern))
    return Pattern;
  return Arena.substitute(Pattern, TermList(llvm::make_first_range(Values)),
                          TermList(llvm::make_second_range(Values)));
}

bool Library::matchOperands(Term Pattern, Term T, RuleValues &Values) const {
  if (headOf(Pattern) != headOf(T) ||
      S.operands(Pattern).size() != S.operands(T).size())
    return false;
  // Sums come last, when the other operands have given their variables values.
  for (bool Sums : {false, true})
    for (auto [Part, Given] : llvm::zip(S.operands(Pattern), S.operands(T)))
      if (isSum(S, Part) == Sums && !match(Part, Given, Values))
        return false;
  return true;
}

bool Library::match(Term Pattern, Term T, RuleValues &Values) const {
  if (S.sort(Pattern) != S.sort(T))
    return false;
  Pattern = instance(Pattern, Values);
  if (S.isClosed(Pattern) || S.isBinder(Pattern))
    return Pattern == T;
  if (S.op(Pattern) == Op::Variable) {
    Values[Pattern] = T;
    return true;
  }
  if (!isSum(S, Pattern))
    return matchOperands(Pattern, T, Values);
  // Beyond the paper: x + c matches any term, with x the difference.
  Builder B(Arena);
  Term Unknown = S.freeVariables(Pattern).front();
  Term Value = B.sub(
      T, B.sub(Pattern, S.sort(Unknown) == Sort::Int ? Unknown : B.number(0)));
  return S.isClosed(Value) && match(Unknown, Value, Values);
}

} // namespace proviso::solver
