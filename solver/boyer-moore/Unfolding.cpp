#include "solver/boyer-moore/Unfolding.h"

#include "solver/terms/Binding.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {
namespace {

/// How many levels are opened for a proof, and for a model or a known measure.
constexpr unsigned ProofDepth = 2, ModelDepth = 40, NumericDepth = 300;
constexpr unsigned MostSamples = 70;
/// Calls that lemmas bring in after this generation wait for the last resort.
constexpr unsigned EagerGeneration = 1, LastGeneration = 4;

class UnfoldingTheory : public Theory {
public:
  UnfoldingTheory(Definitions &Logic, bool Models)
      : Logic(Logic), Arena(Logic.terms()), S(Arena.store()), B(Arena),
        Models(Models) {}

  Procedure procedure() const override { return Procedure::BoyerMoore; }
  void notice(Candidate &C, Term T) override;
  void check(Candidate &C) override;
  void lastResort(Candidate &C) override;

private:
  bool isOpenable(Candidate &C, Term Call);
  std::optional<Term> measureOf(Term Call);
  void open(Candidate &C, Term Call);
  Term equationFor(Term Call, bool Wrapped);
  bool wrapTotals(Candidate &C);
  /// Lemmas on its unfoldings would drown the search, and samples do not.
  bool isProductOfOneArgument(Term Call) {
    return S.operands(Call).size() == 1 && Logic.isRecursiveCall(Call) &&
           S.has(Logic.recursionOf(S.symbol(Call)).Body, HasNonlinear);
  }
  bool evaluateAtCandidate(Candidate &C, bool OnlyProducts = false);
  void describeWalk(Candidate &C, Term Call, const Recursion &R);
  bool preferShort(Candidate &C);

