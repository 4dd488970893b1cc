// Formulas of the kinds that programs give rise to. Each valid one has a twin
// that must get a counterexample.

#include "test/solver/core/Fixture.h"

namespace proviso::solver {
namespace {

class Proving : public Fixture {
protected:
  Answer prove(Term Goal) { return Prover.prove(Goal).Verdict; }
  void expectOnlyFirst(Term Valid, Term Twin) {
    EXPECT_EQ(prove(Valid), Answer::Unsat);
    EXPECT_EQ(prove(Twin), Answer::Sat);
  }
  Integer shown(Term T) { return terms().valueOf(Prover.valueOf(T).value()); }
  Term sorted(Term Array, Term Length) {
    Term Guard = both(le(Zero, I), within(I, J, Length));
    return forall({I, J},
                  implies(Guard, le(access(Array, I), access(Array, J))));
  }

  Solver Prover{terms()};
};

TEST_F(Proving, MatchesModuloArithmetic) {
  Prover.add(
      forall({I}, implies(within(Zero, I, N), lt(Zero, access(A, add(X, I))))));
  Term Positive = lt(Zero, access(A, Y));
  expectOnlyFirst(implies(within(X, Y, add(X, N)), Positive),
                  implies(within(X, Y, add(add(X, N), One)), Positive));
}

TEST_F(Proving, InstantiatesAtAWrite) {
  Prover.add(forall(
      {I}, implies(within(Zero, I, N), lt(Zero, access(change(A, X, Y), I)))));
  expectOnlyFirst(implies(within(Zero, X, N), lt(Zero, Y)), lt(Zero, Y));
}

TEST_F(Proving, KeepsAnArraySorted) {
  Prover.add(both(sorted(A, N), lt(Zero, N)));
  Term Longer = sorted(change(A, N, X), add(N, One));
  expectOnlyFirst(implies(le(access(A, sub(N, One)), X), Longer), Longer);
}

TEST_F(Proving, ConfirmsAModelWithAHugeSortedArray) {
  Prover.add(both(sorted(A, N), within(Zero, X, N)));
  Prover.add(lt(access(A, Zero), access(A, X)));
  ASSERT_EQ(prove(lt(X, number(INT32_MAX))), Answer::Sat);
  EXPECT_GT(shown(N), INT32_MAX);
}

TEST_F(Proving, ReadsThroughALambda) {
  Term Source = terms().constant("b", Row);
  Term Copy = terms().bind(
      Op::Lambda, TermList{I},
      ite(within(Zero, I, N), access(Source, add(I, Y)), access(A, I)));
  Term Same = eq(access(Copy, X), access(Source, add(X, Y)));
  expectOnlyFirst(implies(within(Zero, X, N), Same), Same);
}

TEST_F(Proving, UsesASpecification) {
  Symbol Length = terms().declare("length", std::vector{Row}, Sort::Int);
  Term Text = terms().variable("s", Row), Own = call(Length, {Text});
  Term Clear = implies(within(Zero, I, Own), negate(eq(access(Text, I), Zero)));
  Term Ends = all(
      TermList{le(Zero, Own), eq(access(Text, Own), Zero), forall({I}, Clear)});
  Term Endless =
      forall({I}, either(lt(I, Zero), negate(eq(access(Text, I), Zero))));
  terms().specify(Length, TermList{Text},
                  either(Ends, both(eq(Own, number(-1)), Endless)));
  Prover.add(within(Zero, X, call(Length, {A})));
  Term Cut = call(Length, {change(A, X, Zero)});
  expectOnlyFirst(eq(Cut, X), eq(Cut, call(Length, {A})));
}

TEST_F(Proving, HoldsAModelToTheAxioms) {
  Symbol F = terms().declare("f", std::vector{Sort::Int}, Sort::Int);
  Term Step = eq(call(F, {I}), add(call(F, {sub(I, One)}), number(2)));
  Prover.add(eq(call(F, {Zero}), Zero), Role::Axiom);
  Prover.add(forall({I}, implies(lt(Zero, I), Step)), Role::Axiom);
  Term Third = call(F, {number(3)});
  expectOnlyFirst(eq(Third, number(6)), eq(Third, number(7)));
  EXPECT_EQ(shown(Third), 6);
  EXPECT_NE(prove(eq(call(F, {number(500)}), number(1000))), Answer::Sat);
}

TEST_F(Proving, RespectsTheRangeOfAnArrayVariable) {
  Term Bytes = terms().variable("m", Row, {0, 255});
  Symbol Small = terms().declare("small", std::vector{Row}, Sort::Bool);
  Prover.add(forall({Bytes}, call(Small, {Bytes})), Role::Lemma);
  Term Written = change(terms().constant("m", Row, {0, 255}), X, Y);
  expectOnlyFirst(implies(within(Zero, Y, number(256)), call(Small, {Written})),
                  call(Small, {Written}));
}

TEST_F(Proving, RefutesAClaimAboutAllArrays) {
  Term Any = terms().variable("m", Row);
  EXPECT_EQ(prove(forall({Any, I}, lt(access(Any, I), number(3)))),
            Answer::Sat);
}

TEST_F(Proving, KnowsBits) {
  Term P = integer({0, UINT32_MAX}), Q = integer({0, UINT32_MAX});
  auto Of = [&](Op O, Term L, Term R) { return terms().make(O, {L, R}); };
  expectOnlyFirst(le(Of(Op::BitAnd, P, Q), P), lt(Of(Op::BitAnd, P, Q), P));
  expectOnlyFirst(eq(Of(Op::BitXor, Of(Op::BitXor, P, Q), Q), P),
                  eq(Of(Op::BitOr, Of(Op::BitXor, P, Q), Q), P));
  Term High = Of(Op::BitAnd, P, number(0xF0));
  expectOnlyFirst(eq(mod(High, number(16)), Zero),
                  eq(mod(High, number(32)), Zero));
}

TEST_F(Proving, NamesOnlyTheLemmasThatItUsed) {
  Prover.add(le(X, Y), Role::Lemma, 1);
  Prover.add(eq(access(A, X), Zero), Role::Lemma, 2);
  Prover.add(either(le(Y, N), lt(Y, X)), Role::Lemma, 3);
  EXPECT_EQ(Prover.prove(le(X, N)).Support, (std::vector<unsigned>{1, 3}));
}

TEST_F(Proving, ForgetsWhatIsPopped) {
  Prover.add(le(X, Y));
  Prover.push();
  Prover.add(lt(Y, X));
  EXPECT_EQ(Prover.check().Verdict, Answer::Unsat);
  Prover.pop();
  EXPECT_EQ(Prover.check().Verdict, Answer::Sat);
}

TEST_F(Proving, WalksALongChainOfStates) {
  Term State = A;
  for (int Step = 0; Step < 300; ++Step)
    State = change(State, integer({1, {}}), number(Step));
  Term Kept = eq(access(State, X), access(A, X));
  expectOnlyFirst(implies(le(X, Zero), Kept), Kept);
}

} // namespace
} // namespace proviso::solver
