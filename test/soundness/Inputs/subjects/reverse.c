#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  CALL; ALL(0, n, a[k] == old[n - 1 - k]);)
#endif

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]); */
int subject(int *a, int *b, int n, int v) {
  /*@ loop invariant 0 <= i <= n / 2;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] == \at(a[n - 1 - k], Pre);
      loop invariant \forall integer k; i <= k < n - i ==> a[k] == \at(a[k], Pre);
      loop invariant \forall integer k; n - i <= k < n ==> a[k] == \at(a[n - 1 - k], Pre);
      loop assigns i, a[0 .. n - 1];
      loop variant n - i; */
  for (int i = 0; i < n / 2; i++) {
    int t = a[i];
    a[i] = a[n - 1 - i];
    a[n - 1 - i] = t;
  }
  return 0;
}
