// Counterexamples are small, and name only what matters.
//
// RUN: not %verify -fno-caret-diagnostics %s 2>&1 | FileCheck %s
#include <string.h>

//@ requires \valid_read(a + (0 .. n-1)) && n == 3 && a[0] == 3 && a[1] == 1;
//@ ensures a[2] != 2;
void array(const int *a, int n, int unused) {}
// CHECK: note: counterexample: a = {3, 1, 2}{{(, n = 3)?$}}

/*@ requires valid_read_string(src) && strlen(src) == 2;
    ensures \result == 0; */
int text(const char *src) { return src[0] == 'a' && src[1] == 'b'; }
// CHECK: note: counterexample: src = "ab"{{$}}

struct stack {
  int top;
  int items[16];
};

//@ requires \valid(s) && 0 < s->top <= 16;
int peek(struct stack *s) { return s->items[s->top]; }
// CHECK: note: counterexample: s->top = 16{{$}}

/*@ requires n > 0 && \valid(a + (0 .. n-1)) && \valid(b + (0 .. n-1));
    ensures a[0] == 1; */
void overlap(int *a, int *b, int n) {
  a[0] = 1;
  b[0] = 2;
}
// CHECK: note: counterexample: a = {{{.*}}}, b = a
// CHECK: add 'requires \separated(a + (0 .. n-1), b + (0 .. n-1));'

//@ requires 0 <= lo && hi < n;
int midpoint(int lo, int hi, int n) {
  /*@ loop invariant 0 <= lo && hi < n;
      loop variant hi - lo; */
  while (lo <= hi)
    lo = (lo + hi) / 2 + 1;
  return lo;
}
// CHECK: error: signed addition can overflow in 'lo + hi'
// CHECK-NEXT: note: counterexample:
// CHECK-NEXT: note: in an iteration of this loop, where 'lo <= hi' is true
