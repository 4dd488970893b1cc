#ifdef RUNNING
#include "../subjects.h"
CHECK_ARRAYS(
  CALL; UNCHANGED; FOR(k, 0, n) r -= a[k] == v; assert(r == 0);)
#endif

/*@ logic integer count(int *a, integer n, int v) =
      n <= 0 ? 0 : count(a, n - 1, v) + (a[n - 1] == v ? 1 : 0); */

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures \result == count(a, n, v); */
int subject(int *a, int *b, int n, int v) {
  int found = 0;
  /*@ loop invariant 0 <= found <= i <= n;
      loop invariant found == count(a, i, v);
      loop variant n - i; */
  for (int i = 0; i < n; i++) {
    if (a[i] != v)
      continue;
    found = found + 1;
  }
  return found;
}
