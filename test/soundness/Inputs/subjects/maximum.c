#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  if (n) { CALL; UNCHANGED; assert(0 <= r && r < n); ALL(0, n, a[k] <= a[r]); })
#endif

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures 0 <= \result < n;
    ensures \forall integer k; 0 <= k < n ==> a[k] <= a[\result]; */
int subject(int *a, int *b, int n, int v) {
  int best = 0;
  /*@ loop invariant 0 <= best < i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] <= a[best];
      loop assigns i, best;
      loop variant n - i; */
  for (int i = 1; i < n; i++)
    if (a[i] > a[best])
      best = i;
  return best;
}
