// Random stacks of formulas against brute force. Each formula is made twice: as
// a term, and as a function that computes it without the solver's help.

#include "test/solver/core/Fixture.h"

#include <functional>
#include <random>

namespace proviso::solver {
namespace {

/// Indices are taken modulo Cells, so that all worlds can be listed.
constexpr int Cells = 3, Lowest = -2, Highest = 2;

struct World {
  /// Three constants, then the bound variables.
  std::vector<std::int64_t> Integers;
  /// One bit for each cell.
  unsigned Array, Function;
};

struct Expression {
  Term T;
  std::function<std::int64_t(const World &)> Value;
};

std::int64_t remainderOf(std::int64_t N, std::int64_t D) {
  return (N % D + std::abs(D)) % D;
}

class RandomSearch : public Fixture {
protected:
  int pick(int Count) { return int(Random() % Count); }

  template <typename Function>
  Expression binary(Op O, Expression L, Expression R, Function F) {
    return {terms().make(O, {L.T, R.T}), [=](const World &W) -> std::int64_t {
              return F(L.Value(W), R.Value(W));
            }};
  }

  Expression literal(std::int64_t N) {
    return {number(N), [=](const World &) { return N; }};
  }

  Expression choice(Expression If, Expression Then, Expression Else) {
    return {ite(If.T, Then.T, Else.T), [=](const World &W) {
              return If.Value(W) ? Then.Value(W) : Else.Value(W);
            }};
  }

  Expression index(int Depth) {
    return binary(Op::Mod, term(Depth), literal(Cells), remainderOf);
  }

  Expression read(int Depth) {
    Expression At = index(Depth), Written = index(Depth), New = term(Depth);
    if (pick(3) == 0)
      return {call(F, {At.T}),
              [=](const World &W) { return W.Function >> At.Value(W) & 1; }};
    return {access(change(Bits, Written.T, New.T), At.T), [=](const World &W) {
              std::int64_t Cell = At.Value(W);
              return Cell == Written.Value(W) ? New.Value(W)
                                              : W.Array >> Cell & 1;
            }};
  }

  Expression term(int Depth) {
    if (Depth-- == 0) {
      int Which = pick(int(Integers.size()) + 1);
      if (Which == int(Integers.size()))
        return literal(pick(9) - 4);
      return {Integers[Which],
              [=](const World &W) { return W.Integers[Which]; }};
    }
    Expression L = term(Depth), R = term(pick(Depth + 1));
    Expression Factor = literal(pick(2) ? pick(7) + 1 : -pick(3) - 1);
    switch (pick(12)) {
    case 0:
      return binary(Op::Sub, L, R, std::minus());
    case 1:
      return binary(Op::Mul, L, Factor, std::multiplies());
    case 2:
      return binary(Op::Mod, L, Factor, remainderOf);
    case 3:
      return binary(Op::Div, L, Factor,
                    [](auto N, auto D) { return (N - remainderOf(N, D)) / D; });
    case 4:
      return choice(formula(Depth), L, R);
    case 5:
      return binary(Op::BitAnd, L, pick(2) ? R : Factor, std::bit_and());
    case 6:
      return pick(2) ? binary(Op::BitOr, L, R, std::bit_or())
                     : binary(Op::BitXor, L, R, std::bit_xor());
    case 7:
    case 8:
    case 9:
      return read(pick(Depth + 1));
    default:
      return binary(Op::Add, L, R, std::plus());
    }
  }

  Expression universal(int Depth) {
    Expression End = term(0);
    Term V = terms().variable("k", Sort::Int);
    Integers.push_back(V);
    Expression Body = formula(Depth);
    Integers.pop_back();
    return {forall({V}, implies(within(number(Lowest), V, End.T), Body.T)),
            [=](const World &W) {
              World Inner = W;
              Inner.Integers.push_back(Lowest);
              for (; Inner.Integers.back() < End.Value(W);
                   ++Inner.Integers.back())
                if (!Body.Value(Inner))
                  return false;
              return true;
            }};
  }

  Expression formula(int Depth) {
    if (Depth-- == 0) {
      Expression L = term(pick(2)), R = term(0);
      return pick(2) ? binary(Op::Eq, L, R, std::equal_to())
                     : binary(Op::Lt, L, R, std::less());
    }
    int Kind = pick(7);
    if (Kind == 0)
      return universal(Depth);
    Expression L = Kind < 3 ? term(Depth + 1) : formula(Depth);
    Expression R = Kind < 3 ? term(1) : formula(pick(Depth + 1));
    if (Kind == 1 || Kind == 4)
      return binary(Op::Implies, binary(Op::Eq, L, R, std::equal_to()),
                    formula(0), std::less_equal());
    if (Kind == 5)
      return binary(Op::And, L, R, std::logical_and());
    return binary(Kind == 2 ? Op::Le : Op::Implies, L, R, std::less_equal());
  }

  static std::vector<World> allWorlds() {
    std::vector<World> All;
    for (int P = Lowest; P <= Highest; ++P)
      for (int Q = Lowest; Q <= Highest; ++Q)
        for (int R = Lowest; R <= Highest; ++R)
          for (unsigned Both = 0; Both < 1U << 2 * Cells; ++Both)
            All.push_back({{P, Q, R}, Both >> Cells, Both % (1U << Cells)});
    return All;
  }

  std::mt19937 Random{1};
  /// Some bounds are ranges and some are formulas.
  TermList Integers{integer({Lowest, Highest}), integer({Lowest, {}}), X};
  Term Bits = terms().constant("bits", Row, {0, 1});
  Symbol F = terms().declare("f", std::vector{Sort::Int}, Sort::Int, {0, 1});
};

TEST_F(RandomSearch, AgreesWithBruteForceAcrossPushAndPop) {
  const char *Wanted = std::getenv("PROVISO_RANDOM_CHECKS");
  int Checks = Wanted ? std::atoi(Wanted) : 300, Unknown = 0;
  Solver Prover(terms());
  for (Term T : Integers)
    Prover.add(within(number(Lowest), T, number(Highest + 1)));
  std::vector<std::vector<World>> Stack{allWorlds()};
  for (int Check = 0; Check < Checks; ++Check) {
    while (Stack.size() > 1 &&
           (pick(8) < int(Stack.size()) || Stack.back().empty())) {
      Prover.pop();
      Stack.pop_back();
    }
    Expression Fact = formula(1 + pick(3)), Goal = formula(1 + pick(3));
    Prover.push();
    Prover.add(Fact.T, Role::Fact, Check);
    Stack.push_back(Stack.back());
    std::erase_if(Stack.back(), [&](const World &W) { return !Fact.Value(W); });
    bool IsValid = std::ranges::all_of(Stack.back(), Goal.Value);
    Answer Verdict = Prover.prove(Goal.T).Verdict;
    ASSERT_NE(Verdict, IsValid ? Answer::Sat : Answer::Unsat) << Check;
    Unknown += Verdict == Answer::Unknown;
  }
  EXPECT_LE(Unknown, Checks / 50);
}

} // namespace
} // namespace proviso::solver
