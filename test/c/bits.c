// Masks, shifts, and bytes packed into words.
#include <stdint.h>

// EXPECT: big_endian proved
/*@ requires \valid_read(p + (0 .. 3));
    ensures \result == 16777216 * p[0] + 65536 * p[1] + 256 * p[2] + p[3]; */
uint32_t big_endian(const uint8_t *p) {
  return (uint32_t)p[0] << 24 | p[1] << 16 | p[2] << 8 | p[3];
}

// EXPECT: into_the_sign failed overflow
//@ requires \valid_read(p + (0 .. 1));
uint32_t into_the_sign(const uint8_t *p) { return p[0] << 24 | p[1]; }

// EXPECT: packed proved
/*@ requires kind < 8 && length < 32;
    ensures \result >> 5 == kind && (\result & 31) == length; */
uint8_t packed(unsigned kind, unsigned length) { return kind << 5 | length; }

// EXPECT: packed_overlapping failed postcondition
/*@ requires kind < 8 && length <= 32;
    ensures \result >> 5 == kind; */
uint8_t packed_overlapping(unsigned kind, unsigned length) { return kind << 5 | length; }

// EXPECT: swap_bytes proved
//@ ensures \result == x % 256 * 256 + x / 256;
uint16_t swap_bytes(uint16_t x) { return x << 8 | x >> 8; }

// EXPECT: with_field proved
/*@ requires field < 16;
    ensures (\result >> 4 & 15) == field && (\result & ~0xF0) == (word & ~0xF0); */
uint32_t with_field(uint32_t word, uint32_t field) { return (word & ~0xF0u) | field << 4; }

// EXPECT: set_bit proved
/*@ requires n < 32;
    ensures (\result >> n & 1) == 1 && \result >= word; */
uint32_t set_bit(uint32_t word, unsigned n) { return word | 1u << n; }

// EXPECT: clear_bit proved
/*@ requires n < 32;
    ensures (\result & 1 << n) == 0 && \result <= word; */
uint32_t clear_bit(uint32_t word, unsigned n) { return word & ~(1u << n); }

// EXPECT: toggle_bit failed postcondition
/*@ requires n < 32;
    ensures (\result >> n & 1) == 1; */
uint32_t toggle_bit(uint32_t word, unsigned n) { return word ^ 1u << n; }

// EXPECT: set_flag proved
//@ ensures (\result & 4) != 0 && (\result & 3) == (flags & 3);
unsigned set_flag(unsigned flags) { return flags | 4; }

// EXPECT: slot_of proved
/*@ requires size > 0;
    ensures \result < size; */
uint64_t slot_of(uint64_t hash, uint64_t size) { return hash & (size - 1); }

// EXPECT: lowest_bit_cleared proved
/*@ requires x > 0;
    ensures \result < x; */
uint32_t lowest_bit_cleared(uint32_t x) { return x & (x - 1); }

// EXPECT: exchanged proved
//@ ensures \result == b;
uint32_t exchanged(uint32_t a, uint32_t b) {
  a ^= b;
  b ^= a;
  return a ^ b;
}

// EXPECT: average proved
//@ ensures \result == (a + b) / 2;
uint32_t average(uint32_t a, uint32_t b) { return (a & b) + ((a ^ b) >> 1); }

// EXPECT: population proved
//@ ensures 0 <= \result <= 32;
int population(uint32_t x) {
  int count = 0;
  for (int i = 0; i < 32; i++)
    count += x >> i & 1;
  return count;
}

// EXPECT: top_bit proved
/*@ requires x != 0;
    ensures (x >> \result) == 1; */
int top_bit(unsigned x) { return 31 - __builtin_clz(x); }

// EXPECT: top_bit_of_zero failed precondition
//@ ensures \result >= 0;
int top_bit_of_zero(unsigned x) { return 31 - __builtin_clz(x); }

// EXPECT: counts proved
/*@ requires x == 0x1234500;
    ensures \result == 7 + 100 * 8 + 10000 * 0x01; */
int counts(unsigned x) {
  return __builtin_popcount(x) + 100 * __builtin_ctzl(x) + 10000 * (__builtin_bswap32(x) & 255);
}

// EXPECT: few_bits failed postcondition
//@ ensures \result < 16;
int few_bits(unsigned short x) { return __builtin_popcount(x); }
