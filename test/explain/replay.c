// Each reproducer builds by itself, and fails as its counterexample says.
//
// RUN: rm -rf %t && not %verify -DLIMIT=3 %arg-replay=%t %s 2> /dev/null
// RUN: %python %S/Inputs/run_reproducers.py %t | FileCheck %s
//
// Nor is one written that would need a flag of its own.
// RUN: rm -rf %t && not %verify -DLIMIT=3 -funsigned-char %arg-replay=%t %s 2> /dev/null
// RUN: not ls %t/*.c
#include "Inputs/shapes.inc"
#include "Inputs/shapes.inc"
#include <stdlib.h>
#include <string.h>

int unverified(void) { return defined_elsewhere(1); }

// CHECK: a_overflow overflow: {{.*}}replay.c:[[@LINE+2]]:{{.*}} signed integer overflow
//@ requires x > 0;
int a_overflow(int x) { return x + LIMIT; }

// CHECK-NEXT: b_past_the_end memory: {{.*}}AddressSanitizer
//@ requires n > 0 && \valid(a + (0 .. n-1));
void b_past_the_end(int *a, int n) {
  /*@ loop invariant 0 <= i;
      loop variant n - i; */
  for (int i = 0; i <= n && i < 100; i++)
    a[i] = 0;
}

/*@ logic integer sum{L}(int *a, integer n) =
      n <= 0 ? 0 : sum(a, n - 1) + a[n - 1]; */

// CHECK-NEXT: c_old_and_logic postcondition: {{.*}} replayed: postcondition 'sum(a, 2) == \old(sum(a, 2))'
/*@ requires \valid(a + (0 .. 1));
    ensures sum(a, 2) == \old(sum(a, 2)); */
void c_old_and_logic(int *a) { a[0] = a[1]; }

// CHECK-NEXT: d_quantifier postcondition: {{.*}} replayed:
/*@ requires \valid(a + (0 .. 2)) && a[0] <= a[1];
    ensures \forall integer i, j; 0 <= i <= j < 3 ==> a[i] <= a[j]; */
void d_quantifier(int *a) {}

// CHECK-NEXT: e_list postcondition: {{.*}} replayed:
/*@ requires \valid(a + (0 .. 1));
    ensures \seq(a, 2) == \old([| a[1], a[0] |]); */
void e_list(int *a) { a[0] = a[1]; }

// CHECK-NEXT: f_assertion assertion: {{.*}} replayed: assertion 'v != 5'
//@ requires \valid(n) && \valid(n->next);
void f_assertion(struct node *n) {
  int v = n->next->value;
  //@ assert v != 5;
}

int total;

// CHECK-NEXT: g_assigns assigns: {{.*}} replayed: 'total' can write
//@ assigns \nothing;
void g_assigns(void) { total = 0; }

// CHECK-NEXT: h_out_of_memory memory: {{.*}} null pointer
//@ requires \true;
void h_out_of_memory(void) {
  int *p = malloc(sizeof *p);
  *p = 1;
  free(p);
}

//@ requires x != 4;
void callee(int x) {}

// CHECK-NEXT: i_call precondition: {{.*}} replayed: precondition
//@ requires 0 <= x < 100;
void i_call(int x) { callee(x * 2); }

struct pair { int first, second; };

// CHECK-NEXT: i_member memory: {{.*}} replayed: 'p->second' can lie outside any object
//@ requires p != \null;
int *i_member(struct pair *p) { return &p->second; }

// CHECK-NEXT: i_onto_itself precondition: replayed: the ranges of 'memcpy' overlap
//@ requires \valid(a + (0 .. 7));
void i_onto_itself(char *a) { memcpy(a, a, 8); }

// No sanitizer of the two sees these, so nothing is written.
// CHECK-NOT: j_
//@ requires \true;
int j_uninitialized(int x) {
  int y;
  if (x)
    y = 1;
  return y;
}

int counter;
static int next(void) { return counter++; }
static int second(int a, int b) { return b; }
//@ requires counter == 0;
int j_order(void) { return second(next(), next()); }
