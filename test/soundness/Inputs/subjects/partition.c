#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  CALL; assert(0 <= r && r <= n); ALL(0, n, (k < r) == (a[k] < v));)
#endif

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures 0 <= \result <= n;
    ensures \forall integer k; 0 <= k < \result ==> a[k] < v;
    ensures \forall integer k; \result <= k < n ==> a[k] >= v; */
int subject(int *a, int *b, int n, int v) {
  int low = 0;
  /*@ loop invariant 0 <= low <= i <= n;
      loop invariant \forall integer k; 0 <= k < low ==> a[k] < v;
      loop invariant \forall integer k; low <= k < i ==> a[k] >= v;
      loop assigns i, low, a[0 .. n - 1];
      loop variant n - i; */
  for (int i = 0; i < n; i++) {
    int t = a[i];
    if (t < v) {
      a[i] = a[low];
      a[low++] = t;
    }
  }
  return low;
}
