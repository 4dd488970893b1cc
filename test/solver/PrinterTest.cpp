#include "solver/smtlib/Printer.h"
#include "solver/smtlib/Interpreter.h"
#include "solver/terms/Builder.h"
#include "test/solver/support/BruteForce.h"
#include "test/solver/support/RandomFormulas.h"

#include <gtest/gtest.h>
#include <sstream>

namespace proviso::solver::test {
namespace {

TEST(Script, ReadsBackWithTheSameAnswer) {
  for (unsigned Seed = 0; Seed < 100; ++Seed) {
    Terms Arena;
    RandomFormulas Source(Arena, Seed, {.Quantifiers = true});
    Term Formula = Source.problem();
    std::istringstream Script(toScript(Arena, {&Formula, 1}));
    std::ostringstream Reply;
    ASSERT_TRUE(runScript(Script, Reply, {})) << Reply.str();
    Answer Truth = BruteForce(Arena, Source.constants()).decide(Formula);
    ASSERT_EQ(Reply.str(), Truth == Answer::Sat ? "sat\n" : "unsat\n")
        << Script.str();
  }
}

TEST(Script, ForgetsTheOrderOfDeclarations) {
  auto Print = [](bool Swapped) {
    Terms Arena;
    Builder B(Arena);
    Term X = Arena.constant(Swapped ? "y" : "x", Sort::Int);
    Term Y = Arena.constant(Swapped ? "x" : "y", Sort::Int);
    if (Swapped)
      std::swap(X, Y);
    Term Formula = B.either(B.lt(X, Y), B.eq(B.mul(X, Y), B.number(3)));
    return toScript(Arena, {&Formula, 1});
  };
  EXPECT_EQ(Print(false), Print(true));
}

TEST(Script, GrowsWithTheGraphOfATerm) {
  Terms Arena;
  Symbol F = Arena.declare("f", std::array{Sort::Int, Sort::Int}, Sort::Int);
  Term V = Arena.variable("v", Sort::Int), T = V;
  for (int Level = 0; Level < 100; ++Level)
    T = Arena.apply(F, std::array{T, T});
  Term Formula = Arena.bind(Op::Forall, {&V, 1}, Builder(Arena).le(T, V));
  EXPECT_LT(toScript(Arena, {&Formula, 1}).size(), 10000U);
  EXPECT_LT(toString(Arena, Formula).size(), 10000U);
}

TEST(Script, SaysNothingOfAnEndlessRecursion) {
  Terms Arena;
  Builder B(Arena);
  Symbol F = Arena.declare("tower", std::array{Sort::Int}, Sort::Int);
  Term N = Arena.variable("n", Sort::Int), One = B.number(1);
  Arena.define(F, {&N, 1}, B.add(Arena.apply(F, {&N, 1}), One));
  Term Formula = B.le(Arena.apply(F, {&One, 1}), One);
  std::istringstream Script(toScript(Arena, {&Formula, 1}));
  std::ostringstream Reply;
  runScript(Script, Reply, {});
  EXPECT_EQ(Reply.str(), "sat\n");
}

TEST(Infix, ReadsLikeC) {
  Terms Arena;
  Builder B(Arena);
  Term I = Arena.constant("i", Sort::Int), N = Arena.constant("n", Sort::Int);
  Term A = Arena.constant("a", Arena.arraySort(Sort::Int, Sort::Int));
  Term Inside = B.lt(I, N);
  Term Zero = B.eq(B.access(A, B.sub(I, B.number(1))), B.number(0));
  EXPECT_EQ(toString(Arena, B.both(Inside, B.negate(Zero))),
            "i < n && a[i - 1] != 0");
}

} // namespace
} // namespace proviso::solver::test
