#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  int same = 1; FOR(k, 0, n) same &= a[k] == b[k]; CALL; UNCHANGED; assert(!r == !same);)
#endif

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1)) && \valid_read(b + (0 .. n - 1));
    decreases n;
    assigns \nothing;
    ensures \result != 0 <==> \forall integer k; 0 <= k < n ==> a[k] == b[k]; */
int subject(int *a, int *b, int n, int v) {
  if (n == 0)
    return 1;
  return a[n - 1] == b[n - 1] && subject(a, b, n - 1, v);
}
