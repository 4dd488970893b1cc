#include "solver/cooper/Presburger.h"

#include "solver/cooper/Block.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Linear.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

/// What an expansion may cost before models are asked to choose its disjuncts.
static constexpr std::uint64_t SmallExpansion = 40000;

/// Whether the operator of \p T is one of Presburger arithmetic.
static bool isLinearOperator(const Terms::Store &S, Term T) {
  auto IsScalar = [&](Term Part) {
    return S.sort(Part) == Sort::Int || S.sort(Part) == Sort::Bool;
  };
  switch (S.op(T)) {
  case Op::Div:
  case Op::Mod:
    return S.isNumber(S.operand(T, 1)) && S.value(S.operand(T, 1)) != 0;
  case Op::Eq:
  case Op::Ite:
  case Op::Forall:
    return llvm::all_of(S.operands(T), IsScalar);
  case Op::Boolean:
  case Op::Variable:
  case Op::Not:
  case Op::And:
  case Op::Or:
  case Op::Le:
    return true;
  default:
    return isSum(S, T);
  }
}

bool isPresburger(const Terms::Store &S, Term Formula) {
  if (S.has(Formula, HasFunction | HasArray | HasSequence | HasNonlinear |
                         HasDeclaredSort))
    return false;
  bool Plain = true;
  forEachSubterm(S, Formula, [&](Term T) {
    return Plain &= S.op(T) == Op::Apply
                        ? S.info(S.symbol(T)).Kind == Meaning::Uninterpreted
                        : isLinearOperator(S, T);
  });
  return Plain;
}

static bool bindsOnlyArithmetic(const Terms::Store &S, Term Formula) {
  bool Linear = true;
  forEachSubterm(S, Formula, [&](Term T) {
    if (isLinearOperator(S, T))
      return Linear;
    Linear &= S.isClosed(T) && !S.has(T, HasQuantifier);
    return false;
  });
  return Linear;
}

namespace {

/// Names with a variable each term that arithmetic cannot look into.
class Parameters {
public:
  explicit Parameters(Terms &Arena) : Arena(Arena), S(Arena.store()) {}

  Term abstracted(Term Formula) {
    return rewrite(
        S, Formula, Done,
        [&](Term T) -> std::optional<Term> {
          if (isLinearOperator(S, T))
            return std::nullopt;
          Meanings.push_back(T);
          Names.push_back(Arena.variable("p", S.sort(T), S.range(T)));
          return Done[T] = Names.back();
        },
        [&](Term T, TermSpan X) { return Arena.withOperands(T, X); });
  }
  Term restored(Term T) const { return Arena.substitute(T, Names, Meanings); }

  TermList Names, Meanings;

private:
  Terms &Arena;
  const Terms::Store &S;
  llvm::DenseMap<Term, Term> Done;
};

/// Asks a search of its own for assignments to the variables of a formula.
class ModelSource {
public:
  ModelSource(Terms &Arena, Term Formula, Budget &Steps)
      : Arena(Arena), Free(Arena.store().freeVariables(Formula)), Steps(Steps),
        Search(Arena, {.Effort = effortFor(Steps), .Induction = false}) {
    for (Term V : Free)
      Constants.push_back(
          Arena.constant("c", Arena.sortOf(V), Arena.rangeOf(V)));
    require(Formula);
  }

  void require(Term Formula) {
    Search.add(Arena.substitute(Formula, Free, Constants));
  }

  /// After Sat, \p Model has a value for each variable.
  Answer next(Assignment &Model) {
    constexpr unsigned Overhead = 2000;
    if (!Steps.spend(Overhead))
      return Answer::Unknown;
    Result R = Search.check();
    Steps.spend(R.Steps);
    if (R.Verdict != Answer::Sat)
      return R.Verdict;
    for (auto [V, Constant] : llvm::zip(Free, Constants))
      if (std::optional<Term> Value = Search.valueOf(Constant))
        Model[V] = *Value;
    return Answer::Sat;
  }

private:
  static unsigned effortFor(const Budget &Steps) {
    return std::clamp<std::uint64_t>(Steps.left() / Budget::PerCheck, 1, 1000);
  }

  Terms &Arena;
  TermSpan Free;
  TermList Constants;
  Budget &Steps;
  Solver Search;
};

std::optional<Term> smallExpansion(const Block &Exists, Budget &Steps) {
  Budget::Cap Cap(Steps, SmallExpansion);
  return Exists.expansion(Steps);
}

/// Only the disjuncts that some model needs (Monniaux, 2010).
std::optional<Term> guidedExpansion(Terms &Arena, const Block &Exists,
                                    Budget &Steps) {
  const Terms::Store &S = Arena.store();
  bool IsSentence = llvm::all_of(S.freeVariables(Exists.Matrix), [&](Term V) {
    return llvm::is_contained(Exists.Variables, V);
  });
  ModelSource Source(Arena, Exists.Matrix, Steps);
  for (TermList Disjuncts;;) {
    Assignment Model;
    Answer A = Source.next(Model);
    if (A == Answer::Unknown)
      return std::nullopt;
    if (A == Answer::Unsat)
      return Arena.make(Op::Or, Disjuncts);
    if (IsSentence)
      return Term::True;
    Disjuncts.push_back(Exists.disjunctAround(Model, Steps));
    Source.require(Arena.make(Op::Not, {Disjuncts.back()}));
  }
}

/// Eliminates the quantifiers of \p Formula, over variables alone, from the
/// inside out.
std::optional<Term> eliminated(Terms &Arena, Term Formula, Budget &Steps,
                               bool MayUseSearch) {
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  llvm::DenseMap<Term, Term> Done;
  bool Failed = false;
  Term Result = rewrite(
      S, Formula, Done,
      [&](Term T) {
        return S.has(T, HasQuantifier) ? std::nullopt : std::optional(T);
      },
      [&](Term T, TermSpan X) {
        if (Failed || S.op(T) != Op::Forall)
          return Failed ? T : Arena.withOperands(T, X);
        Block Exists(Arena, S.boundVariables(T), B.negate(X.back()));
        std::optional<Term> Some = MayUseSearch ? smallExpansion(Exists, Steps)
                                                : Exists.expansion(Steps);
        if (!Some && MayUseSearch)
          Some = guidedExpansion(Arena, Exists, Steps);
        Failed = !Some;
        return Some ? B.negate(*Some) : T;
      });
  return Failed ? std::nullopt : std::optional(Result);
}

class EliminationTheory : public Theory {
public:
  Procedure procedure() const override { return Procedure::Cooper; }

