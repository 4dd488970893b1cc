#include "solver/model/Binders.h"

#include "solver/quantifiers/Prenex.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

#include <set>

namespace proviso::solver {

static constexpr std::int64_t FewTuples = 32, MostTuples = 5000;
static constexpr unsigned DeepestInlining = 24;

static bool mentions(const Terms::Store &S, Term T, TermSpan Variables) {
  return llvm::any_of(S.freeVariables(T),
                      [&](Term V) { return llvm::is_contained(Variables, V); });
}

/// The value of \p Sum without its monomials in \p Variables, if the others do
/// not mention them.
static std::optional<Integer> offsetOf(Evaluator &E, const Linear &Sum,
                                       TermSpan Variables) {
  Integer Offset = Sum.Constant;
  for (const Monomial &M : Sum.Monomials) {
    if (llvm::is_contained(Variables, M.Atom))
      continue;
    std::optional<Value> Part;
    if (mentions(E.terms().store(), M.Atom, Variables) ||
        !(Part = E.valueOf(M.Atom)))
      return std::nullopt;
    Offset += Part->number() * M.Coefficient;
  }
  return Offset;
}

/// Outside these the guards make the body true.
static std::vector<Range> rangesOf(Evaluator &E, const Prenex &P) {
  const Terms::Store &S = E.terms().store();
  std::vector<Range> Ranges;
  for (Term V : P.Variables) {
    std::optional<unsigned> Size = E.model().sizeOf(S.sort(V));
    Ranges.push_back(Size                     ? Range{0, *Size - 1}
                     : S.sort(V) == Sort::Int ? S.range(V)
                                              : Range{});
  }
  for (std::size_t Pass = 0; Pass < Ranges.size(); ++Pass)
    for (const Linear &Guard : P.Guards) {
      std::optional<Integer> Offset = offsetOf(E, Guard, P.Variables);
      for (auto [V, Values] : llvm::zip_equal(P.Variables, Ranges)) {
        Integer Factor = Guard.coefficientOf(V);
        Range Rest{Offset, Offset};
        for (auto [Other, Theirs] : llvm::zip_equal(P.Variables, Ranges))
          if (Other != V && Guard.coefficientOf(Other) != 0)
            addScaled(Rest, Theirs, Guard.coefficientOf(Other));
        if (Factor == 0 || !Rest.Low)
          continue;
        if (Factor.sign() > 0)
          Values.High = clamp((-*Rest.Low).floorDiv(Factor), {{}, Values.High});
        else
          Values.Low = clamp((-*Rest.Low).ceilDiv(Factor), {Values.Low, {}});
      }
    }
  return Ranges;
}

/// The values of \p Variable at which \p Body may change, if it is constant in
/// between.
static std::optional<std::set<Integer>> stepsOf(Evaluator &E, Term Variable,
                                                Term Body) {
  const Terms::Store &S = E.terms().store();
  TermSpan Only(&Variable, 1);
  std::set<Integer> Steps;
  bool IsStepwise = S.sort(Variable) == Sort::Int;
  auto AddCrossing = [&](const Linear &Sum, const Integer &Level) {
    std::optional<Integer> Offset = offsetOf(E, Sum, Only);
    if (!(IsStepwise &= Offset.has_value()))
      return;
    Integer Root = (Level - *Offset).floorDiv(Sum.coefficientOf(Variable));
    Steps.insert({Root, Root + 1});
  };
  forEachSubterm(S, Body, [&](Term T) {
    if (!IsStepwise || !mentions(S, T, Only))
      return false;
    Op O = S.op(T);
    if ((O == Op::Le || O == Op::Eq) && S.sort(S.operand(T, 0)) == Sort::Int) {
      if (Linear Sum = Linear::ofComparison(S, T);
          Sum.coefficientOf(Variable) != 0) {
        AddCrossing(Sum, 0);
        return false;
      }
    } else if (O == Op::Access && !mentions(S, S.operand(T, 0), Only)) {
      if (Linear Sum(S, S.operand(T, 1)); Sum.coefficientOf(Variable) != 0) {
        std::optional<Value> Array = E.valueOf(S.operand(T, 0));
        IsStepwise &= Array && offsetOf(E, Sum, Only);
        for (std::size_t I = 1; IsStepwise && I < Array->items().size(); I += 2)
          AddCrossing(Sum, Array->items()[I].number());
        return false;
      }
    }
    return IsStepwise = T != Variable && !S.isBinder(T);
  });
  return IsStepwise ? std::optional(Steps) : std::nullopt;
}

/// Says whether the examination must go on.
static bool tryTuple(Evaluator &E, const Prenex &P, llvm::ArrayRef<Value> Tuple,
                     Examination &Result) {
  std::optional<Value> Truth = E.valueOf(P.Body, P.Variables, Tuple);
  if (Truth && Truth->isTrue())
    return true;
  if (Truth || Result.Holds) {
    Result.Holds = Truth ? std::optional(false) : std::nullopt;
    Result.Witness = Tuple;
  }
  return !Truth && !E.budget().exhausted();
}

static Examination tryAll(Evaluator &E, const Prenex &P,
                          llvm::ArrayRef<Range> Ranges) {
  Examination Result{true};
  std::vector<Value> Tuple;
  for (const Range &R : Ranges)
    Tuple.emplace_back(*R.Low);
  while (tryTuple(E, P, Tuple, Result)) {
    std::size_t I = 0;
    for (; I < Tuple.size() && Tuple[I].number() == *Ranges[I].High; ++I)
      Tuple[I] = *Ranges[I].Low;
    if (I == Tuple.size())
      break;
    Tuple[I] = Tuple[I].number() + 1;
  }
  return Result;
}

static Examination tryEachStep(Evaluator &E, const Prenex &P,
                               std::set<Integer> Steps, const Range &Values) {
  Examination Result{true};
  Steps.insert(Values.Low.value_or(
      clamp(Steps.empty() ? 0 : *Steps.begin() - 1, Values)));
  for (const Integer &Step : Steps)
    if (contains(Values, Step) && !tryTuple(E, P, Value(Step), Result))
      break;
  return Result;
}

namespace {

/// Writes the model into a term whose variables stay symbolic.
class Residue {
public:
  explicit Residue(Evaluator &E) : E(E), B(E.terms()), S(B.store()) {}

