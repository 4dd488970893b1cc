#include "vcgen/infer/Guesses.h"

#include "vcgen/infer/Iteration.h"
#include "vcgen/infer/Spelling.h"
#include "vcgen/logic/Translator.h"
#include "vcgen/lower/Contracts.h"
#include "vcgen/lower/Scopes.h"

#include "clang/AST/ASTContext.h"
#include "llvm/ADT/Sequence.h"

namespace proviso::vcgen {

namespace {

using Quantity = Iteration::Quantity;

class Guesser {
public:
  Guesser(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame)
      : L(L), Code(L.Code), Frame(Frame), Body(L, Loop, Frame) {
    for (bool IsUnit : {true, false})
      for (const Quantity &Q : Body.Quantities)
        if (!Counter && Q.Step && (IsUnit ? Q.Step->abs() == 1 : *Q.Step != 0))
          Counter = &Q;
  }

  /// The plainest come first.
  TermList invariants() {
    addBounds();
    addDirections();
    addStrings();
    addRelations();
    addSums();
    addVisited();
    addExcluded();
    addStores();
    addFromContract();
    return Proposed;
  }

  TermList variants() {
    for (Term Slack : slacks())
      propose(Slack + 1);
    for (auto [Length, Passed] : strings())
      propose(Length - Passed);
    for (const Quantity &Q : Body.Quantities) {
      propose(Q.Now);
      Range Values = Q.Now.range();
      if (Values.High)
        propose(-Q.Now + *Values.High), propose(Q.Now - *Values.Low);
      else if (Q.isPointer())
        propose(L.Mem->variableOf({Plane::Size})[Q.Object] - Q.Now);
    }
    for (const Quantity &A : Body.Quantities)
      for (const Quantity &B : Body.Quantities)
        if (!A.Step && !B.Step && &A < &B)
          propose(A.Now + B.Now);
    return Proposed;
  }

private:
  void propose(Term T) {
    constexpr unsigned Most = 160;
    if (Proposed.size() < Most && Body.varies(T) && Body.isExpressible(T) &&
        !ordersObjects(T) && !llvm::is_contained(Proposed, T))
      Proposed.push_back(T);
  }

  bool ordersObjects(Term T) const {
    return mentions(T, [&](Term Part) {
      if (Part.op() != Op::Le && Part.op() != Op::Add && Part.op() != Op::Mul)
        return false;
      return llvm::any_of(llvm::seq(Part.size()), [&](unsigned I) {
        return Body.isObject(Part.operand(I));
      });
    });
  }

  Term rounds() const {
    return floorDiv(Counter->delta() * Counter->Step->sign(),
                    Counter->Step->abs());
  }

  bool readsMovingCell(Term T) const {
    return mentions(T, [&](Term Part) {
      return Part.op() == Op::Access && Body.varies(Part.operand(1));
    });
  }

  /// For each comparison that the loop tests, how far it is from failing.
  TermList slacks() const {
    TermList Slacks;
    auto Visit = [&](auto &Self, Term T, bool Holds) -> void {
      if (T.op() == Op::Not)
        return Self(Self, T.operand(0), !Holds);
      if (T.op() == Op::And || T.op() == Op::Or) {
        for (unsigned I = 0; I < T.size(); ++I)
          Self(Self, T.operand(I), Holds);
        return;
      }
      if ((T.op() != Op::Le && T.op() != Op::Eq) ||
          T.operand(0).sort() != Sort::Int || readsMovingCell(T) ||
          !Body.varies(T) || !Body.isExpressible(T))
        return;
      Term Room = T.operand(1) - T.operand(0);
      if (T.op() == Op::Eq)
        Slacks.append({Room - 1, -Room - 1});
      else
        Slacks.push_back(Holds ? Room : -Room - 1);
    };
    for (Term Test : Body.Tests)
      Visit(Visit, Test, true);
    return Slacks;
  }