  Definitions &Logic;
  Terms &Arena;
  const Terms::Store &S;
  Builder B;
  bool Models;
  /// The last resort has been reached.
  bool Stuck = false;
  TermList Calls;
  llvm::DenseSet<Term> Opened, Walked;
  llvm::DenseSet<Symbol> Introduced;
  /// How many unfoldings deep a call first appeared.
  llvm::DenseMap<Term, unsigned> Depths;
  /// At how many points a call has been evaluated.
  llvm::DenseMap<Term, unsigned> Samples;
};

void UnfoldingTheory::notice(Candidate &C, Term T) {
  if (S.op(T) != Op::Apply)
    return;
  Symbol F = S.symbol(T);
  if (S.info(F).Kind == Meaning::Inductive) {
    const Inductive *Predicate = Logic.inductiveOf(F);
    if (!Predicate)
      return C.noteIncomplete("the cases of '" + S.info(F).Name +
                              "' are not Horn clauses that use it positively");
    if (Introduced.insert(F).second)
      for (const Rule &R : Predicate->Rules)
        C.addLemma(R.Formula);
  } else if (!Logic.isRecursive(F)) {
    return;
  } else if (Logic.recursionOf(F).Guard == Term::False) {
    return C.noteIncomplete("the recursion of '" + S.info(F).Name +
                            "' is not known to end");
  }
  Calls.push_back(T);
  Depths.try_emplace(T, 0);
}

bool UnfoldingTheory::isOpenable(Candidate &C, Term Call) {
  return !Opened.contains(Call) && C.isRelevant(Call) &&
         (Logic.isRecursiveCall(Call) || C.truthOf(Call) == true);
}

std::optional<Term> UnfoldingTheory::measureOf(Term Call) {
  if (!Logic.isRecursiveCall(Call))
    return std::nullopt;
  const Recursion &R = Logic.recursionOf(S.symbol(Call));
  Substitution AtCall(Arena, R.Formals, S.operands(Call));
  std::optional<Term> Measure;
  if (R.Measure)
    Measure = AtCall(*R.Measure);
  bool IsKnown = Measure && S.isNumber(*Measure) && S.value(*Measure) >= -1;
  return R.Path && R.Path->Steps && !IsKnown ? AtCall(*R.Path->Steps) : Measure;
}

/// Says what the steps of the walk from \p Call are.
void UnfoldingTheory::describeWalk(Candidate &C, Term Call,
                                   const Recursion &R) {
  const Walk &W = *R.Path;
  TermSpan Arguments = S.operands(Call);
  Substitution AtCall(Arena, R.Formals, Arguments);
  Term Steps = AtCall(*W.Steps), Zero = B.number(0);
  auto ContinuesAt = [&](Term Count) {
    return Arena.substitute(W.Continues, R.Formals,
                            W.advanced(Arena, Arguments, Count));
  };
  Term Ends = B.le(Zero, Steps);
  TermList Facts{B.implies(AtCall(R.Evident), Ends)};
  if (R.Measure)
    Facts.push_back(
        B.implies(B.both(AtCall(R.Evident), B.lt(Zero, Steps)),
                  B.le(Steps, B.add(AtCall(*R.Measure), B.number(1)))));
  if (Walked.insert(Steps).second) {
    Term K = Arena.variable("k", Sort::Int);
    auto ContinuesWhile = [&](Term Bound) {
      return Arena.bind(
          Op::Forall, {&K, 1},
          B.implies(B.both(B.le(Zero, K), Bound), ContinuesAt(K)));
    };
    Facts.push_back(B.either(B.eq(Steps, Zero), ContinuesAt(Zero)));
    Facts.push_back(B.ite(
        Ends,
        B.both(B.negate(ContinuesAt(Steps)), ContinuesWhile(B.lt(K, Steps))),
        ContinuesWhile(Term::True)));
  }
  C.addLemma(B.implies(withinRanges(Arena, R.Formals, Arguments), B.all(Facts)),
             C.generationOf(Call));
}

/// A total that wraps around is rare, and its remainder is hard on the integer
/// search, so only with \p Wrapped is it given its value.
Term UnfoldingTheory::equationFor(Term Call, bool Wrapped) {
  const Recursion &R = Logic.recursionOf(S.symbol(Call));
  Substitution AtCall(Arena, R.Formals, S.operands(Call));
  Term Value = AtCall(R.Path && R.Path->Total ? *R.Path->Total : R.Body);
  Term Equation = B.eq(Call, Value);
  if (R.Path && R.Path->Modulus) {
    Range Residues{0, *R.Path->Modulus - 1};
    Term Plain = B.either(B.eq(AtCall(*R.Path->Steps), B.number(0)),
                          liesWithin(Arena, Value, Residues));
    Equation =
        B.ite(Plain, Equation,
              Wrapped ? B.eq(Call, B.mod(Value, B.number(*R.Path->Modulus)))
                      : liesWithin(Arena, Call, Residues));
  }
  return B.implies(
      B.both(withinRanges(Arena, R.Formals, S.operands(Call)), AtCall(R.Ends)),
      Equation);
}

bool UnfoldingTheory::wrapTotals(Candidate &C) {
  bool Added = false;
  for (Term Call : Calls) {
    if (!Logic.isRecursiveCall(Call) || !C.isRelevant(Call))
      continue;
    const Recursion &R = Logic.recursionOf(S.symbol(Call));
    if (!R.Path || !R.Path->Modulus)
      continue;
    Substitution AtCall(Arena, R.Formals, S.operands(Call));
    std::optional<Integer> Total = C.integerOf(AtCall(*R.Path->Total));
    if (Total && C.truthOf(AtCall(R.Ends)) != false &&
        Total != C.integerOf(Call))
      Added |= C.addLemma(equationFor(Call, true), C.generationOf(Call));
  }
  return Added;
}

void UnfoldingTheory::open(Candidate &C, Term Call) {
  Opened.insert(Call);
  Symbol F = S.symbol(Call);
  const Inductive *Predicate = Logic.inductiveOf(F);
  if (!Predicate)
    if (const Recursion &R = Logic.recursionOf(F); R.Path && R.Path->Steps)
      describeWalk(C, Call, R);
  Term Lemma = Predicate ? inversionOf(Arena, *Predicate, Call)
                         : equationFor(Call, false);
  unsigned Depth = Depths.lookup(Call) + 1;
  // The search renames a call whose arguments it can reduce, and a predicate's
  // premises come out of a quantifier. Only the generation tells their depth.
  bool Untraceable = Predicate;
  auto IsComputed = [&](Term Argument) {
    return S.has(Argument, HasFunction | HasArray) &&
           !llvm::is_contained(S.operands(Call), Argument);
  };
  forEachSubterm(S, Lemma, [&](Term T) {
    C.budget().spend(10);
    if (S.op(T) == Op::Apply && S.isClosed(T) &&
        (S.symbol(T) == F || Logic.dependsOn(S.symbol(T), F))) {
      Depths.try_emplace(T, Depth);
      Untraceable |= llvm::any_of(S.operands(T), IsComputed);
    }
    return S.has(T, HasFunction) && T != Call;
  });
  C.addLemma(Lemma, C.generationOf(Call) + Untraceable);
}

void UnfoldingTheory::check(Candidate &C) {
  C.budget().spend(Calls.size());
  for (Term Call : Calls) {
    if (!isOpenable(C, Call))
      continue;
    unsigned Depth = Depths.lookup(Call);
    std::optional<Term> Measure = Depth > 0 ? measureOf(Call) : std::nullopt;
    if ((Depth == 0 && C.generationOf(Call) <= EagerGeneration) ||
        (Measure && S.isNumber(*Measure) && Depth < NumericDepth))
      open(C, Call);
  }
  if (Stuck)
    evaluateAtCandidate(C, /*OnlyProducts=*/true);
}

bool UnfoldingTheory::preferShort(Candidate &C) {
  bool Asked = false;
  for (Term Call : Calls) {
    if (!C.isRelevant(Call) || Depths.lookup(Call) > 0)
      continue;
    std::optional<Term> Measure = measureOf(Call);
    std::optional<Integer> Value =
        Measure ? C.integerOf(*Measure) : std::nullopt;
    if (!Value)
      continue;
    // The evaluator can tell nothing about a walk that does not end.
    if (S.op(*Measure) == Op::Apply && Value->sign() < 0)
      Asked |= C.split(B.le(B.number(0), *Measure));
    for (Integer Bound = 1; Bound < *Value && Bound < ModelDepth; Bound *= 3)
      if (C.split(B.le(*Measure, B.number(Bound)))) {
        Asked = true;
        break;
      }
  }
  return Asked;
}

/// Ties a function of integers to its call at the candidate's arguments, which
/// unfolds to a number. If few arguments are possible, that tries them all.
bool UnfoldingTheory::evaluateAtCandidate(Candidate &C, bool OnlyProducts) {
  bool Added = false;
  for (Term Call : Calls) {
    if (!C.isRelevant(Call) || Depths.lookup(Call) > 0 ||
        S.has(Call, HasArray | HasSequence | HasDeclaredSort) ||
        C.generationOf(Call) > EagerGeneration ||
        Samples.lookup(Call) >= MostSamples ||
        (OnlyProducts && !isProductOfOneArgument(Call)))
      continue;
    TermList Values, Same;
    for (Term Argument : S.operands(Call))
      Same.push_back(B.eq(Argument, Values.emplace_back(C.classOf(Argument))));
    Term Sample = Arena.apply(S.symbol(Call), Values);
    std::optional<Term> Measure = measureOf(Sample);
    if (!Measure || !S.isNumber(*Measure) || S.value(*Measure) > NumericDepth ||
        !C.addLemma(B.implies(B.all(Same), B.eq(Call, Sample))))
      continue;
    ++Samples[Call];
    Depths.try_emplace(Sample, 1);
    Added = true;
  }
  return Added;
}

void UnfoldingTheory::lastResort(Candidate &C) {
  Stuck = true;
  auto OpenWhere = [&](auto IsDue) {
    std::size_t Before = Opened.size();
    for (Term Call : Calls)
      if (isOpenable(C, Call) && IsDue(Call))
        open(C, Call);
    return Opened.size() > Before;
  };
  auto IsShallow = [&](Term Call) {
    return Depths.lookup(Call) < ProofDepth &&
           C.generationOf(Call) <= LastGeneration;
  };
  auto IsShort = [&](Term Call) {
    std::optional<Term> Measure = measureOf(Call);
    return Logic.isRecursiveCall(Call) && Depths.lookup(Call) < ModelDepth &&
           C.generationOf(Call) <= LastGeneration &&
           (!Measure || C.integerOf(*Measure).value_or(0) < ModelDepth);
  };
  if (OpenWhere(IsShallow) || (Models && preferShort(C)) || wrapTotals(C) ||
      evaluateAtCandidate(C))
    return;
  if (Models)
    OpenWhere(IsShort);
}

} // namespace

std::unique_ptr<Theory> makeUnfoldingTheory(Definitions &Logic, bool Models) {
  return std::make_unique<UnfoldingTheory>(Logic, Models);
}

} // namespace proviso::solver
