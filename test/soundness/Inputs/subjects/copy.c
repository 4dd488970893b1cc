#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  CALL; UNCHANGED; assert(r == n); ALL(0, n, b[k] == (a[k] == v ? 0 : a[k]));)
#endif

/*@ requires n >= 0 && \valid(a + (0 .. n - 1)) && \valid(b + (0 .. n - 1));
    requires \separated(a + (0 .. n - 1), b + (0 .. n - 1));
    assigns b[0 .. n - 1];
    ensures \result == n;
    ensures \forall integer k; 0 <= k < n ==> b[k] == (a[k] == v ? 0 : a[k]); */
int subject(int *a, int *b, int n, int v) {
  int i;
  for (i = 0; i < n; i++)
    b[i] = a[i] == v ? 0 : a[i];
  return i;
}