  void notice(Candidate &C, Term T) override {
    const Terms::Store &S = C.terms().store();
    if (S.op(T) == Op::Forall && bindsOnlyArithmetic(S, T))
      Quantifiers.push_back({T, Parameters(C.terms())});
  }

  void check(Candidate &C) override {
    for (Quantifier &Q : Quantifiers) {
      if (!C.isRelevant(Q.Formula) || C.truthOf(Q.Formula) != true)
        continue;
      if (!std::exchange(Q.Tried, true))
        expand(C, Q);
      if (Q.Counterexamples)
        addViolatedInstance(C, Q);
    }
  }

private:
  struct Quantifier {
    Term Formula;
    Parameters Outside;
    bool Tried = false;
    /// Present if the expansion is too large to add at once.
    std::optional<Block> Counterexamples;
  };

  static void expand(Candidate &C, Quantifier &Q);
  static void addViolatedInstance(Candidate &C, const Quantifier &Q);

  std::deque<Quantifier> Quantifiers;
};

void EliminationTheory::expand(Candidate &C, Quantifier &Q) {
  Terms &Arena = C.terms();
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  std::optional<Term> Body = eliminated(
      Arena, Q.Outside.abstracted(S.body(Q.Formula)), C.budget(), true);
  if (!Body)
    return C.noteIncomplete("the quantifiers alternate too often to eliminate");
  Block Exists(Arena, S.boundVariables(Q.Formula), B.negate(*Body));
  if (std::optional<Term> Some = smallExpansion(Exists, C.budget()))
    C.addLemma(B.negate(B.both(Q.Formula, Q.Outside.restored(*Some))));
  else
    Q.Counterexamples.emplace(Exists);
}

void EliminationTheory::addViolatedInstance(Candidate &C, const Quantifier &Q) {
  Terms &Arena = C.terms();
  Builder B(Arena);
  Assignment Model;
  TermList Values;
  for (auto [Name, T] : llvm::zip(Q.Outside.Names, Q.Outside.Meanings)) {
    if (Arena.sortOf(T) == Sort::Bool)
      Values.push_back(C.truthOf(T) == true ? Term::True : Term::False);
    else
      Values.push_back(
          B.number(clamp(C.integerOf(T).value_or(0), Arena.rangeOf(T))));
    Model[Name] = Values.back();
  }
  const Block &Exists = *Q.Counterexamples;
  Term Here = Arena.substitute(Exists.Matrix, Q.Outside.Names, Values);
  if (ModelSource(Arena, Here, C.budget()).next(Model) == Answer::Sat)
    C.addLemma(B.negate(
        B.both(Q.Formula,
               Q.Outside.restored(Exists.disjunctAround(Model, C.budget())))));
}

} // namespace

std::optional<Term> withoutQuantifiers(Terms &Arena, Term Formula,
                                       Budget &Steps) {
  if (!bindsOnlyArithmetic(Arena.store(), Formula))
    return std::nullopt;
  Parameters Outside(Arena);
  std::optional<Term> Result =
      eliminated(Arena, Outside.abstracted(Formula), Steps, true);
  return Result ? std::optional(Outside.restored(*Result)) : std::nullopt;
}

Result decideByElimination(Problem &P) {
  Terms &Arena = P.terms();
  Builder B(Arena);
  TermList Formulas{B.negate(P.goal())};
  Result Refuted{Answer::Unsat, {}, {Procedure::Cooper}};
  for (const Assertion &A : P.assertions()) {
    Formulas.push_back(A.Formula);
    if (A.Label)
      Refuted.Support.push_back(*A.Label);
  }
  Term All = B.all(Formulas);
  if (!isPresburger(Arena.store(), All))
    return {.Reason = "the formula lies outside Presburger arithmetic"};

  Parameters Constants(Arena);
  std::optional<Term> Matrix =
      eliminated(Arena, Constants.abstracted(All), P.budget(), false);
  Block Exists(Arena, Constants.Names, Matrix.value_or(Term::False));
  std::optional<Assignment> Model = Exists.solution(P.budget());
  if (!Model)
    return Matrix && !P.budget().exhausted()
               ? Refuted
               : Result{.Reason = "the step budget ran out"};

  // The search has nothing left to choose; it has the model confirmed and kept.
  std::vector<Assertion> Values;
  for (auto [Constant, V] : llvm::zip(Constants.Meanings, Exists.Variables))
    Values.push_back({B.eq(Constant, valueUnder(Arena, *Model, V))});
  if (P.search(P.goal(), true, Values).Verdict != Answer::Sat)
    return {.Reason = "the evaluator could not confirm the model"};
  return {Answer::Sat, {}, {Procedure::Cooper}};
}

std::unique_ptr<Theory> makeEliminationTheory() {
  return std::make_unique<EliminationTheory>();
}

} // namespace proviso::solver
