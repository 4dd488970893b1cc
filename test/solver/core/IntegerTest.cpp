#include "proviso/Integer.h"

#include <gtest/gtest.h>

namespace proviso::solver {
namespace {

/// Numbers on both sides of each change of representation.
std::vector<Integer> boundaries() {
  std::vector<Integer> All{0, 3, -7, 12};
  for (unsigned Bits : {1, 62, 63, 64, 125, 126, 127, 128, 200})
    for (int Offset : {-1, 0, 1})
      for (int Sign : {-1, 1})
        All.push_back((Integer::pow2(Bits) + Offset) * Sign);
  return All;
}

TEST(Integer, PrintsAndParses) {
  EXPECT_EQ(Integer::pow2(64).str(), "18446744073709551616");
  EXPECT_EQ((-Integer::pow2(128)).str(),
            "-340282366920938463463374607431768211456");
  for (const Integer &N : boundaries()) {
    EXPECT_EQ(Integer::parse(N.str()), N);
    EXPECT_EQ(Integer::parse(N.str()).hash(), N.hash());
  }
}

TEST(Integer, FitsSixtyFourBitsOnlyInRange) {
  EXPECT_EQ((-Integer::pow2(63)).toInt64(), INT64_MIN);
  EXPECT_FALSE(Integer::pow2(63).toInt64());
  EXPECT_EQ((Integer::pow2(200) - Integer::pow2(200) + 5).toInt64(), 5);
}

TEST(Integer, KeepsTheLawsAcrossRepresentations) {
  for (const Integer &A : boundaries())
    for (const Integer &B : boundaries()) {
      SCOPED_TRACE(A.str() + " and " + B.str());
      EXPECT_EQ(A + B - B, A);
      EXPECT_EQ(A < B, (A - B).sign() < 0);
      EXPECT_EQ((A & B) + (A & (-B - 1)), A);
      if (B == 0)
        continue;
      EXPECT_EQ((A * B).floorDiv(B), A);
      Integer Rest = A - A.floorDiv(B) * B;
      EXPECT_TRUE(Rest.abs() < B.abs() && Rest.sign() != -B.sign());
      EXPECT_TRUE(A.mod(B) >= 0 && A.mod(B) < B.abs());
      EXPECT_EQ(gcd(A, B) * lcm(A, B), (A * B).abs());
    }
}

} // namespace
} // namespace proviso::solver