  std::optional<Term> of(Term Root) {
    Term Result = rewrite(
        S, Root, Done, [&](Term T) { return shortcut(T); },
        [&](Term T, TermSpan X) { return Failed ? T : rebuild(T, X); });
    return Failed ? std::nullopt : std::optional(Result);
  }

  void replace(Term Variable, Term By) { Done[Variable] = By; }

private:
  Term literal(const std::optional<Value> &V, Term Like) {
    Failed |= !V;
    return V ? E.model().termOf(*V, S.sort(Like), true) : Like;
  }

  std::optional<Term> shortcut(Term T) {
    Failed |= !E.budget().spend(10) ||
              (S.op(T) == Op::Variable && S.has(T, HasDeclaredSort));
    if (Failed)
      return T;
    if (S.isClosed(T))
      return Done[T] = literal(E.valueOf(T), T);
    if (S.op(T) != Op::Apply || S.info(S.symbol(T)).Kind != Meaning::Defined)
      return std::nullopt;
    const SymbolInfo &Info = S.info(S.symbol(T));
    for (auto [Formal, Argument] : llvm::zip_equal(Info.Formals, S.operands(T)))
      Failed |=
          S.isClosed(Argument)
              ? !E.confirms(liesWithin(B.terms(), Argument, S.range(Formal)))
              : !contains(S.range(Formal), S.range(Argument));
    Failed |= Depth == DeepestInlining;
    if (Failed)
      return T;
    ++Depth;
    Term Body = of(B.terms().substitute(Info.Body, Info.Formals, S.operands(T)))
                    .value_or(T);
    --Depth;
    return Done[T] = Body;
  }

  Term rebuild(Term T, TermSpan Operands) {
    if (S.op(T) != Op::Apply)
      return B.terms().withOperands(T, Operands);
    Term Result = literal(E.model().defaultFor(T), T);
    for (const auto &[Arguments, V] : E.model().tableOf(T)) {
      Failed |= !E.budget().spend(20);
      if (Failed)
        break;
      TermList Same;
      for (auto [Old, New, Argument] :
           llvm::zip_equal(S.operands(T), Operands, Arguments))
        Same.push_back(B.eq(New, literal(Argument, Old)));
      Term Here = literal(V, T);
      Result = B.ite(B.all(Same), Here, Result);
    }
    return Result;
  }

