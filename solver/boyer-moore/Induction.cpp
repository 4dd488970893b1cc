// Each induction but that on rules is by a least counterexample: for one
// measure M, the goal may be assumed wherever M is not negative here and
// smaller there. That holds for any M and any other values of the variables, so
// the heuristics below can only fail to help.

#include "solver/boyer-moore/Induction.h"

#include "solver/bledsoe/Inequality.h"
#include "solver/boyer-moore/AxiomaticRecursion.h"
#include "solver/terms/Binding.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {
namespace {

constexpr std::size_t MostRecursionSchemes = 3, MostIntegerSchemes = 4;

/// New values for some variables.
using Step = std::map<Term, Term>;

struct Scheme {
  Term Measure;
  std::vector<Step> Steps;
  unsigned Votes = 1;
};

bool hidesQuantifier(Definitions &Logic, Term T) {
  return Logic.terms().store().has(Logic.expanded(T), HasQuantifier);
}

/// A predicate in the conclusion may hide the variable to induct on.
void openGoal(Definitions &Logic, Term Goal, TermList &Variables,
              TermList &Literals) {
  TermList Pending;
  openClause(Logic.terms(), Goal, Variables, Pending);
  for (std::size_t I = 0; I < Pending.size(); ++I) {
    Term Literal = Pending[I];
    std::optional<Term> Body = Logic.expansionOf(Literal);
    if (Body && hidesQuantifier(Logic, *Body))
      openClause(Logic.terms(), *Body, Variables, Pending);
    else
      Literals.push_back(Literal);
  }
}

class InductionPlanner {
public:
  InductionPlanner(Definitions &Logic, Term Goal, TermSpan Axioms);
  std::vector<InductionCases> plans();

private:
  bool isVariable(Term T) const { return llvm::is_contained(Variables, T); }
  bool mentions(Term T, Term V) const {
    return llvm::is_contained(S.freeVariables(T), V);
  }
  Term overConstants(Term Formula);
  std::optional<InductionCases> ruleInduction(Term Atom);
  Step stepFor(Term Call, TermSpan Next);
  Step keepingPlaces(Step Moves);
  std::vector<Scheme> recursionSchemes();
  std::vector<Scheme> integerSchemes();
  Term hypothesis(Term Measure, const Step &Moves);
  Term generalHypothesis(Term Measure, TermSpan Free);
  InductionCases casesOf(const Scheme &Plan, TermSpan Free);

