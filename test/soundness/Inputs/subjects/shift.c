#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  if (n) { CALL; assert(r == old[0] && a[n - 1] == v); ALL(0, n - 1, a[k] == old[k + 1]); })
#endif

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \result == \old(a[0]) && a[n - 1] == v;
    ensures \forall integer k; 0 <= k < n - 1 ==> a[k] == \old(a[k + 1]); */
int subject(int *a, int *b, int n, int v) {
  int first = a[0];
  /*@ loop invariant 1 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i - 1 ==> a[k] == \at(a[k + 1], Pre);
      loop assigns i, a[0 .. i - 2];
      loop variant n - i; */
  for (int i = 1; i < n; i++)
    a[i - 1] = a[i];
  a[n - 1] = v;
  return first;
}
