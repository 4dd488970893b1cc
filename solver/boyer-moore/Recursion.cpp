#include "solver/boyer-moore/Recursion.h"

#include "proviso/Solver.h"
#include "solver/boyer-moore/Definitions.h"
#include "solver/terms/Binding.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Linear.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::solver {

TermList Walk::advanced(Terms &Arena, TermSpan Arguments, Term Count) const {
  Builder B(Arena);
  TermList Result;
  for (auto [Argument, Stride] : llvm::zip_equal(Arguments, Strides))
    Result.push_back(Stride == 0
                         ? Argument
                         : B.add(Argument, B.mul(B.number(Stride), Count)));
  return Result;
}

namespace {

class RecursionAnalysis {
public:
  RecursionAnalysis(Definitions &Logic, Symbol F)
      : Logic(Logic), Arena(Logic.terms()), S(Arena.store()), B(Arena), F(F),
        R{Logic.definitionOf(F)} {}

  Recursion run();

private:
  bool calls(Term T) { return Logic.leadsTo(T, F); }
  std::optional<Term> selfRecursive(Term T, std::vector<Symbol> &Open);
  bool collectCalls(Term T, TermList Governors);
  bool holds(Term Premise, Term Claim);
  Term atCall(Term T, Term Call) const {
    return Arena.substitute(T, R.Formals, S.operands(Call));
  }
  Term falls(Term Measure, Term Call) const {
    return B.both(B.le(B.number(0), Measure),
                  B.lt(atCall(Measure, Call), Measure));
  }
  template <typename Claim> bool atEachCall(Term Premise, Claim About) {
    return llvm::all_of(Conditions, [&](auto Call) {
      return holds(B.both(Premise, Call.second), About(Call.first));
    });
  }
  TermList candidateMeasures();
  Term findMeasure();
  std::optional<Walk> findWalk(Term Body);
  bool collectSteps(Term T, Term Rest, std::optional<Term> &Step);
  std::optional<Term> totalOf(Walk &W, Term Steps);
  void countSteps(Walk &W, bool Measured);

