#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  int sorted = 1; FOR(k, 1, n) sorted &= a[k - 1] <= a[k];
  if (sorted) { CALL; UNCHANGED; assert(0 <= r && r <= n); ALL(0, n, (k < r) == (a[k] < v)); })
#endif

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    requires \forall integer j, k; 0 <= j <= k < n ==> a[j] <= a[k];
    assigns \nothing;
    ensures 0 <= \result <= n;
    ensures \forall integer k; 0 <= k < \result ==> a[k] < v;
    ensures \forall integer k; \result <= k < n ==> a[k] >= v; */
int subject(int *a, int *b, int n, int v) {
  int lo = 0, hi = n;
  /*@ loop invariant 0 <= lo <= hi <= n;
      loop invariant \forall integer k; 0 <= k < lo ==> a[k] < v;
      loop invariant \forall integer k; hi <= k < n ==> a[k] >= v;
      loop variant hi - lo; */
  while (lo < hi) {
    int mid = lo + (hi - lo) / 2;
    if (a[mid] < v)
      lo = mid + 1;
    else
      hi = mid;
  }
  return lo;
}
