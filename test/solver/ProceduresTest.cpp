// Each procedure against brute force. As their fragments overlap, this also
// sets them against each other on the same formulas.

#include "solver/smtlib/Printer.h"
#include "test/solver/support/BruteForce.h"
#include "test/solver/support/RandomFormulas.h"

#include <gtest/gtest.h>

namespace proviso::solver::test {
namespace {

constexpr unsigned Seeds = 200;

struct Subject {
  const char *Name;
  std::optional<Procedure> Only;
  Language Allowed;
  /// The percentage of each answer that it has to find.
  unsigned Refutes = 100, Satisfies = 100;
};

class AgainstBruteForce : public testing::TestWithParam<Subject> {};

TEST_P(AgainstBruteForce, Agrees) {
  const Subject &Tested = GetParam();
  std::map<Answer, unsigned> Expected, Found;
  for (unsigned Seed = 0; Seed < Seeds; ++Seed) {
    Terms Arena;
    RandomFormulas Source(Arena, Seed, Tested.Allowed);
    Term Formula = Source.problem();
    Answer Truth = BruteForce(Arena, Source.constants()).decide(Formula);
    Solver Engine(Arena, {.Only = Tested.Only});
    Engine.add(Formula);
    Answer Given = Engine.check().Verdict;
    ASSERT_TRUE(Given == Truth || Given == Answer::Unknown)
        << "seed " << Seed << ": " << toString(Arena, Formula);
    ++Expected[Truth];
    ++Found[Given];
  }
  for (auto [Verdict, Share] : {std::pair(Answer::Unsat, Tested.Refutes),
                                std::pair(Answer::Sat, Tested.Satisfies)}) {
    EXPECT_GE(Expected[Verdict], Seeds / 10);
    EXPECT_GE(Found[Verdict] * 100, Expected[Verdict] * Share);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Procedures, AgainstBruteForce,
    testing::Values(Subject{"Shostak", Procedure::Shostak, {}},
                    Subject{"SupInf", Procedure::SupInf, {}, 70, 0},
                    Subject{"Cooper", Procedure::Cooper, {}, 95, 95},
                    Subject{"BoyerMoore", Procedure::BoyerMoore, {}, 70},
                    Subject{"CooperAlternating",
                            Procedure::Cooper,
                            {.Quantifiers = true},
                            90,
                            90},
                    Subject{"AllAlternating", {}, {.Quantifiers = true}},
                    Subject{"BoyerMooreProducts",
                            Procedure::BoyerMoore,
                            {.Products = true},
                            60,
                            95},
                    Subject{"AllProducts", {}, {.Products = true}, 95, 95},
                    Subject{
                        "Friedman", Procedure::Friedman, {.Sequences = true}}),
    [](const auto &Info) { return Info.param.Name; });

TEST(Bounds, HoldEverySolution) {
  unsigned Narrowed = 0;
  for (unsigned Seed = 0; Seed < Seeds; ++Seed) {
    Terms Arena;
    RandomFormulas Source(Arena, Seed, {});
    Term Formula = Source.problem(), T = Source.integer(2);
    Range Taken = BruteForce(Arena, Source.constants()).rangeOf(T, Formula);
    if (!Taken.Low)
      continue;
    Solver Engine(Arena);
    Engine.add(Formula);
    Range Bounds = Engine.boundsOf(T);
    ASSERT_TRUE(Bounds.Low && *Bounds.Low <= *Taken.Low) << "seed " << Seed;
    ASSERT_TRUE(Bounds.High && *Bounds.High >= *Taken.High) << "seed " << Seed;
    Narrowed += Bounds.High != Arena.rangeOf(T).High;
  }
  EXPECT_GT(Narrowed, 0U);
}

TEST(Supports, AreUnsatisfiableThemselves) {
  for (Procedure Only : {Procedure::SupInf, Procedure::BoyerMoore})
    for (unsigned Seed = 0; Seed < Seeds; ++Seed) {
      Terms Arena;
      RandomFormulas Source(Arena, Seed, {});
      Solver Engine(Arena, {.Only = Only, .Models = false});
      std::vector<Term> Formulas, Core;
      for (unsigned Label = 0; Label < 6; ++Label)
        Engine.add(Formulas.emplace_back(Source.formula(1)), Role::Fact, Label);
      Result R = Engine.check();
      if (R.Verdict != Answer::Unsat)
        continue;
      for (unsigned Label : R.Support)
        Core.push_back(Formulas[Label]);
      ASSERT_EQ(BruteForce(Arena, Source.constants())
                    .decide(Arena.make(Op::And, Core)),
                Answer::Unsat)
          << nameOf(Only) << ", seed " << Seed;
    }
}

} // namespace
} // namespace proviso::solver::test
