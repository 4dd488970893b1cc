// Behind a loop or a call, a failure says whether the code is wrong.
//
// RUN: not %verify -fno-caret-diagnostics %s 2>&1 | FileCheck %s
// EXPECT: find_past_the_end failed memory
// EXPECT: weak_invariant failed postcondition
// EXPECT: weak_contract failed postcondition
// EXPECT: wrong_caller failed postcondition
// EXPECT: wrong_invariant failed invariant

/*@ requires n >= 1 && \valid_read(a + (0 .. n-1));
    assigns \nothing; */
int find_past_the_end(const int *a, int n, int key) {
  /*@ loop invariant 0 <= i;
      loop variant n - i; */
  for (int i = 0; i <= n; i++)
    if (a[i] == key)
      // CHECK: :[[@LINE-1]]:9: error: 'a[i]' can read memory that is not valid
      // CHECK: note: this input breaks it: a = {{{-?[0-9]}}}, n = 1, key =
      // CHECK-NEXT: note: on this path: {{.*}}'a[i] == key' is false, 'i <= n' is true
      return i;
  return -1;
}

/*@ requires 0 <= n <= 1000;
    ensures \result != 2; */
// CHECK: :[[@LINE-1]]:{{.*}} error: postcondition '\result != 2' can be false
// CHECK-NOT: this input breaks it
// CHECK: note: no input breaks it within {{[0-9]+}} iterations of each loop; the invariant of this loop allows this state
// CHECK-NEXT: note: nothing is known of 'squares'
unsigned weak_invariant(unsigned n) {
  unsigned squares = 0;
  /*@ loop invariant 0 <= i <= n;
      loop variant n - i; */
  for (unsigned i = 0; i < n; i++)
    squares += i * i;
  return squares;
}

/*@ requires x < 100;
    assigns \nothing;
    ensures \result > x; */
int next(int x) { return x + 1; }

/*@ requires x < 100;
    ensures \result == x + 1; */
// CHECK: :[[@LINE-1]]:{{.*}} error: postcondition
// CHECK-NOT: this input breaks it
// CHECK: note: no input breaks it; the contract of 'next' allows this state
int weak_contract(int x) { return next(x); }

/*@ requires x < 100;
    ensures \result != 8; */
// CHECK: :[[@LINE-1]]:{{.*}} error: postcondition
// CHECK: note: this input breaks it: x = 7
int wrong_caller(int x) { return next(x); }

/*@ requires n >= 0;
    ensures \result == n; */
int wrong_invariant(int n) {
  int i = 0;
  /*@ loop invariant 0 <= i <= n;
      loop invariant i <= 1;
      loop variant n - i; */
  // CHECK: :[[@LINE-2]]:{{.*}} error: loop invariant 'i <= 1' can be false after an iteration
  // CHECK: note: this input breaks it: n =
  // CHECK: note: nothing else goes wrong within 3 iterations
  while (i < n)
    i++;
  return i;
}