  /// The last iteration takes a test one step past its limit.
  void addBounds() {
    for (Term Slack : slacks()) {
      std::optional<Integer> Step = (Body.after(Slack, Code.number(0)) -
                                     Body.after(Slack, Code.number(1)))
                                        .number();
      Integer Past = Step && *Step > 1 ? *Step : 1;
      propose(Slack >= 0);
      propose(Slack >= -Past);
      propose(Slack >= -Past || eq(Slack, Body.onEntry(Slack)));
      if (Step > Integer(0))
        continue;
      // From `at + 2 <= n`, with a step that varies: `at <= n`.
      for (unsigned I = 0; Slack.op() == Op::Add && I < Slack.size(); ++I)
        if (std::optional<Integer> Margin = Slack.operand(I).number();
            Margin && *Margin < -1)
          propose(Slack >= *Margin);
      // From `i * i <= n`: that it held a round ago.
      if (Counter && !Step)
        propose(eq(Counter->delta(), 0) ||
                replaced(Slack, {Counter->Now},
                         {Counter->Now - *Counter->Step}) >= 0);
    }
  }

  void addDirections() {
    for (const Quantity &Q : Body.Quantities) {
      if (!Q.Step || *Q.Step > 0)
        propose(Q.delta() >= 0);
      if (!Q.Step || *Q.Step < 0)
        propose(Q.delta() <= 0);
      if (Q.Step && Q.Step->abs() > 1)
        propose(eq(floorMod(Q.delta(), Q.Step->abs()), 0));
      if (!Q.isPointer())
        propose(Q.Now >= 0), propose(Q.Now >= 1);
      if (Q.isPointer())
        propose(eq(Q.Object, Body.onEntry(Q.Object)));
      if (Counter && Q.Source)
        propose(Q.Source->Initialized || eq(Counter->delta(), 0));
    }
  }

  void addRelations() {
    for (const Quantity &A : Body.Quantities)
      for (const Quantity &B : Body.Quantities) {
        if (&A == &B)
          continue;
        if (A.Step && B.Step) {
          propose(eq(A.delta() * *B.Step, B.delta() * *A.Step));
          continue;
        }
        if (!A.Step && !(B.Step && *B.Step < 0))
          propose(A.delta() <= B.delta());
        if (!A.Step && !(B.Step && *B.Step > 0))
          propose(A.delta() <= -B.delta());
        if (!A.Step)
          propose(eq(A.delta(), B.delta())), propose(A.delta() >= -B.delta());
        if (!A.Step && A.isPointer() == B.isPointer())
          propose(A.Now <= B.Now), propose(A.Now < B.Now);
        // Each round of a merge takes from one side or the other.
        for (const Quantity &C : Body.Quantities)
          if (A.Step && A.Step->abs() == 1 && !B.Step && !C.Step && &B < &C)
            propose(eq(A.delta() * *A.Step, B.delta() + C.delta()));
      }
  }

  /// The numbers that the preconditions compare cells with.
  std::vector<Integer> limitsOfCells() {
    std::vector<Integer> Limits;
    for (Term Requires : clauses(&acsl::Behavior::Requires, std::nullopt))
      walk({Requires}, [&](Term T) {
        if (T.op() == Op::Le && T.operand(0).op() == Op::Access)
          for (const Integer &N :
               {*T.operand(1).number(), *T.operand(1).number() + 1})
            if (!llvm::is_contained(Limits, N))
              Limits.push_back(N);
        return true;
      });
    return Limits;
  }

  /// A total grows by at most its largest addend in each round.
  void addSums() {
    if (!Counter)
      return;
    Term Rounds = rounds();
    for (const Quantity &Q : Body.Quantities) {
      if (Q.Step)
        continue;
      for (Term Addend : Q.Addends) {
        if (!Body.varies(Addend) && !Addend.number())
          propose(eq(Q.delta(), Rounds * Addend));
        Range Values = Addend.range();
        std::vector<Integer> Limits;
        if (!Addend.number())
          Limits = limitsOfCells();
        if (Values.Low && Values.High)
          Limits.insert(Limits.end(), {*Values.Low, *Values.High});
        for (const Integer &Limit : Limits)
          propose(Limit > 0 ? Q.delta() <= Rounds * Limit
                            : Q.delta() >= Rounds * Limit);
      }
    }
  }

