// Overflow, division, shifts and conversions.
// EXPECT: midpoint proved
// EXPECT: midpoint_by_sum failed overflow
// EXPECT: ratio proved
// EXPECT: ratio_by_zero failed division
// EXPECT: ratio_of_least failed overflow
// EXPECT: truncates proved
// EXPECT: floors failed postcondition
// EXPECT: bit proved
// EXPECT: bit_too_far failed shift
// EXPECT: wraps proved
// EXPECT: does_not_wrap failed postcondition
// EXPECT: counts_down proved
// EXPECT: counts_down_from_zero failed postcondition
// EXPECT: small_step proved
// EXPECT: nibble proved
// EXPECT: nibble_too_wide failed postcondition
// EXPECT: guarded_sum proved
// EXPECT: unguarded_sum failed postcondition

//@ requires 0 <= a <= b; ensures a <= \result <= b;
int midpoint(int a, int b) { return a + (b - a) / 2; }
//@ requires 0 <= a <= b;
int midpoint_by_sum(int a, int b) { return (a + b) / 2; }

//@ requires b > 0; ensures \result == a / b;
int ratio(int a, int b) { return a / b; }
//@ requires b >= 0;
int ratio_by_zero(int a, int b) { return a / b; }
//@ requires b != 0;
int ratio_of_least(int a, int b) { return a % b; }

//@ ensures \result == -3;
int truncates(void) { int x = -7; return x / 2; }
//@ ensures \result == -4;
int floors(void) { int x = -7; return x / 2; }

//@ requires n < 32; ensures \result > 0;
unsigned bit(unsigned n) { return 1u << n; }
//@ requires n <= 32;
unsigned bit_too_far(unsigned n) { return 1u << n; }

//@ ensures x == 4294967295 ==> \result == 0;
unsigned wraps(unsigned x) { return x + 1; }
//@ ensures \result > x;
unsigned does_not_wrap(unsigned x) { return x + 1; }

//@ ensures \result <= n;
unsigned counts_down(unsigned n) { if (n != 0) n--; return n; }
//@ ensures \result <= n;
unsigned counts_down_from_zero(unsigned n) { if (n != 1) n--; return n; }

// A character is promoted first, so this wraps and does not overflow.
//@ ensures c == 127 ==> \result == -128;
signed char small_step(signed char c) { return ++c; }

//@ ensures \result == x / 16 % 16;
unsigned nibble(unsigned x) { return (x >> 4) & 15; }
//@ ensures \result < 16;
unsigned nibble_too_wide(unsigned x) { return (x >> 4) & 31; }

//@ ensures \result == a + b || \result == 0;
int guarded_sum(int a, int b) { int s; return __builtin_add_overflow(a, b, &s) ? 0 : s; }
//@ ensures \result == a + b;
int unguarded_sum(int a, int b) { int s; __builtin_add_overflow(a, b, &s); return s; }