  Definitions &Logic;
  Terms &Arena;
  const Terms::Store &S;
  Builder B;
  Symbol F;
  Recursion R;
  /// For each call, a consequence of the tests that govern it.
  llvm::MapVector<Term, Term> Conditions;
  unsigned Visits = 0;
};

/// \p T with the other members of a mutual recursion written out.
std::optional<Term>
RecursionAnalysis::selfRecursive(Term Root, std::vector<Symbol> &Open) {
  constexpr std::size_t MostMembers = 8;
  llvm::DenseMap<Term, Term> Done;
  bool Failed = false;
  Term Result = rewrite(
      S, Root, Done, [](Term) { return std::optional<Term>(); },
      [&](Term T, TermSpan Operands) {
        if (Failed || S.op(T) != Op::Apply || S.symbol(T) == F ||
            !Logic.dependsOn(S.symbol(T), F))
          return Arena.withOperands(T, Operands);
        Symbol G = S.symbol(T);
        const Definition &D = Logic.definitionOf(G);
        Failed = S.info(G).Kind != Meaning::Defined ||
                 llvm::is_contained(Open, G) || Open.size() > MostMembers ||
                 withinRanges(Arena, D.Formals, Operands) != Term::True ||
                 liesWithin(Arena, D.Body, S.info(G).Values) != Term::True;
        if (Failed)
          return T;
        Open.push_back(G);
        std::optional<Term> Body = selfRecursive(D.Body, Open);
        Open.pop_back();
        Failed = !Body;
        return Body ? Arena.substitute(*Body, D.Formals, Operands) : T;
      });
  return Failed ? std::nullopt : std::optional(Result);
}

/// Tests that call the function themselves are left out of \p Governors, which
/// can only make a call seem likelier.
bool RecursionAnalysis::collectCalls(Term T, TermList Governors) {
  constexpr unsigned MostVisits = 2000;
  if (!calls(T))
    return true;
  if (++Visits > MostVisits)
    return false;
  if (S.isBinder(T)) {
    TermList Any;
    for (Term V : S.boundVariables(T))
      Any.push_back(variableLike(Arena, V));
    return collectCalls(Arena.substitute(S.body(T), S.boundVariables(T), Any),
                        Governors);
  }
  TermSpan X = S.operands(T);
  if (S.op(T) == Op::Apply && S.symbol(T) == F) {
    Term &Condition = Conditions.try_emplace(T, Term::False).first->second;
    Condition = B.either(Condition, B.all(Governors));
  } else if (S.op(T) == Op::Ite && !calls(X[0])) {
    TermList Otherwise = Governors;
    Governors.push_back(X[0]);
    Otherwise.push_back(B.negate(X[0]));
    return collectCalls(X[1], Governors) && collectCalls(X[2], Otherwise);
  } else if (S.op(T) == Op::And || S.op(T) == Op::Or) {
    for (Term Part : X)
      if (!calls(Part))
        Governors.push_back(S.op(T) == Op::And ? Part : B.negate(Part));
  }
  return llvm::all_of(X,
                      [&](Term Part) { return collectCalls(Part, Governors); });
}

/// Whether \p Premise implies \p Claim, whatever any recursion yields.
bool RecursionAnalysis::holds(Term Premise, Term Claim) {
  if (Claim == Term::True || B.both(Premise, Claim) == Premise)
    return true;
  if (Claim == Term::False)
    return false;
  llvm::DenseMap<Term, Term> Done;
  Term Goal = rewrite(
      S, B.implies(Premise, Claim), Done,
      [&](Term T) -> std::optional<Term> {
        if (S.op(T) == Op::Variable || S.isBinder(T) ||
            (S.op(T) == Op::Apply && Logic.needsInduction(S.symbol(T))))
          return Done[T] = constantLike(Arena, T);
        return std::nullopt;
      },
      [&](Term T, TermSpan X) { return Arena.withOperands(T, X); });
  Solver Prover(Arena, {.Induction = false, .Models = false});
  return Prover.prove(Goal).Verdict == Answer::Unsat;
}

/// What the governing tests keep from being negative, and then the sizes of
/// the arguments.
TermList RecursionAnalysis::candidateMeasures() {
  constexpr std::size_t MostCandidates = 10;
  TermList Found, Sizes;
  auto Offer = [&](TermList &List, Term M) {
    auto Changes = [&](Term Call) { return atCall(M, Call) != M; };
    if (llvm::any_of(R.Calls, Changes) && !llvm::is_contained(List, M) &&
        llvm::all_of(S.freeVariables(M),
                     [&](Term V) { return llvm::is_contained(R.Formals, V); }))
      List.push_back(M);
  };
  // The contents of memory are no measure, though its extent may be.
  auto ReadsAhead = [&](Term T) {
    bool Reads = false;
    forEachSubterm(S, T, [&](Term Part) {
      Reads |= S.op(Part) == Op::Access && atCall(Part, R.Calls[0]) != Part;
      return !Reads;
    });
    return Reads;
  };
  for (auto [Call, Condition] : Conditions)
    forEachSubterm(S, Condition, [&](Term T) {
      if (S.op(T) != Op::Le && S.op(T) != Op::Eq)
        return !S.isBinder(T);
      if (S.sort(S.operand(T, 0)) != Sort::Int || ReadsAhead(T))
        return false;
      Term Gap = B.sub(S.operand(T, 0), S.operand(T, 1)), One = B.number(1);
      Term Opposite = B.sub(B.number(0), Gap);
      Offer(Found, B.sub(Gap, One));
      Offer(Found, S.op(T) == Op::Le ? Opposite : B.sub(Opposite, One));
      if (S.op(T) == Op::Eq)
        Offer(Sizes, Arena.make(Op::Abs, {Gap}));
      return false;
    });
  for (Term Formal : R.Formals)
    if (S.kind(Formal) == SortKind::Sequence)
      Offer(Sizes, Arena.make(Op::Length, {Formal}));
  Found.append(Sizes);
  Found.truncate(std::min(Found.size(), MostCandidates));
  return Found;
}

/// Yields the condition under which the measure works.
Term RecursionAnalysis::findMeasure() {
  TermList Candidates = candidateMeasures();
  // Most candidates can be seen to rise, which spares a proof attempt.
  auto Rises = [&](Term M) {
    return llvm::any_of(R.Calls, [&](Term Call) {
      return B.lt(M, atCall(M, Call)) == Term::True;
    });
  };
  auto Works = [&](Term M, Term Start) {
    if (Rises(M) || !atEachCall(Start, [&](Term Call) {
          return B.both(falls(M, Call), atCall(Start, Call));
        }))
      return false;
    R.Measure = M;
    return true;
  };
  for (Term M : Candidates)
    if (Works(M, Term::True))
      return Term::True;
  // A count down to an exact value ends if it starts on the right side.
  for (Term M : Candidates)
    if (Term Start = B.le(B.number(-1), M); Works(M, Start))
      return Start;
  if (R.Calls.size() < 2)
    return Term::False;
  for (Term First : Candidates)
    for (Term Second : Candidates) {
      auto FallsInOrder = [&](Term Call) {
        return B.either(
            falls(First, Call),
            B.both(B.le(atCall(First, Call), First), falls(Second, Call)));
      };
      if (First != Second && !Rises(First) &&
          ((First < Second && Works(B.add(First, Second), Term::True)) ||
           atEachCall(Term::True, FallsInOrder)))
        return Term::True;
    }
  return Term::False;
}

std::optional<Walk> RecursionAnalysis::findWalk(Term Body) {
  if (R.Calls.size() != 1)
    return std::nullopt;
  auto [Call, Continues] = Conditions.front();
  Walk W{{}, Continues, Body, variableLike(Arena, Call)};
  for (auto [Formal, Argument] : llvm::zip(R.Formals, S.operands(Call))) {
    Term Stride = B.number(0);
    if (Argument != Formal) {
      if (S.sort(Formal) != Sort::Int)
        return std::nullopt;
      // An unsigned counter is wrapped, but the tests keep it from wrapping.
      Term Plain =
          S.op(Argument) == Op::Mod ? S.operand(Argument, 0) : Argument;
      Stride = B.sub(Plain, Formal);
      if (!S.isNumber(Stride) ||
          !holds(Continues, B.both(B.eq(Plain, Argument),
                                   liesWithin(Arena, Plain, S.range(Formal)))))
        return std::nullopt;
    }
    W.Strides.push_back(S.value(Stride));
  }
  llvm::DenseMap<Term, Term> Done{{Call, W.Rest}};
  W.Step = rewrite(
      S, Body, Done, [](Term) { return std::optional<Term>(); },
      [&](Term T, TermSpan X) { return Arena.withOperands(T, X); });
  if (calls(W.Step))
    return std::nullopt;
  return W;
}

/// Whether every branch of \p T that uses \p Rest yields the same \p Step.
bool RecursionAnalysis::collectSteps(Term T, Term Rest,
                                     std::optional<Term> &Step) {
  auto Uses = [&](Term Part) {
    return llvm::is_contained(S.freeVariables(Part), Rest);
  };
  if (!Uses(T))
    return true;
  TermSpan X = S.operands(T);
  if (S.op(T) == Op::Mod && S.op(X[0]) == Op::Ite) {
    TermSpan Choice = S.operands(X[0]);
    return collectSteps(
        B.ite(Choice[0], B.mod(Choice[1], X[1]), B.mod(Choice[2], X[1])), Rest,
        Step);
  }
  if (S.op(T) == Op::Ite)
    return !Uses(X[0]) && collectSteps(X[1], Rest, Step) &&
           collectSteps(X[2], Rest, Step);
  if (S.op(T) == Op::And || S.op(T) == Op::Or)
    return llvm::count_if(X, Uses) == 1 &&
           collectSteps(*llvm::find_if(X, Uses), Rest, Step);
  return std::exchange(Step, T).value_or(T) == T;
}

/// The closed form of a walk that passes its last value up, adding a constant
/// at each step.
std::optional<Term> RecursionAnalysis::totalOf(Walk &W, Term Steps) {
  std::optional<Term> Step;
  if (!collectSteps(W.Step, W.Rest, Step) || !Step)
    return std::nullopt;
  Term Unused = S.sort(W.Rest) == Sort::Bool ? Term::False
                : S.sort(W.Rest) == Sort::Int
                    ? B.number(clamp(0, S.range(W.Rest)))
                    : constantLike(Arena, W.Rest);
  Term Last = Arena.substitute(W.Step, {&W.Rest, 1}, {&Unused, 1});
  Last = Arena.substitute(Last, R.Formals, W.advanced(Arena, R.Formals, Steps));
  if (*Step == W.Rest)
    return Last;
  if (S.sort(*Step) != Sort::Int)
    return std::nullopt;
  bool Wraps = S.op(*Step) == Op::Mod;
  Term Gain = B.sub(Wraps ? S.operand(*Step, 0) : *Step, W.Rest);
  if (!S.isNumber(Gain))
    return std::nullopt;
  Term Total = B.add(Last, B.mul(Gain, Steps));
  if (!Wraps)
    return Total;
  Term Modulus = S.operand(*Step, 1);
  if (!S.isNumber(Modulus) || S.value(Modulus) == 0)
    return std::nullopt;
  W.Modulus = S.value(Modulus);
  return Total;
}

void RecursionAnalysis::countSteps(Walk &W, bool Measured) {
  Term Count = Arena.variable("k", Sort::Int);
  Term Later = Arena.substitute(W.Continues, R.Formals,
                                W.advanced(Arena, R.Formals, Count));
  if (Later == W.Continues)
    return;
  TermList Read;
  for (Term Formal : R.Formals)
    if (llvm::is_contained(S.freeVariables(W.Continues), Formal))
      Read.push_back(Formal);
  TermList Bound = Read;
  Bound.push_back(Count);
  Term Steps = Arena.apply(
      Logic.stepCounterFor(Arena.bind(Op::Forall, Bound, Later), Read), Read);
  if (S.has(W.Continues, HasArray))
    W.Total = totalOf(W, Steps);
  if (Measured && !W.Total)
    return;
  W.Steps = Steps;
  R.Ends = B.either(R.Evident, B.le(B.number(0), Steps));
  R.Guard = B.either(
      R.Guard, Arena.bind(Op::Exists, {&Count, 1},
                          B.both(B.le(B.number(0), Count), B.negate(Later))));
}

Recursion RecursionAnalysis::run() {
  std::vector<Symbol> Open;
  std::optional<Term> Body = selfRecursive(R.Body, Open);
  if (!Body || !collectCalls(*Body, {}))
    return R;
  Term Continues = Term::False;
  for (auto [Call, Condition] : Conditions) {
    R.Calls.push_back(Call);
    Continues = B.either(Continues, Condition);
  }
  R.Evident = R.Calls.empty() ? Term::True : findMeasure();
  R.Guard = R.Evident;
  // Under a binder, the tests and the call speak of its variables too.
  auto IsFormal = [&](Term V) { return llvm::is_contained(R.Formals, V); };
  if (llvm::all_of(S.freeVariables(Continues), IsFormal)) {
    R.Guard = B.either(R.Guard, B.negate(Continues));
    R.Path = findWalk(*Body);
  }
  R.Ends = R.Guard;
  // A result outside the symbol's range is unspecified too, so nothing may be
  // concluded about a whole walk.
  Term Fits = liesWithin(Arena, R.Body, S.info(F).Values);
  if (Fits != Term::True)
    R.Path.reset();
  if (R.Path)
    countSteps(*R.Path, R.Evident == Term::True);
  R.Guard = B.both(R.Guard, Fits);
  R.Ends = B.both(R.Ends, Fits);
  return R;
}

} // namespace

Recursion analyseRecursion(Definitions &Logic, Symbol F) {
  return RecursionAnalysis(Logic, F).run();
}

} // namespace proviso::solver