  /// For each string that the loop walks: its length, and how much is behind.
  std::vector<std::pair<Term, Term>> strings() {
    std::vector<std::pair<Term, Term>> Walks;
    const Cell &Character = L.Types.cellOf(L.Context.CharTy);
    if (!L.Found.Planes.contains({Plane::Content, &Character}))
      return Walks;
    Term M = L.Mem->variableOf({Plane::Content, &Character});
    walk(Body.Tests, [&](Term T) {
      if (T.op() != Op::Access || T.operand(0).op() != Op::Access ||
          T.operand(0).operand(0) != M || !Body.isExpressible(T) ||
          !Body.varies(T.operand(1)))
        return true;
      Term Object = Body.onEntry(T.operand(0).operand(1)), Index = T.operand(1);
      // The string starts where the walk does, or where its pointer points.
      TermList Starts = {Body.onEntry(Index)};
      for (unsigned I = 0; Index.op() == Op::Add && I < Index.size(); ++I)
        if (Term Part = Index.operand(I);
            Part.isConstant() && !Part.range().Low)
          Starts.insert(Starts.begin(), Body.onEntry(Part));
      for (Term Start : Starts)
        Walks.emplace_back(
            L.Logic.stringLength(
                [&](Plane P) { return Body.onEntry(L.Mem->variableOf(P)); },
                {{Object, Start}, L.Context.CharTy}),
            Index - Start);
      return true;
    });
    return Walks;
  }

  void addStrings() {
    for (auto [Length, Passed] : strings())
      propose(Passed <= Length);
  }

  /// That \p Claim held in each round so far.
  void proposeOfEachRound(Term Claim) {
    if (!Counter || !Body.isExpressible(Claim))
      return;
    Term K = Code.variable("k");
    if (Counter->Step->abs() != 1) {
      if (Term Then = Body.after(Claim, K); Then != Claim)
        propose(forall({K}, implies(K >= 0 && K < rounds(), Then)));
      return;
    }
    Term Round = (K - Counter->OnEntry) * *Counter->Step;
    Term Past = *Counter->Step > 0 ? Counter->OnEntry <= K && K < Counter->Now
                                   : Counter->Now < K && K <= Counter->OnEntry;
    if (Term Then = Body.after(Claim, Round); Then != Claim)
      propose(forall({K}, implies(Past, Then)));
  }

  void addVisited() {
    for (Term Test : Body.Tests) {
      if (!readsMovingCell(Test))
        continue;
      proposeOfEachRound(Test);
      // The best element so far is no worse than the first.
      walk({Test}, [&](Term T) {
        if (T.op() == Op::Access && T.sort() == Sort::Int && Counter &&
            Body.varies(T.operand(1)) &&
            !mentions(T, [&](Term Part) { return Part == Counter->Now; }))
          propose(T <= Body.onEntry(T)), propose(T >= Body.onEntry(T));
        return T.op() != Op::Access;
      });
      // Where a tie replaces the best so far, the earlier ones may equal it.
      bool Negated = Test.op() == Op::Not;
      if (Term Atom = Negated ? Test.operand(0) : Test; Atom.op() == Op::Le)
        proposeOfEachRound(Negated ? Atom.operand(0) >= Atom.operand(1)
                                   : Atom.operand(0) <= Atom.operand(1) + 1);
    }
  }

  /// A search that halves its range has ruled out what lies behind each limit.
  void addExcluded() {
    if (Counter)
      return;
    Term K = Code.variable("k");
    for (Term Test : Body.Tests) {
      TermList Probes;
      walk({Test}, [&](Term T) {
        if (T.op() == Op::Access && T.sort() == Sort::Int &&
            Body.varies(T.operand(1)))
          Probes.push_back(T);
        return T.op() != Op::Access;
      });
      if (Probes.size() != 1)
        continue;
      for (const Quantity &Q : Body.Quantities) {
        Term Index = Probes[0].operand(1), First = Code.number(0);
        for (unsigned I = 0; Index.op() == Op::Add && I < Index.size(); ++I)
          if (Term Part = Index.operand(I);
              !Q.isPointer() && Part.isConstant() && !Part.range().Low)
            First = Part;
        Term Claim =
            replaced(Test, {Probes[0]}, {Probes[0].operand(0)[First + K]});
        for (Term Behind :
             {Q.OnEntry <= K && K < Q.Now, Q.Now <= K && K < Q.OnEntry,
              Q.Now < K && K <= Q.OnEntry})
          propose(forall({K}, implies(Behind, Claim)));
      }
    }
  }

