#include "proviso/Solver.h"
#include "solver/terms/Builder.h"

#include <gtest/gtest.h>

namespace proviso::solver {
namespace {

class EvenNumbers : public testing::Test {
protected:
  Term even(Term T) { return Arena.apply(Even, {&T, 1}); }
  Term number(int Value) { return Arena.number(Value); }
  Term always(Term Body) { return Arena.bind(Op::Forall, {&N, 1}, Body); }
  void defineByStep(Term Premise, int Step) {
    Arena.defineInductive(
        Even,
        std::array{even(number(0)),
                   always(B.implies(Premise, even(B.add(N, number(Step)))))});
  }
  bool proves(Term Goal) {
    return Solver(Arena).prove(Goal).Verdict == Answer::Unsat;
  }

  Terms Arena;
  Builder B{Arena};
  Symbol Even = Arena.declare("even", std::array{Sort::Int}, Sort::Bool);
  Term N = Arena.variable("n", Sort::Int);
};

TEST_F(EvenNumbers, AreIntroducedByTheRules) {
  defineByStep(even(N), 2);
  EXPECT_TRUE(proves(even(number(4))));
  EXPECT_FALSE(proves(even(number(3))));
}

TEST_F(EvenNumbers, AreInverted) {
  defineByStep(even(N), 2);
  Term X = Arena.constant("x", Sort::Int, {1, {}});
  EXPECT_TRUE(proves(B.implies(even(X), even(B.sub(X, number(2))))));
  EXPECT_FALSE(proves(B.implies(even(X), even(B.sub(X, number(4))))));
}

TEST_F(EvenNumbers, HaveWhatTheRulesKeep) {
  defineByStep(even(N), 2);
  auto AreMultiplesOf = [&](int Divisor) {
    return always(
        B.implies(even(N), B.eq(B.mod(N, number(Divisor)), number(0))));
  };
  EXPECT_TRUE(proves(AreMultiplesOf(2)));
  EXPECT_FALSE(proves(AreMultiplesOf(4)));
}

TEST_F(EvenNumbers, MeanNothingIfAPremiseIsNegative) {
  defineByStep(B.negate(even(N)), 1);
  Result R = Solver(Arena).prove(even(number(0)));
  EXPECT_EQ(R.Verdict, Answer::Unknown);
}

} // namespace
} // namespace proviso::solver