  Evaluator &E;
  Builder B;
  const Terms::Store &S;
  llvm::DenseMap<Term, Term> Done;
  unsigned Depth = 0;
  bool Failed = false;
};

} // namespace

static Examination decideResidue(Evaluator &E, Term Forall, const Prenex &P) {
  Terms &Arena = E.terms();
  const Terms::Store &S = Arena.store();
  // The outer variables become constants, and so count as closed. Those of
  // this formula get new names, which no inner binder shadows.
  TermList From, To, Unknowns;
  for (Term Outer : S.freeVariables(Forall)) {
    std::optional<Value> V = E.valueOf(Outer);
    if (!V)
      return {};
    From.push_back(Outer);
    To.push_back(Arena.constant("outer", S.sort(Outer), S.range(Outer)));
    E.assume(To.back(), *V);
  }
  Residue Rest(E);
  for (Term V : P.Variables) {
    bool IsMember = S.kind(V) == SortKind::Declared;
    if (!IsMember && S.sort(V) != Sort::Int && S.sort(V) != Sort::Bool)
      return {};
    From.push_back(V);
    To.push_back(Arena.variable("bound", S.sort(V), S.range(V)));
    Unknowns.push_back(
        IsMember ? Arena.constant("bound", Sort::Int,
                                  {0, *E.model().sizeOf(S.sort(V)) - 1})
                 : Arena.constant("bound", S.sort(V), S.range(V)));
    Rest.replace(To.back(), Unknowns.back());
  }
  std::optional<Term> Body = Rest.of(Arena.substitute(P.Body, From, To));
  if (!Body)
    return {};
  std::vector<Value> Tuple;
  Answer Refuted = E.decider()(Arena.make(Op::Not, {*Body}), Unknowns, Tuple);
  if (Refuted == Answer::Unsat)
    return {true};
  Examination Result{true};
  if (Refuted == Answer::Sat)
    tryTuple(E, P, Tuple, Result);
  return Result.Holds == true ? Examination() : Result;
}

Examination evaluateForall(Evaluator &E, Term Forall) {
  Prenex P(E.terms(), Forall);
  E.budget().spend(40);
  std::vector<Range> Ranges = rangesOf(E, P);
  Integer Tuples = 1;
  for (const Range &R : Ranges)
    Tuples *= R.Low && R.High ? clamp(*R.High - *R.Low + 1, {0, {}})
                              : Integer(MostTuples + 1);
  if (Tuples == 0)
    return {true};
  if (Tuples > FewTuples && Ranges.size() == 1)
    if (auto Steps = stepsOf(E, P.Variables[0], P.Body))
      return tryEachStep(E, P, std::move(*Steps), Ranges[0]);
  return Tuples <= MostTuples ? tryAll(E, P, Ranges)
                              : decideResidue(E, Forall, P);
}

std::optional<Value> evaluateLambda(Evaluator &E, Term Lambda) {
  const Terms::Store &S = E.terms().store();
  TermSpan Variable = S.boundVariables(Lambda);
  Term Body = S.body(Lambda);
  std::optional<std::set<Integer>> Keys = std::set<Integer>();
  if (mentions(S, Body, Variable)) {
    if (std::optional<unsigned> Size = E.model().sizeOf(S.sort(Variable[0])))
      for (unsigned Key = 1; Key < *Size; ++Key)
        Keys->insert(Key);
    else if (!(Keys = stepsOf(E, Variable[0], Body)))
      return std::nullopt;
  }
  std::vector<Value> Steps;
  auto AddElement = [&](const Integer &Key) {
    std::optional<Value> Element = E.valueOf(Body, Variable, Value(Key));
    if (Element)
      Steps.push_back(std::move(*Element));
    return Element.has_value();
  };
  if (!AddElement(Keys->empty() ? 0 : *Keys->begin() - 1))
    return std::nullopt;
  for (const Integer &Key : *Keys) {
    Steps.emplace_back(Key);
    if (!AddElement(Key))
      return std::nullopt;
  }
  return Value::ofSteps(Steps);
}

} // namespace proviso::solver