  void addStores() {
    Term K = Code.variable("k");
    llvm::DenseMap<solver::Term, Term> Touched;
    for (const Iteration::Store &S : Body.Stores) {
      if (!Body.isSteady(S.Object) || !Body.isExpressible(S.Index))
        continue;
      Term M = L.Mem->variableOf(S.Into), Old = Body.onEntry(M);
      Term Row = M[S.Object], First = Body.onEntry(S.Index);
      if (!Body.varies(S.Index)) {
        if (S.Into.P == Plane::Initialized)
          propose(Row[S.Index]);
        continue;
      }
      // A histogram's cells grow by at most one step in each round.
      if (Counter && S.Into.P == Plane::Content && readsMovingCell(S.Index))
        if (std::optional<Integer> Gain = (S.Element - Row[S.Index]).number();
            Gain > Integer(0))
          propose(
              forall({K}, Old[S.Object][K] <= Row[K] &&
                              Row[K] <= Old[S.Object][K] + rounds() * *Gain));
      std::optional<Integer> Step = (Body.after(S.Index, Code.number(1)) -
                                     Body.after(S.Index, Code.number(0)))
                                        .number();
      bool Falls = Step && *Step < 0;
      Term Behind =
          Falls ? S.Index < K && K <= First : First <= K && K < S.Index;
      if (S.Into.P == Plane::Initialized) {
        propose(forall({K}, implies(Behind, Row[K])));
        continue;
      }
      Term &AnyBehind = Touched[Row.id()];
      AnyBehind = AnyBehind ? AnyBehind || Behind : Behind;
      propose(forall({K}, AnyBehind || eq(Row[K], Old[S.Object][K])));
      proposeOfEachRound(eq(Row[S.Index], substitute(S.Element, {M}, {Old})));
      proposeOfEachRound(eq(Row[S.Index], S.Element));
      if (S.Into.Of->IsCharacter && S.Element.op() != Op::Number)
        propose(forall({K}, implies(Behind, ne(Row[K], 0))));
      // A filter stores only what passed a test.
      if (S.Element.op() == Op::Access && Step == Integer(0))
        for (Term Test : Body.Tests)
          if (Term Kept = replaced(Test, {S.Element}, {Row[K]}); Kept != Test)
            propose(forall({K}, implies(Behind, Kept)));
    }
  }

  /// The conjuncts of the function's clauses, over the variables of its body.
  TermList clauses(std::vector<acsl::Clause> acsl::Behavior::*Kind,
                   std::optional<Operand> Result) {
    TermList Claims;
    const BoundContract &Own = L.Claims->Own;
    if (L.Active->Caller || !Own.Clauses)
      return Claims;
    for (const acsl::Behavior &B : Own.Clauses->Behaviors)
      for (const acsl::Clause &C : B.*Kind) {
        try {
          Term Applies = Kind == &acsl::Behavior::Assumes
                             ? Code.truth(true)
                             : L.Claims->applies(Own, B);
          for (auto [Source, Claim] :
               Translator(L.Logic, L.Claims->after(Own, Result))
                   .conjuncts(*C.Body))
            Claims.push_back(implies(Applies, Claim));
        } catch (Refusal &) {
          // It speaks of a result, and none was proposed.
        }
      }
    return Claims;
  }

  /// The integer parameters that limit the loop, each with how far it has got.
  std::vector<std::pair<Term, Term>> limits() {
    std::vector<std::pair<Term, Term>> Limits;
    TermList Slacks = slacks();
    for (auto [P, Argument] :
         llvm::zip(L.Active->Function->parameters(), L.Active->Arguments)) {
      std::optional<Place> Local = L.Scope->find(*P);
      if (!Counter || !Local || !Local->InRegister ||
          Argument.Scalar.size() != 1)
        continue;
      Term Given = Argument.Scalar[0], Own = Local->InRegister->Parts[0];
      if (Frame.changes(Own))
        Limits.emplace_back(Given, Given - Own);
      else if (Counter->isPointer())
        Limits.emplace_back(Given, rounds());
      else if (llvm::any_of(Slacks, [&](Term S) {
                 return coefficientOf(S, Own) > Integer(0);
               }))
        for (Term Reached : {Counter->Now, Counter->Now + 1, Counter->Now - 1})
          Limits.emplace_back(Given, Reached);
    }
    return Limits;
  }

