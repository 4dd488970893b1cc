#include "proviso/Solver.h"
#include "solver/terms/Builder.h"

#include <gtest/gtest.h>

namespace proviso::solver {
namespace {

class Views : public testing::Test {
protected:
  Term view(Term Array, Term Start, Term Length) {
    return Arena.make(Op::View, {Array, Start, Length});
  }
  Term concat(Term First, Term Second) {
    return Arena.make(Op::Concat, {First, Second});
  }
  Answer verdictOn(Term Premise, Term Claim) {
    Solver Engine(Arena);
    Engine.add(Premise);
    return Engine.prove(Claim).Verdict;
  }

  Terms Arena;
  Builder B{Arena};
  Sort Row = Arena.arraySort(Sort::Int, Sort::Int);
  Term Source = Arena.constant("a", Row), Target = Arena.constant("b", Row);
  Term I = Arena.constant("i", Sort::Int, {0, {}});
  Term N = Arena.constant("n", Sort::Int, {0, {}});
  Term X = Arena.constant("x", Sort::Int);
  Term Zero = B.number(0), One = B.number(1);
};

TEST_F(Views, SplitAtAnyInnerPoint) {
  Term Splits =
      B.eq(view(Source, X, N),
           concat(view(Source, X, I), view(Source, B.add(X, I), B.sub(N, I))));
  EXPECT_EQ(verdictOn(B.le(I, N), Splits), Answer::Unsat);
  EXPECT_EQ(verdictOn(Term::True, Splits), Answer::Sat);
}

TEST_F(Views, IgnoreWritesOutside) {
  Term Kept = B.eq(view(Arena.make(Op::Change, {Source, I, X}), Zero, N),
                   view(Source, Zero, N));
  EXPECT_EQ(verdictOn(B.le(N, I), Kept), Answer::Unsat);
  EXPECT_EQ(verdictOn(B.lt(I, N), Kept), Answer::Sat);
}

TEST_F(Views, CarryEquationsToCells) {
  Term Copied = B.eq(view(Target, X, N), view(Source, Zero, N));
  Term Same = B.eq(B.access(Target, B.add(X, I)), B.access(Source, I));
  EXPECT_EQ(verdictOn(B.both(Copied, B.lt(I, N)), Same), Answer::Unsat);
  EXPECT_EQ(verdictOn(B.both(Copied, B.le(I, N)), Same), Answer::Sat);
}

TEST_F(Views, CarryOrderToCells) {
  Term Sorted = Arena.make(Op::Sorted, {view(Source, Zero, N)});
  Term Premise = B.both(Sorted, B.lt(I, N));
  Term First = B.access(Source, Zero), Other = B.access(Source, I);
  EXPECT_EQ(verdictOn(Premise, B.le(First, Other)), Answer::Unsat);
  EXPECT_EQ(verdictOn(Premise, B.le(Other, First)), Answer::Sat);
}

TEST_F(Views, CarryQuantifiedFacts) {
  auto Positive = [&](Term Array, Term Length) {
    Term K = Arena.variable("k", Sort::Int, {0, {}});
    return Arena.bind(
        Op::Forall, {&K, 1},
        B.implies(B.lt(K, Length), B.lt(Zero, B.access(Array, K))));
  };
  Term Longer = B.add(N, One);
  Term Premise =
      B.both(Positive(Source, N),
             B.eq(view(Target, Zero, Longer),
                  concat(Arena.make(Op::Unit, {X}), view(Source, Zero, N))));
  EXPECT_EQ(verdictOn(B.both(Premise, B.lt(Zero, X)), Positive(Target, Longer)),
            Answer::Unsat);
  EXPECT_EQ(verdictOn(Premise, Positive(Target, Longer)), Answer::Sat);
}

} // namespace
} // namespace proviso::solver
