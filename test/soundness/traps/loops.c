// What only an inner loop changes, its outer loop changes too.
#include <stdlib.h>

// EXPECT: inner_writes failed postcondition
/*@ requires \valid(a + (0 .. 9)) && n > 0;
    ensures a[0] == \old(a[0]); */
void inner_writes(int *a, int n) {
  //@ loop invariant 0 <= i <= n;
  for (int i = 0; i < n; i++)
    //@ loop invariant 0 <= j <= 5;
    for (int j = 0; j < 5; j++)
      a[j] = 1;
}

// EXPECT: inner_writes_elsewhere proved
/*@ requires \valid(a + (0 .. 9)) && n > 0;
    ensures a[9] == \old(a[9]); */
void inner_writes_elsewhere(int *a, int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < 5; j++)
      a[j] = 1;
}

// EXPECT: innermost_writes failed postcondition
/*@ requires \valid(p) && n > 0;
    ensures *p == \old(*p); */
void innermost_writes(int *p, int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      for (int k = 0; k < n; k++)
        *p = 1;
}

// EXPECT: inner_frees not-proved
//@ requires n > 0;
int inner_frees(int n) {
  int *p = malloc(sizeof *p);
  if (!p)
    return 0;
  *p = 1;
  int *q = p;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      free(q);
      q = 0;
    }
  return *p;
}

void unknown(void);
int global;

// EXPECT: inner_calls not-proved
//@ ensures global == \old(global);
void inner_calls(int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      unknown();
}

// EXPECT: inner_writes_unlisted failed assigns
//@ requires \valid(p);
void inner_writes_unlisted(int *p, int n) {
  //@ loop assigns i;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      *p = 1;
}

// EXPECT: jumps_back not-proved
/*@ requires \valid(p) && n > 0;
    ensures *p == \old(*p); */
void jumps_back(int *p, int n) {
again:
  for (int j = 0; j < n; j++)
    *p = 1;
  if (--n > 0)
    goto again;
}
