// `suggest` offers the `requires` that mends a failure. Applied, they verify.
//
// RUN: not %verify %arg-suggest -fdiagnostics-parseable-fixits %s 2> %t.fixes
// RUN: FileCheck %s < %t.fixes
// RUN: %python %S/Inputs/apply_fixes.py %s %t.fixes > %t.c
// RUN: %verify %t.c 2>&1 | count 0

//@ assigns *p;
void increment(int *p) { *p = *p % 8 + 1; }
// CHECK: remark: 'increment' may need 'requires \valid(p);'

//@ requires n >= 0;
int last_zero(const int *a, int n) {
  /*@ loop invariant 0 <= i <= n;
      loop variant i; */
  for (int i = n; i > 0; i--)
    if (a[i - 1] == 0)
      return i - 1;
  return -1;
}
// CHECK: remark: 'last_zero' may need 'requires \valid_read(a + (0 .. n - 1));'

/*@ requires \valid(a) && \valid(b);
    ensures *a == 1; */
void both(int *a, int *b) {
  *a = 1;
  *b = 2;
}
// CHECK: remark: 'both' may need 'requires \separated(a, b);'

//@ assigns \nothing;
int triple(int x) { return 3 * x; }
// CHECK: remark: 'triple' may need 'requires -715827882 <= x <= 715827882;'

//@ assigns \nothing;
unsigned ratio(unsigned a, unsigned b) { return a / b; }
// CHECK: remark: 'ratio' may need 'requires b != 0;'
