// Callers rely on a promise of \initialized, so it cannot rest on the
// assumption that what a function is handed has a value.
// EXPECT: does_nothing failed postcondition
// EXPECT: misses_a_path failed postcondition
// EXPECT: misses_the_last not-proved
// EXPECT: behind_a_predicate not-proved
// EXPECT: was_given proved
// EXPECT: sets proved
// EXPECT: sets_all proved
// EXPECT: copies proved
// EXPECT: passes_on proved
// EXPECT: a_global proved
#include <string.h>

/*@ assigns \nothing; ensures \initialized(p); */
void does_nothing(int *p) {}

/*@ requires \valid(p); assigns *p; ensures \initialized(p); */
void misses_a_path(int *p, int x) {
  if (x)
    *p = x;
}

/*@ requires n > 0 && \valid(p + (0 .. n - 1));
    ensures \initialized(p + (0 .. n - 1)); */
void misses_the_last(int *p, int n) {
  for (int i = 0; i < n - 1; i++)
    p[i] = 0;
}

/*@ predicate ready(int *p) = \initialized(p); */
/*@ ensures ready(p); */
void behind_a_predicate(int *p) {}

/*@ requires \initialized(p); assigns \nothing; ensures \initialized(p); */
void was_given(int *p) {}

/*@ requires \valid(p) && \valid(q); assigns *p; ensures \initialized(p); */
void sets(int *p, int *q) { *p = *q; }

/*@ requires \valid(p + (0 .. n - 1));
    ensures \initialized(p + (0 .. n - 1)); */
void sets_all(int *p, int n) {
  for (int i = 0; i < n; i++)
    p[i] = 0;
}

struct Point {
  int x, y;
};

/*@ requires \valid(p) && \valid_read(q) && \valid(r + (0 .. 1));
    requires \separated(p, q, r + (0 .. 1));
    ensures \initialized(p) && \initialized(r + (0 .. 1)); */
int copies(struct Point *p, const struct Point *q, int *r, struct Point s) {
  struct Point t = *q;
  *p = s;
  memset(r, 0, 2 * sizeof(int));
  return t.x;
}

/*@ requires \valid(p) && \valid(q); ensures \initialized(p); */
void passes_on(int *p, int *q) { sets(p, q); }

int global;
/*@ ensures \initialized(\result); */
int *a_global(void) { return &global; }
