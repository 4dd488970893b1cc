// Behaviors, frames, calls, recursion, exits and statement contracts.
// EXPECT: sign proved
// EXPECT: sign_with_a_gap failed behaviors
// EXPECT: bump proved
// EXPECT: bump_both failed assigns
// EXPECT: rewrites proved
// EXPECT: caller proved
// EXPECT: careless_caller failed precondition
// EXPECT: caller_of_unknown not-proved
// EXPECT: through_helper proved
// EXPECT: helper_overflows failed overflow
// EXPECT: down proved
// EXPECT: up failed termination
// EXPECT: quits proved
// EXPECT: quits_unannounced failed postcondition
// EXPECT: block proved
// EXPECT: block_too_wide failed assigns
// EXPECT: checks_without_assuming failed division
// EXPECT: loop_frame proved
// EXPECT: loop_frame_too_small failed assigns
// EXPECT: ordered proved
// EXPECT: unordered not-proved
#include <stdlib.h>

/*@ behavior up: assumes x > 0; ensures \result == 1;
    behavior rest: assumes x <= 0; ensures \result == 0;
    complete behaviors; disjoint behaviors; */
int sign(int x) { return x > 0; }

/*@ behavior up: assumes x > 0; ensures \result == 1;
    behavior down: assumes x < 0; ensures \result == 0;
    complete behaviors; */
int sign_with_a_gap(int x) { return x > 0; }

int a, b;
//@ requires a < 100; assigns a; ensures a == \old(a) + 1 && \result == a;
int bump(void) { return ++a; }
//@ requires a < 100; assigns a;
void bump_both(void) { b = ++a; }
//@ assigns \nothing;
void rewrites(void) { int old = a; a = old; }

//@ requires a == 0; assigns a; ensures a == 2 && b == \old(b);
void caller(void) { bump(); bump(); }
//@ requires a < 100;
void careless_caller(void) { bump(); bump(); }

void unknown(void);
//@ ensures b == \old(b);
void caller_of_unknown(void) { unknown(); }

static int twice(int x) { return 2 * x; }
//@ requires 0 <= x < 100; ensures \result == 4 * x;
int through_helper(int x) { return twice(twice(x)); }
//@ requires 0 <= x;
int helper_overflows(int x) { return twice(x); }

//@ requires n >= 0; decreases n; assigns \nothing; ensures \result == n;
int down(int n) { return n == 0 ? 0 : 1 + down(n - 1); }
//@ requires n >= 0; decreases n; assigns \nothing;
int up(int n) { return n == 0 ? 0 : up(n); }

//@ exits x < 0; ensures \result >= 0;
int quits(int x) { if (x < 0) exit(1); return x; }
//@ exits \false;
int quits_unannounced(int x) { if (x < 0) exit(1); return x; }

//@ requires \true;
void block(void) {
  //@ assigns a; ensures a == 1;
  { a = 1; }
}
//@ requires \true;
void block_too_wide(void) {
  //@ assigns a;
  { a = 1; b = 1; }
}

//@ requires n >= 0;
int checks_without_assuming(int n) {
  //@ check n != 0;
  return 1 / n;
}

// A `loop assigns` clause need not list local variables.
//@ requires n >= 0 && \valid(p + (0 .. n)); ensures p[n] == \old(p[n]);
void loop_frame(int *p, int n) {
  //@ loop invariant 0 <= i <= n; loop assigns p[0 .. i - 1]; loop variant n - i;
  for (int i = 0; i < n; i++) p[i] = 0;
}
//@ requires n >= 0 && \valid(p + (0 .. n));
void loop_frame_too_small(int *p, int n) {
  //@ loop invariant 0 <= i <= n; loop assigns i, p[1 .. n]; loop variant n - i;
  for (int i = 0; i < n; i++) p[i] = 0;
}

//@ requires a == 0 && b == 5; ensures \result == 6;
int ordered(void) { return bump() + b; }
//@ requires a == 0; ensures \result == 2;
int unordered(void) { return bump() + a; }
