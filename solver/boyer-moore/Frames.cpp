#include "solver/boyer-moore/Frames.h"

#include "solver/terms/Binding.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {
namespace {

constexpr unsigned LastGeneration = 2;
constexpr std::size_t MostFrames = 200, MostShifts = 24;

class FrameTheory : public Theory {
public:
  explicit FrameTheory(Definitions &Logic)
      : Logic(Logic), Arena(Logic.terms()), S(Arena.store()), B(Arena) {}

  Procedure procedure() const override { return Procedure::BoyerMoore; }
  void notice(Candidate &C, Term T) override {
    if (Logic.isRecursiveCall(T) && S.has(T, HasArray) &&
        C.generationOf(T) <= LastGeneration &&
        Logic.recursionOf(S.symbol(T)).Path)
      Calls[S.symbol(T)].push_back(T);
  }
  void check(Candidate &C) override { relate(C, /*Shifted=*/false); }
  void lastResort(Candidate &C) override { relate(C, /*Shifted=*/true); }

private:
  void relate(Candidate &C, bool Shifted);
  TermList keyOf(Candidate &C, Term Call, bool Shifted);
  const llvm::DenseSet<Term> &placesOf(Symbol F);
  Term at(Term T, const Recursion &R, Term Call, Term Count);
  Term differs(Term T, Substitution &Here, Substitution &There);
  Term sameValue(const Recursion &R, Term First, Term Second);
  Term noShorter(const Recursion &R, Term First, Term Second);

