#include <string.h>
#ifdef RUNNING
#include "../subjects.h"
static void check(int (*subject)(char *, char *)) {
  FOR(n, 0, 5) FOR(v, 1, 4) {
    char *a = exactly(n + 1), *b = exactly(n + 1);
    FOR(k, 0, n) a[k] = k + v;
    a[n] = 0;
    memset(b, 9, n + 1);
    assert(subject(a, b) == n);
    ALL(0, n + 1, b[k] == (k < n ? k + v : 0) && a[k] == b[k]);
  }
}
#endif

/*@ requires valid_read_string(a) && strlen(a) < 1000 && \valid(b + (0 .. strlen(a)));
    requires \separated(a + (0 .. strlen(a)), b + (0 .. strlen(a)));
    assigns b[0 .. strlen(a)];
    ensures \result == \old(strlen(a));
    ensures \forall integer k; 0 <= k <= \result ==> b[k] == a[k]; */
int subject(char *a, char *b) {
  int i = 0;
  /*@ loop invariant 0 <= i <= \at(strlen(a), Pre);
      loop invariant \forall integer k; 0 <= k < i ==> b[k] == a[k];
      loop assigns i, b[0 .. i - 1];
      loop variant \at(strlen(a), Pre) - i; */
  while (a[i] != 0) {
    b[i] = a[i];
    i++;
  }
  b[i] = 0;
  return i;
}
