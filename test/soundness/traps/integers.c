// Conversions and operators whose meaning is not the mathematical one.
// FLAGS: -w
// EXPECT: promoted_product not-proved
// EXPECT: enum_out_of_range not-proved
// EXPECT: one_bit_field not-proved
// EXPECT: field_promotes_to_int not-proved
// EXPECT: field_increment_wraps not-proved
// EXPECT: remainder_overflows not-proved
// EXPECT: negation not-proved
// EXPECT: shift_into_sign not-proved
// EXPECT: shift_by_long not-proved
// EXPECT: negative_shift not-proved
// EXPECT: shift_is_not_division not-proved
// EXPECT: remainder_sign not-proved
// EXPECT: compound_in_unsigned not-proved
// EXPECT: bool_is_not_truncation not-proved
// EXPECT: bool_decrement not-proved
// EXPECT: conditional_converts not-proved
// EXPECT: sizeof_evaluates_nothing not-proved
// EXPECT: sizeof_evaluates_a_bound not-proved
// EXPECT: folded_overflow not-proved
// EXPECT: folded_condition not-proved
// EXPECT: dead_value_divides not-proved
// EXPECT: times_zero_overflows not-proved
// EXPECT: elvis_evaluates_once not-proved
// EXPECT: wide not-proved
// EXPECT: bit_int not-proved
// EXPECT: case_is_converted not-proved
// EXPECT: builtin_wraps not-proved
// EXPECT: leading_zeros_of_zero not-proved
// EXPECT: builtin_abs not-proved
// EXPECT: assumes not-proved
// EXPECT: unreachable not-proved
// EXPECT: expects not-proved
// EXPECT: constant_p not-proved
// EXPECT: from_float not-proved

#include <limits.h>
enum colour { red, green };
struct flags { int one : 1; unsigned wide : 31; unsigned long big : 40; _Bool b : 1; };

/*@ requires \true; */
int promoted_product(unsigned short a, unsigned short b) { return (a * b) & 1; }
/*@ ensures \result <= 1; */
unsigned enum_out_of_range(enum colour c) { return c; }
/*@ ensures \result == 1; */
int one_bit_field(void) { struct flags f = {0}; return f.one = 1; }
/*@ requires \valid(f); ensures \result >= 0; */
long field_promotes_to_int(struct flags *f) { return f->wide - 1; }
/*@ requires \valid(f) && f->wide == 2147483647; */
void field_increment_wraps(struct flags *f) { f->wide += 1u; /*@ assert f->wide > 0; */ }
/*@ requires b != 0; */
int remainder_overflows(int a, int b) { return a % b; }
/*@ requires \true; */
int negation(int x) { return -x; }
/*@ requires x >= 0; */
int shift_into_sign(int x) { return (x & 1) << 31; }
/*@ requires 0 <= n < 64; */
unsigned shift_by_long(unsigned x, long n) { return x >> n; }
/*@ requires n < 32; */
unsigned negative_shift(unsigned x, int n) { x <<= n; return x; }
/*@ ensures \result == x / 2; */
int shift_is_not_division(int x) { return x >> 1; }
/*@ ensures \result >= 0; */
int remainder_sign(int x) { return x % 3; }
/*@ ensures \result == -2; */
int compound_in_unsigned(void) { int x = -6; x /= 3u; return x; }
/*@ ensures \result == 0; */
int bool_is_not_truncation(void) { _Bool b = 0; b += 256; return b; }
/*@ ensures \result == 0; */
int bool_decrement(void) { _Bool b = 1; b--; b--; return b; }
/*@ ensures \result < 0; */
long conditional_converts(int c) { return c ? -1 : 0u - 2; }
/*@ ensures \result == 1; */
int sizeof_evaluates_nothing(void) { int x = 0; (void)sizeof(x++); return x; }
/*@ ensures \result == 0; */
int sizeof_evaluates_a_bound(void) { int x = 1; (void)sizeof(int[x++]); return x - 1; }
/*@ ensures \result == 1; */
int folded_overflow(void) { return INT_MAX + 1 != 0; }
/*@ ensures \result == 1; */
int folded_condition(void) { if (1 << 40 || 1) return 1; return 1; }
/*@ ensures \result == 0; */
int dead_value_divides(int x) { (void)(1 / x); return 0; }
/*@ ensures \result == 0; */
int times_zero_overflows(int x) { return (x + 1) * 0; }
/*@ ensures \result == 2; */
int elvis_evaluates_once(void) { int x = 1; return x++ ?: 0; }
/*@ ensures \result == x; */
__int128 wide(__int128 x) { return (long)x; }
/*@ ensures \result == x; */
int bit_int(int x) { return (_BitInt(7))x; }
/*@ ensures \result == 0; */
int case_is_converted(unsigned x) { switch (x) { case -1: return 1; } return 0; }
/*@ ensures \result == a + b; */
int builtin_wraps(int a, int b) { int r; __builtin_add_overflow(a, b, &r); return r; }
/*@ ensures \result >= 0; */
int leading_zeros_of_zero(unsigned x) { return __builtin_clz(x); }
/*@ ensures \result >= 0; */
int builtin_abs(int x) { return __builtin_abs(x); }
/*@ ensures \result > 0; */
int assumes(int x) { __builtin_assume(x > 0); return x; }
/*@ ensures \result > 0; */
int unreachable(int x) { if (x <= 0) __builtin_unreachable(); return x; }
/*@ ensures \result == 1; */
int expects(int x) { return __builtin_expect(x, 1); }
/*@ ensures \result == 0; */
int constant_p(void) { int x = 3; return __builtin_constant_p(x); }
/*@ requires \true; */
int from_float(double d) { return d; }