  Definitions &Logic;
  Terms &Arena;
  const Terms::Store &S;
  Builder B;
  std::map<Symbol, TermList> Calls;
  std::map<Symbol, llvm::DenseSet<Term>> Places;
  llvm::DenseSet<std::pair<Term, Term>> Related;
  std::size_t Added[2] = {0, 0};
};

/// The formals that say where \p F reads and for how long.
const llvm::DenseSet<Term> &FrameTheory::placesOf(Symbol F) {
  auto [Entry, New] = Places.try_emplace(F);
  if (!New)
    return Entry->second;
  const Recursion &R = Logic.recursionOf(F);
  auto Include = [&](Term T) {
    Entry->second.insert(S.freeVariables(T).begin(), S.freeVariables(T).end());
  };
  Include(R.Measure.value_or(Term::True));
  forEachSubterm(S, Logic.expanded(R.Path->Step), [&](Term T) {
    if (S.op(T) == Op::Access)
      Include(T);
    return true;
  });
  return Entry->second;
}

/// Calls with one key differ only in their memories or, if \p Shifted, in where
/// their equally long walks lie.
TermList FrameTheory::keyOf(Candidate &C, Term Call, bool Shifted) {
  const Recursion &R = Logic.recursionOf(S.symbol(Call));
  TermList Key;
  for (auto [Formal, Argument] : llvm::zip(R.Formals, S.operands(Call)))
    if (S.kind(Formal) != SortKind::Array &&
        !(Shifted && placesOf(S.symbol(Call)).contains(Formal)))
      Key.push_back(C.classOf(Argument));
  if (Shifted && R.Measure)
    Key.push_back(B.number(
        C.integerOf(at(*R.Measure, R, Call, B.number(0))).value_or(-1)));
  return Key;
}

Term FrameTheory::at(Term T, const Recursion &R, Term Call, Term Count) {
  return Arena.substitute(T, R.Formals,
                          R.Path->advanced(Arena, S.operands(Call), Count));
}

/// A consequence of \p T having different values \p Here and \p There, which
/// compares what is read rather than what is computed from it.
Term FrameTheory::differs(Term T, Substitution &Here, Substitution &There) {
  constexpr unsigned Deepest = 12;
  if (Here(T) == There(T))
    return Term::False;
  TermSpan X = S.operands(T);
  bool Computes = llvm::is_contained(
      {Op::Ite, Op::Not, Op::Eq, Op::Le, Op::Add, Op::Mul, Op::Div, Op::Mod},
      S.op(T));
  if (!Computes || !S.has(T, HasArray) || S.depth(T) > Deepest)
    return B.negate(B.eq(Here(T), There(T)));
  TermList Parts;
  for (Term Operand : X)
    Parts.push_back(differs(Operand, Here, There));
  if (S.op(T) == Op::Ite)
    return B.either(Parts[0], B.ite(Here(X[0]), Parts[1], Parts[2]));
  return B.any(Parts);
}

/// If the values differ, then at some step that both walks reach, either just
/// one goes on, or they make different values of the same rest.
Term FrameTheory::sameValue(const Recursion &R, Term First, Term Second) {
  const Walk &W = *R.Path;
  Term K = Arena.constant("step", Sort::Int, {0, {}}), Zero = B.number(0);
  Term Rest = constantLike(Arena, W.Rest);
  Term Step = Arena.substitute(W.Step, {&W.Rest, 1}, {&Rest, 1});
  TermList Reached;
  for (Term Call : {First, Second}) {
    Reached.push_back(at(W.Continues, R, Call, Zero));
    Reached.push_back(at(W.Continues, R, Call, B.sub(K, B.number(1))));
    if (R.Measure)
      Reached.push_back(B.implies(
          at(R.Evident, R, Call, Zero),
          B.le(K, B.add(at(*R.Measure, R, Call, Zero), B.number(1)))));
  }
  if (W.Steps) {
    Term Steps = at(*W.Steps, R, First, Zero);
    Reached.push_back(B.either(B.lt(Steps, Zero), B.le(K, Steps)));
  }
  Substitution Here(Arena, R.Formals, W.advanced(Arena, S.operands(First), K));
  Substitution There(Arena, R.Formals,
                     W.advanced(Arena, S.operands(Second), K));
  Term Part = B.either(differs(Step, Here, There),
                       B.negate(B.eq(Here(W.Continues), There(W.Continues))));
  return B.implies(
      at(R.Ends, R, First, Zero),
      B.either(B.eq(First, Second),
               B.both(B.either(B.eq(K, Zero), B.all(Reached)), Part)));
}

/// Where \p First stops, \p Second goes on unless it has stopped by then.
Term FrameTheory::noShorter(const Recursion &R, Term First, Term Second) {
  Term Zero = B.number(0);
  Term Steps = at(*R.Path->Steps, R, First, Zero);
  Term Others = at(*R.Path->Steps, R, Second, Zero);
  return B.any(TermList{B.lt(Steps, Zero),
                        B.both(B.le(Zero, Others), B.le(Others, Steps)),
                        at(R.Path->Continues, R, Second, Steps)});
}

void FrameTheory::relate(Candidate &C, bool Shifted) {
  constexpr unsigned LemmaCost = 500;
  for (const auto &[F, List] : Calls) {
    const Recursion &R = Logic.recursionOf(F);
    if (Shifted && R.Path->Total)
      continue;
    std::map<TermList, TermList> Groups;
    for (Term Call : List) {
      if (!C.isRelevant(Call) || !C.budget().spend(10))
        continue;
      TermList &Group = Groups[keyOf(C, Call, Shifted)];
      for (Term Other : Group) {
        if (C.classOf(Call) == C.classOf(Other) ||
            Added[Shifted] >= (Shifted ? MostShifts : MostFrames) ||
            !Related.insert({Other, Call}).second)
          continue;
        ++Added[Shifted];
        C.budget().spend(LemmaCost);
        Term InRange =
            B.both(withinRanges(Arena, R.Formals, S.operands(Call)),
                   withinRanges(Arena, R.Formals, S.operands(Other)));
        Term Lemma = R.Path->Total ? B.both(noShorter(R, Call, Other),
                                            noShorter(R, Other, Call))
                                   : sameValue(R, Other, Call);
        C.addLemma(B.implies(InRange, Lemma),
                   std::max(C.generationOf(Call), C.generationOf(Other)) + 1);
      }
      Group.push_back(Call);
    }
  }
}

} // namespace

std::unique_ptr<Theory> makeFrameTheory(Definitions &Logic) {
  return std::make_unique<FrameTheory>(Logic);
}

} // namespace proviso::solver
