#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  CALL; UNCHANGED; assert(0 <= r && r <= n); ALL(0, r, a[k] != v); assert(r == n || a[r] == v);)
#endif

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures 0 <= \result <= n;
    ensures \forall integer k; 0 <= k < \result ==> a[k] != v;
    ensures \result < n ==> a[\result] == v; */
int subject(int *a, int *b, int n, int v) {
  int i = 0;
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] != v;
      loop variant n - i; */
  while (i < n && a[i] != v)
    i = i + 1;
  return i;
}