  /// A postcondition, with a variable for the result and the counter for a
  /// limit.
  void addFromContract() {
    if (L.Active->Caller)
      return;
    clang::QualType Returned = L.Active->Function->getReturnType();
    std::vector<std::optional<Operand>> Results = {std::nullopt};
    if (L.Active->ResultPlace)
      Results[0] = Operand{{}, L.Active->ResultPlace};
    for (const Quantity &Q : Body.Quantities)
      if (Q.Source && Returned->isScalarType() &&
          Q.isPointer() == Returned->isPointerType())
        Results.push_back(Operand{
            L.Cells.decode(Q.Source->Parts, Q.Source->Decl->getType())});
    TermList Claims = clauses(&acsl::Behavior::Assumes, std::nullopt);
    for (const std::optional<Operand> &Result : Results)
      Claims.append(clauses(&acsl::Behavior::Ensures, Result));
    for (Term Claim : Claims) {
      for (auto [Limit, Reached] : limits())
        if (Term Partial = substitute(Claim, {Limit}, {Reached});
            Partial != Claim)
          propose(Partial);
      propose(Claim);
    }
    for (Term Claim : Claims)
      walk({Claim}, [&](Term Part) {
        if (Part.op() == Op::Forall && Counter)
          proposeSoFar(Part);
        return Part.op() != Op::Forall && Part.sort() == Sort::Bool;
      });
  }

  /// That the formula holds where the counters have been.
  void proposeSoFar(Term Universal) {
    TermList Variables;
    for (unsigned I = 0; I + 1 < Universal.size(); ++I)
      Variables.push_back(Universal.operand(I));
    for (Term K : Variables) {
      if (K.sort() != Sort::Int)
        continue;
      TermList Passed;
      for (const Quantity &Q : Body.Quantities)
        if (Q.Step && Q.Step->abs() == 1 && !Q.isPointer())
          Passed.push_back(*Q.Step > 0 ? K < Q.Now : K > Q.Now);
      TermList Ways = {Passed.empty() ? K < rounds() : Code.any(Passed)};
      if (*Counter->Step < 0 && !Counter->isPointer())
        Ways.push_back(K >= Counter->Now);
      for (Term Way : Ways)
        propose(forall(Variables,
                       implies(Way, Universal.operand(Variables.size()))));
    }
  }

  Lowering &L;
  Program &Code;
  const LoopFrame &Frame;
  Iteration Body;
  /// The first quantity that moves by 1 in every round, or else by any one
  /// step.
  const Quantity *Counter = nullptr;
  TermList Proposed;
};

/// Registers a guess, and returns a check of it that nothing else relies on.
Check addGuess(Lowering &L, const CutLoop &Loop, Guess::Kind Kind,
               Term Formula) {
  L.Out.Guesses.push_back(
      {Kind, L.Code.declare("guess", Sort::Bool),
       static_cast<unsigned>(Loop.Head), Loop.Location,
       L.Opts.Suggest && !L.Active->Caller ? spell(L, Formula) : ""});
  bool IsVariant = Kind == Guess::Variant;
  Check What{IsVariant ? ObligationKind::Termination
                       : ObligationKind::Invariant,
             Loop.Location,
             {},
             IsVariant ? "an inferred variant decreases"
                       : "an inferred invariant holds",
             "an inferred annotation can be false",
             {},
             /*ThenAssumed=*/false};
  What.Guess = L.Out.Guesses.size() - 1;
  return What;
}

} // namespace

void guessInvariants(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame) {
  for (Term Claim : Guesser(L, Loop, Frame).invariants()) {
    Check What = addGuess(L, Loop, Guess::Invariant, Claim);
    L.Code.moveTo(Loop.Before);
    L.require(Claim, What);
    L.Code.moveTo(Loop.Head);
    L.Code.assume(implies(L.Out.Guesses.back().Enabled, Claim));
    L.Code.moveTo(Loop.Latch);
    L.require(Claim, What);
  }
}

Term guessVariants(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame,
                   Term MustEnd) {
  TermList Flags;
  for (Term Measure : Guesser(L, Loop, Frame).variants()) {
    Check What = addGuess(L, Loop, Guess::Variant, Measure);
    L.Code.moveTo(Loop.Head);
    Term Before = L.Code.freeze(Measure);
    L.Code.moveTo(Loop.Latch);
    L.require(implies(MustEnd, Before >= 0 && Measure < Before), What);
    Flags.push_back(L.Out.Guesses.back().Enabled);
  }
  return L.Code.any(Flags);
}

} // namespace proviso::vcgen
