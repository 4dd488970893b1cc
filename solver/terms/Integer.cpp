#include "proviso/Integer.h"

#include <bit>
#include <cassert>
#include <cstring>
#include <gmp.h>
#include <numeric>

namespace proviso::solver {

static_assert(sizeof(mp_limb_t) == 8, "an inline number is two limbs");

static constexpr unsigned InlineBits = 126;

/// A read-only view of any Integer as GMP's number.
class Integer::Gmp {
public:
  explicit Gmp(const Integer &N) {
    if (N.isBig()) {
      Number = storage(N);
      return;
    }
    Wide Magnitude = N.High < 0 ? -N.wide() : N.wide();
    Limbs[0] = mp_limb_t(Magnitude);
    Limbs[1] = mp_limb_t(Magnitude >> 64);
    Number = mpz_roinit_n(View, Limbs, N.High < 0 ? -2 : 2);
  }
  Gmp(const Gmp &) = delete;
  mpz_srcptr get() const { return Number; }

  static mpz_ptr storage(const Integer &N) {
    return reinterpret_cast<mpz_ptr>(N.Low);
  }

  /// Takes \p Value over.
  static Integer adopt(mpz_ptr Value) {
    if (mpz_sizeinbase(Value, 2) <= InlineBits) {
      Wide Magnitude =
          Wide(mpz_getlimbn(Value, 1)) << 64 | mpz_getlimbn(Value, 0);
      Integer Small = fromWide(mpz_sgn(Value) < 0 ? -Magnitude : Magnitude);
      mpz_clear(Value);
      return Small;
    }
    Integer Big;
    Big.Low = reinterpret_cast<std::int64_t>(new __mpz_struct(*Value));
    Big.High = BigTag;
    return Big;
  }

private:
  mp_limb_t Limbs[2];
  mpz_t View;
  mpz_srcptr Number;
};

Integer Integer::fromWide(Wide Value) {
  Integer N;
  N.Low = std::int64_t(Value);
  N.High = std::int64_t(Value >> 64);
  return N;
}

void Integer::unshare() {
  auto *Copy = new __mpz_struct;
  mpz_init_set(Copy, Gmp::storage(*this));
  Low = reinterpret_cast<std::int64_t>(Copy);
}

void Integer::release() {
  mpz_clear(Gmp::storage(*this));
  delete Gmp::storage(*this);
}

int Integer::bigSign() const { return mpz_sgn(Gmp::storage(*this)); }

int Integer::compareBig(const Integer &A, const Integer &B) {
  return mpz_cmp(Gmp(A).get(), Gmp(B).get());
}

Integer Integer::compute(Operation O, const Integer &A, const Integer &B) {
  if (!A.isBig() && !B.isBig()) {
    Wide X = A.wide(), Y = B.wide(), Limit = Wide(1) << InlineBits;
    std::optional<Wide> Exact;
    if (O == Operation::Add)
      Exact = X + Y;
    else if (O == Operation::Subtract)
      Exact = X - Y;
    else if (O == Operation::And)
      Exact = X & Y;
    else if (O == Operation::FloorDivide)
      Exact = X / Y - (X % Y != 0 && (X < 0) != (Y < 0));
    else if (O == Operation::Multiply &&
             A.bitLength() + B.bitLength() <= InlineBits)
      Exact = X * Y;
    if (Exact && -Limit < *Exact && *Exact < Limit)
      return fromWide(*Exact);
  }
  // In the order of Operation.
  static constexpr void (*Functions[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
      mpz_add, mpz_sub, mpz_mul, mpz_fdiv_q, mpz_gcd, mpz_and};
  mpz_t Value;
  mpz_init(Value);
  Functions[unsigned(O)](Value, Gmp(A).get(), Gmp(B).get());
  return Gmp::adopt(Value);
}

Integer Integer::parse(std::string_view Decimal) {
  mpz_t Value;
  mpz_init_set_str(Value, std::string(Decimal).c_str(), 10);
  return Gmp::adopt(Value);
}

Integer Integer::pow2(unsigned Exponent) {
  if (Exponent < InlineBits)
    return fromWide(Wide(1) << Exponent);
  mpz_t Value;
  mpz_init(Value);
  mpz_setbit(Value, Exponent);
  return Gmp::adopt(Value);
}

std::string Integer::str() const {
  if (isWord())
    return std::to_string(Low);
  Gmp Value(*this);
  std::string Text(mpz_sizeinbase(Value.get(), 10) + 2, '\0');
  mpz_get_str(Text.data(), 10, Value.get());
  Text.resize(std::strlen(Text.c_str()));
  return Text;
}

unsigned Integer::bitLength() const {
  if (isBig())
    return mpz_sizeinbase(Gmp::storage(*this), 2);
  Wide Magnitude = High < 0 ? -wide() : wide();
  if (auto Top = std::uint64_t(Magnitude >> 64))
    return 64 + std::bit_width(Top);
  return std::bit_width(std::uint64_t(Magnitude));
}

std::size_t Integer::hash() const {
  std::uint64_t Bits = isBig()
                           ? mpz_fdiv_ui(Gmp::storage(*this), 4294967291U)
                           : std::uint64_t(Low) + std::uint64_t(High) * 7919;
  Bits *= 0x9E3779B97F4A7C15ULL;
  return Bits ^ Bits >> 32;
}

Integer Integer::floorDiv(const Integer &Divisor) const {
  assert(Divisor.sign() != 0 && "division by zero");
  if (isWord() && Divisor.isWord() && Divisor.Low != -1)
    return Low / Divisor.Low -
           (Low % Divisor.Low != 0 && (Low < 0) != (Divisor.Low < 0));
  return compute(Operation::FloorDivide, *this, Divisor);
}

Integer Integer::ceilDiv(const Integer &Divisor) const {
  return -(-*this).floorDiv(Divisor);
}

Integer Integer::euclideanDiv(const Integer &Divisor) const {
  return Divisor.sign() > 0 ? floorDiv(Divisor) : ceilDiv(Divisor);
}

Integer Integer::mod(const Integer &Divisor) const {
  return *this - euclideanDiv(Divisor) * Divisor;
}

Integer Integer::gcd(const Integer &Other) const {
  if (isWord() && Other.isWord() && Low != INT64_MIN && Other.Low != INT64_MIN)
    return std::gcd(Low, Other.Low);
  if (*this == 1 || Other == 1)
    return 1;
  return compute(Operation::Gcd, *this, Other);
}

Integer Integer::lcm(const Integer &Other) const {
  if (sign() == 0 || Other.sign() == 0)
    return 0;
  return (floorDiv(gcd(Other)) * Other).abs();
}

} // namespace proviso::solver
