#include "test/solver/core/Fixture.h"

namespace proviso::solver {
namespace {

using NormalForm = Fixture;

TEST_F(NormalForm, MakesEqualSumsOneTerm) {
  EXPECT_EQ(sub(add(X, add(Y, X)), Y), mul(number(2), X));
  EXPECT_EQ(mul(add(X, One), sub(X, One)), sub(mul(X, X), One));
}

TEST_F(NormalForm, TightensComparisons) {
  EXPECT_EQ(lt(X, Y), negate(le(Y, X)));
  EXPECT_EQ(le(mul(number(2), X), number(5)), le(X, number(2)));
  EXPECT_EQ(eq(mul(number(2), X), number(5)), Term::False);
}

TEST_F(NormalForm, UsesRanges) {
  Term Byte = integer({0, 255});
  EXPECT_EQ(le(Byte, number(255)), Term::True);
  EXPECT_NE(le(Byte, number(254)), Term::True);
  EXPECT_EQ(mod(add(Byte, One), number(257)), add(Byte, One));
  EXPECT_NE(mod(add(Byte, One), number(256)), add(Byte, One));
}

TEST_F(NormalForm, LeavesDivisionByZeroOpen) {
  EXPECT_FALSE(terms().rangeOf(mod(X, integer({0, 5}))).Low);
  EXPECT_EQ(terms().opOf(div(One, Zero)), Op::Div);
}

TEST_F(NormalForm, ReadsPastEvidentlyOtherWrites) {
  Term Written = change(change(A, X, N), add(X, One), Y);
  EXPECT_EQ(access(Written, X), N);
  EXPECT_EQ(access(Written, sub(X, One)), access(A, sub(X, One)));
  EXPECT_EQ(terms().operandsOf(access(Written, Y))[0], Written);
}

TEST_F(NormalForm, IgnoresTheNamesOfBoundVariables) {
  EXPECT_EQ(forall({I}, le(access(A, I), X)), forall({J}, le(access(A, J), X)));
}

TEST_F(NormalForm, SubstitutesWithoutCapture) {
  Term Bounded = forall({I}, le(access(A, I), X));
  Term Bound = terms().operandsOf(Bounded)[0];
  Term Open = terms().substitute(Bounded, TermList{X}, TermList{Bound});
  EXPECT_EQ(terms().substitute(Open, TermList{Bound}, TermList{Y}),
            forall({I}, le(access(A, I), Y)));
}

TEST_F(NormalForm, SurvivesACopy) {
  Term Sum = add(X, Y);
  solver::Terms Copy(terms());
  EXPECT_EQ(Copy.make(Op::Add, {Y, X}), Sum);
  EXPECT_NE(Copy.operandsOf(Sum).data(), terms().operandsOf(Sum).data());
}

} // namespace
} // namespace proviso::solver
