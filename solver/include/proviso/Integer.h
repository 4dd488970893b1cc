// Integers of any size. Two machine words hold them inline, so that SIZE_MAX
// and its neighbours cost no allocation; larger ones promote to GMP.

#ifndef PROVISO_INTEGER_H
#define PROVISO_INTEGER_H

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace proviso::solver {

class Integer {
public:
  Integer(std::int64_t Value = 0) : Low(Value), High(Value >> 63) {}
  Integer(const Integer &Other) : Low(Other.Low), High(Other.High) {
    if (isBig())
      unshare();
  }
  Integer(Integer &&Other) noexcept : Low(Other.Low), High(Other.High) {
    Other.High = 0;
  }
  Integer &operator=(Integer Other) noexcept {
    std::swap(Low, Other.Low);
    std::swap(High, Other.High);
    return *this;
  }
  ~Integer() {
    if (isBig())
      release();
  }

  /// \p Decimal is one or more digits, after an optional minus sign.
  static Integer parse(std::string_view Decimal);
  static Integer pow2(unsigned Exponent);

  std::string str() const;
  std::optional<std::int64_t> toInt64() const {
    return isWord() ? std::optional(Low) : std::nullopt;
  }
  int sign() const {
    if (isBig())
      return bigSign();
    return High < 0 ? -1 : (High | Low) != 0;
  }
  /// The number of binary digits of the absolute value; 0 for 0.
  unsigned bitLength() const;
  std::size_t hash() const;

  friend Integer operator+(const Integer &A, const Integer &B) {
    std::int64_t Sum;
    if (A.isWord() && B.isWord() && !__builtin_add_overflow(A.Low, B.Low, &Sum))
      return Sum;
    return compute(Operation::Add, A, B);
  }
  friend Integer operator-(const Integer &A, const Integer &B) {
    std::int64_t Rest;
    if (A.isWord() && B.isWord() &&
        !__builtin_sub_overflow(A.Low, B.Low, &Rest))
      return Rest;
    return compute(Operation::Subtract, A, B);
  }
  friend Integer operator*(const Integer &A, const Integer &B) {
    std::int64_t Product;
    if (A.isWord() && B.isWord() &&
        !__builtin_mul_overflow(A.Low, B.Low, &Product))
      return Product;
    return compute(Operation::Multiply, A, B);
  }
  Integer operator-() const { return Integer() - *this; }
  Integer &operator+=(const Integer &B) { return *this = *this + B; }
  Integer &operator-=(const Integer &B) { return *this = *this - B; }
  Integer &operator*=(const Integer &B) { return *this = *this * B; }

  /// Bit operations see two's complement of unbounded width.
  friend Integer operator&(const Integer &A, const Integer &B) {
    return compute(Operation::And, A, B);
  }
  friend Integer operator|(const Integer &A, const Integer &B) {
    return A + B - (A & B);
  }
  friend Integer operator^(const Integer &A, const Integer &B) {
    return A + B - (A & B) * 2;
  }

  friend bool operator==(const Integer &A, const Integer &B) {
    if (A.isBig() && B.isBig())
      return compareBig(A, B) == 0;
    return A.Low == B.Low && A.High == B.High;
  }
  friend std::strong_ordering operator<=>(const Integer &A, const Integer &B) {
    if (A.isBig() || B.isBig())
      return compareBig(A, B) <=> 0;
    return A.wide() <=> B.wide();
  }

  // No divisor may be zero. Each operation is both a member and a function.
  Integer floorDiv(const Integer &Divisor) const;
  Integer ceilDiv(const Integer &Divisor) const;
  /// Euclidean: the remainder lies in [0, |Divisor|).
  Integer mod(const Integer &Divisor) const;
  /// The quotient that goes with mod.
  Integer euclideanDiv(const Integer &Divisor) const;
  /// Never negative.
  Integer gcd(const Integer &Other) const;
  Integer lcm(const Integer &Other) const;
  Integer abs() const { return sign() < 0 ? -*this : *this; }

private:
  using Wide = __int128;
  enum class Operation : std::uint8_t {
    Add,
    Subtract,
    Multiply,
    FloorDivide,
    Gcd,
    And
  };
  class Gmp;
  static constexpr std::int64_t BigTag = INT64_MIN;

  bool isWord() const { return High == Low >> 63; }
  bool isBig() const { return High == BigTag; }
  Wide wide() const { return Wide(High) << 64 | std::uint64_t(Low); }
  static Integer fromWide(Wide Value);
  static Integer compute(Operation O, const Integer &A, const Integer &B);
  static int compareBig(const Integer &A, const Integer &B);
  int bigSign() const;
  void unshare();
  void release();

  /// A magnitude below 2^126 is inline, in two's complement. For any other,
  /// High is BigTag and Low points to GMP's number.
  std::int64_t Low, High;
};

inline Integer floorDiv(const Integer &A, const Integer &B) {
  return A.floorDiv(B);
}
inline Integer ceilDiv(const Integer &A, const Integer &B) {
  return A.ceilDiv(B);
}
inline Integer mod(const Integer &A, const Integer &B) { return A.mod(B); }
inline Integer gcd(const Integer &A, const Integer &B) { return A.gcd(B); }
inline Integer lcm(const Integer &A, const Integer &B) { return A.lcm(B); }
inline Integer abs(const Integer &A) { return A.abs(); }

} // namespace proviso::solver

#endif