  Definitions &Logic;
  Terms &Arena;
  const Terms::Store &S;
  Builder B;
  /// The goal: for all Variables, one of Literals holds.
  TermList Variables, Literals;
  /// In the goal with its definitions expanded.
  TermList Calls, Indices, Operands;
  std::map<Symbol, Recursion> Suggested;
};

InductionPlanner::InductionPlanner(Definitions &Logic, Term Goal,
                                   TermSpan Axioms)
    : Logic(Logic), Arena(Logic.terms()), S(Arena.store()), B(Arena) {
  openGoal(Logic, Goal, Variables, Literals);
  if (Variables.empty())
    return;
  Suggested = recursionsSuggestedBy(Arena, Axioms);
  forEachSubterm(S, Logic.expanded(B.any(Literals)), [&](Term T) {
    if (Logic.isRecursiveCall(T) ||
        (S.op(T) == Op::Apply && Suggested.contains(S.symbol(T))))
      Calls.push_back(T);
    if (S.op(T) == Op::Access && S.kind(T) != SortKind::Array)
      Indices.push_back(S.operand(T, 1));
    else if (S.op(T) == Op::Apply || S.op(T) == Op::Pow2 || S.op(T) == Op::Nth)
      llvm::append_range(Operands, S.operands(T));
    return true;
  });
}

Term InductionPlanner::overConstants(Term Formula) {
  TermList Constants;
  for (Term V : S.freeVariables(Formula))
    Constants.push_back(constantLike(Arena, V));
  return Arena.substitute(Formula, S.freeVariables(Formula), Constants);
}

/// The rest of the goal, as a property of the arguments of \p Atom, is kept by
/// each rule.
std::optional<InductionCases> InductionPlanner::ruleInduction(Term Atom) {
  const Inductive *Predicate =
      S.op(Atom) == Op::Apply ? Logic.inductiveOf(S.symbol(Atom)) : nullptr;
  if (!Predicate)
    return std::nullopt;
  TermList Others = Literals;
  llvm::erase(Others, B.negate(Atom));
  Term Violated = B.negate(B.any(Others));
  auto PropertyOf = [&](Term Instance) {
    return B.negate(someMatch(Arena, Variables, S.operands(Atom),
                              S.operands(Instance), Violated));
  };
  InductionCases Cases;
  for (const Rule &R : Predicate->Rules) {
    llvm::DenseMap<Term, Term> Done;
    Term Premise = rewrite(
        S, R.Premise, Done,
        [&](Term T) -> std::optional<Term> {
          if (S.op(T) == Op::Apply && S.symbol(T) == S.symbol(Atom))
            return B.both(T, PropertyOf(T));
          return std::nullopt;
        },
        [&](Term T, TermSpan X) { return Arena.withOperands(T, X); });
    Cases.push_back(
        overConstants(B.implies(B.both(Premise, R.Head), PropertyOf(R.Head))));
  }
  return Cases;
}

/// Moves variables so that the arguments of \p Call become \p Next.
Step InductionPlanner::stepFor(Term Call, TermSpan Next) {
  TermList Fixed;
  for (auto [Old, New] : llvm::zip(S.operands(Call), Next))
    if (Old == New)
      llvm::append_range(Fixed, S.freeVariables(Old));
  Step Moves;
  for (auto [Old, New] : llvm::zip(S.operands(Call), Next)) {
    if (Old == New)
      continue;
    if (isVariable(Old)) {
      Moves.emplace(Old, New);
    } else if (S.sort(Old) == Sort::Int) {
      for (const Monomial &M :
           llvm::to_vector(llvm::reverse(Linear(S, Old).Monomials)))
        if (isVariable(M.Atom) && M.Coefficient.abs() == 1 &&
            !llvm::is_contained(Fixed, M.Atom)) {
          Moves.emplace(M.Atom, B.add(M.Atom, B.mul(B.number(M.Coefficient),
                                                    B.sub(New, Old))));
          break;
        }
    }
  }
  return Moves;
}

/// When a pointer advances, an offset from it has to fall to stay on its cell.
Step InductionPlanner::keepingPlaces(Step Moves) {
  const Step Given = Moves;
  for (Term Place : llvm::concat<Term>(Indices, Operands)) {
    if (S.op(Place) != Op::Add)
      continue;
    Linear Sum(S, Place);
    for (auto [Moved, Value] : Given)
      for (const Monomial &M : Sum.Monomials)
        if (Sum.coefficientOf(Moved) == 1 && M.Coefficient == 1 &&
            isVariable(M.Atom) && B.lt(Moved, Value) == Term::True)
          Moves.emplace(M.Atom, B.sub(M.Atom, B.sub(Value, Moved)));
  }
  return Moves;
}

std::vector<Scheme> InductionPlanner::recursionSchemes() {
  std::vector<Scheme> Schemes;
  auto IsOpen = [&](Term T) {
    return llvm::all_of(S.freeVariables(T),
                        [&](Term V) { return isVariable(V); });
  };
  for (Term Call : Calls) {
    const Recursion &R = Logic.isRecursiveCall(Call)
                             ? Logic.recursionOf(S.symbol(Call))
                             : Suggested.at(S.symbol(Call));
    std::optional<Term> Measure =
        R.Path && R.Path->Steps ? R.Path->Steps : R.Measure;
    if (!Measure)
      continue;
    Substitution AtCall(Arena, R.Formals, S.operands(Call));
    Scheme New{AtCall(*Measure)};
    for (Term Inner : R.Calls) {
      Step Moves = stepFor(Call, S.operands(AtCall(Inner)));
      if (Moves.empty() ||
          !llvm::all_of(llvm::make_second_range(Moves), IsOpen))
        continue;
      New.Steps.push_back(Moves);
      if (Step Wider = keepingPlaces(Moves); Wider != Moves)
        New.Steps.push_back(Wider);
    }
    if (New.Steps.empty() || !IsOpen(New.Measure))
      continue;
    auto Same = llvm::find_if(
        Schemes, [&](const Scheme &Old) { return Old.Steps == New.Steps; });
    if (Same == Schemes.end())
      Schemes.push_back(std::move(New));
    else
      ++Same->Votes;
  }
  for (auto Next = Schemes.begin(); Next != Schemes.end(); ++Next)
    std::iter_swap(Next, std::ranges::max_element(Next, Schemes.end(), {},
                                                  &Scheme::Votes));
  Schemes.resize(std::min(Schemes.size(), MostRecursionSchemes));
  return Schemes;
}

/// Moves a variable that picks a cell or an argument towards a bound that the
/// goal assumes. Inner variables and lower bounds come first.
std::vector<Scheme> InductionPlanner::integerSchemes() {
  std::vector<Scheme> Schemes;
  for (int Direction : {-1, 1})
    for (Term V : llvm::reverse(Variables)) {
      auto Uses = [&](Term T) { return mentions(T, V); };
      if (S.sort(V) != Sort::Int ||
          (llvm::none_of(Indices, Uses) && llvm::none_of(Operands, Uses)))
        continue;
      llvm::SmallVector<Linear, 2> Bounds;
      for (Term Literal : Literals)
        Bounds.append(linearize(S, B.negate(Literal)));
      // The range of a type bounds from above too, but too far away to help.
      if (S.range(V).Low == Integer(0))
        Bounds.push_back(Linear(S, B.sub(B.number(0), V)));
      Linear *Bound = llvm::find_if(Bounds, [&](const Linear &Sum) {
        return Sum.coefficientOf(V) == Direction;
      });
      if (Bound != Bounds.end() && Schemes.size() < MostIntegerSchemes)
        Schemes.push_back({B.sub(B.number(0), Bound->toTerm(Arena.store())),
                           {{{V, B.add(V, B.number(Direction))}}}});
    }
  return Schemes;
}

Term InductionPlanner::hypothesis(Term Measure, const Step &Moves) {
  TermList From(llvm::make_first_range(Moves));
  TermList To(llvm::make_second_range(Moves));
  Substitution Moved(Arena, From, To);
  TermList Parts{B.negate(withinRanges(Arena, From, To)),
                 B.lt(Measure, B.number(0)), B.le(Measure, Moved(Measure))};
  // The literals that do not change are false in a counterexample anyway.
  for (Term Literal : Literals)
    if (Term There = Moved(Literal); There != Literal)
      Parts.push_back(There);
  return B.any(Parts);
}

Term InductionPlanner::generalHypothesis(Term Measure, TermSpan Free) {
  Step Moves;
  TermList Bound;
  for (Term V : Free)
    Moves[V] = Bound.emplace_back(variableLike(Arena, V));
  return Arena.bind(Op::Forall, Bound, hypothesis(Measure, Moves));
}

InductionCases InductionPlanner::casesOf(const Scheme &Plan, TermSpan Free) {
  TermList Hypotheses;
  for (const Step &Moves : Plan.Steps)
    Hypotheses.push_back(hypothesis(Plan.Measure, Moves));
  if (!Free.empty())
    Hypotheses.push_back(generalHypothesis(Plan.Measure, Free));
  return {overConstants(B.implies(B.all(Hypotheses), B.any(Literals)))};
}

std::vector<InductionCases> InductionPlanner::plans() {
  std::vector<InductionCases> Plans;
  if (Variables.empty())
    return Plans;
  for (Term Literal : Literals)
    if (std::optional<InductionCases> Cases = ruleInduction(B.negate(Literal)))
      Plans.push_back(std::move(*Cases));
  std::vector<Scheme> Recursive = recursionSchemes();
  for (const Scheme &Plan : Recursive)
    Plans.push_back(casesOf(Plan, {}));
  for (const Scheme &Plan : integerSchemes())
    Plans.push_back(casesOf(Plan, TermList{Plan.Steps[0].begin()->first}));
  TermList Integers;
  llvm::copy_if(Variables, std::back_inserter(Integers),
                [&](Term V) { return S.sort(V) == Sort::Int; });
  if (!Recursive.empty())
    Plans.push_back(casesOf(Recursive.front(), Integers));
  return Plans;
}

} // namespace

TermList partsOfGoal(Definitions &Logic, Term Goal) {
  constexpr std::size_t MostParts = 6;
  Terms &Arena = Logic.terms();
  Builder B(Arena);
  TermList Variables, Literals;
  openGoal(Logic, Goal, Variables, Literals);
  if (Variables.empty())
    return {Goal};
  for (Term &Literal : Literals) {
    TermList Denials = casesOf(Arena, B.negate(Literal)), Parts;
    if (Denials.empty() || Denials.size() > MostParts ||
        !hidesQuantifier(Logic, Literal))
      continue;
    for (Term Denial : Denials) {
      Literal = B.negate(Denial);
      Parts.push_back(Arena.bind(Op::Forall, Variables, B.any(Literals)));
    }
    return Parts;
  }
  return {Goal};
}

std::vector<InductionCases> inductionsFor(Definitions &Logic, Term Goal,
                                          TermSpan Axioms) {
  return InductionPlanner(Logic, Goal, Axioms).plans();
}

} // namespace proviso::solver
