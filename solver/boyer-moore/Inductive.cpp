#include "solver/boyer-moore/Inductive.h"

#include "solver/boyer-moore/Definitions.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

void openClause(Terms &Arena, Term Formula, TermList &Variables,
                TermList &Literals) {
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  Term Negation = B.negate(Formula);
  if (S.op(Formula) == Op::Or) {
    for (Term Part : S.operands(Formula))
      openClause(Arena, Part, Variables, Literals);
  } else if (S.op(Negation) == Op::And) {
    for (Term Part : S.operands(Negation))
      openClause(Arena, B.negate(Part), Variables, Literals);
  } else if (S.op(Formula) == Op::Forall) {
    TermList Fresh;
    for (Term V : S.boundVariables(Formula))
      Fresh.push_back(variableLike(Arena, V));
    Variables.append(Fresh);
    openClause(
        Arena,
        Arena.substitute(S.body(Formula), S.boundVariables(Formula), Fresh),
        Variables, Literals);
  } else {
    Literals.push_back(Formula);
  }
}

/// Whether \p F occurs in \p T only as an atom with the sign \p Positive.
static bool occursOnly(Definitions &Logic, Symbol F, Term T, bool Positive) {
  const Terms::Store &S = Logic.terms().store();
  auto Lacks = [&](Term Part) { return !Logic.leadsTo(Part, F); };
  auto Keeps = [&](Term Part) { return occursOnly(Logic, F, Part, Positive); };
  if (Lacks(T))
    return true;
  TermSpan X = S.operands(T);
  switch (S.op(T)) {
  case Op::Apply:
    return Positive && S.symbol(T) == F && llvm::all_of(X, Lacks);
  case Op::Not:
    return occursOnly(Logic, F, X[0], !Positive);
  case Op::Ite:
    return Lacks(X[0]) && llvm::all_of(X, Keeps);
  case Op::And:
  case Op::Or:
  case Op::Forall:
    return llvm::all_of(X, Keeps);
  default:
    return false;
  }
}

static bool addRules(Definitions &Logic, Symbol F, Term Case,
                     std::vector<Rule> &Rules) {
  Terms &Arena = Logic.terms();
  const Terms::Store &S = Arena.store();
  if (Case == Term::True)
    return true;
  if (S.op(Case) == Op::And)
    return llvm::all_of(S.operands(Case), [&](Term Part) {
      return addRules(Logic, F, Part, Rules);
    });
  Rule R{Case};
  TermList Literals;
  openClause(Arena, Case, R.Variables, Literals);
  Term *Head = llvm::find_if(Literals, [&](Term T) {
    return S.op(T) == Op::Apply && S.symbol(T) == F;
  });
  if (Head == Literals.end())
    return false;
  R.Head = *Head;
  Literals.erase(Head);
  Builder B(Arena);
  for (Term &Literal : Literals)
    Literal = B.negate(Literal);
  R.Premise = B.all(Literals);
  Rules.push_back(R);
  return occursOnly(Logic, F, R.Premise, true) &&
         occursOnly(Logic, F, R.Head, true);
}

std::optional<Inductive> analyseInductive(Definitions &Logic, Symbol F) {
  Terms &Arena = Logic.terms();
  const SymbolInfo &Info = Arena.store().info(F);
  Inductive Predicate;
  for (Sort Parameter : Info.Parameters)
    Predicate.Formals.push_back(Arena.variable("x", Parameter));
  for (Term Case : Info.Cases)
    if (!addRules(Logic, F, Case, Predicate.Rules))
      return std::nullopt;
  return Predicate;
}

Term someMatch(Terms &Arena, TermSpan Variables, TermSpan Patterns,
               TermSpan Values, Term Body) {
  Builder B(Arena);
  TermList Open(Variables.begin(), Variables.end()), From, To;
  TermList Equations{Body}, Bounds;
  for (auto [Pattern, Value] : llvm::zip_equal(Patterns, Values)) {
    Term *Variable = llvm::find(Open, Pattern);
    if (Variable == Open.end()) {
      // The value may share variables with the patterns, so it goes in last.
      Term Slot = Arena.variable("value", Arena.sortOf(Value));
      Equations.push_back(B.eq(Pattern, Slot));
      From.push_back(Slot);
    } else {
      Open.erase(Variable);
      From.push_back(Pattern);
      if (Arena.sortOf(Value) == Sort::Int)
        Bounds.push_back(liesWithin(Arena, Value, Arena.rangeOf(Pattern)));
    }
    To.push_back(Value);
  }
  Term Match = Arena.bind(Op::Exists, Open, B.all(Equations));
  Bounds.push_back(Arena.substitute(Match, From, To));
  return B.all(Bounds);
}

Term inversionOf(Terms &Arena, const Inductive &Predicate, Term Atom) {
  TermList Ways{Arena.make(Op::Not, {Atom})};
  for (const Rule &R : Predicate.Rules)
    Ways.push_back(someMatch(Arena, R.Variables, Arena.operandsOf(R.Head),
                             Arena.operandsOf(Atom), R.Premise));
  return Arena.make(Op::Or, Ways);
}

} // namespace proviso::solver
