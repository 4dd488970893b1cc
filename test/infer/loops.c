// Loops that have no annotation, or too few.
// EXPECT: fill proved
// EXPECT: fill_short not-proved
// EXPECT: copy proved
// EXPECT: walk proved
// EXPECT: find proved
// EXPECT: find_skipping not-proved
// EXPECT: largest proved
// EXPECT: where_largest proved
// EXPECT: total proved
// EXPECT: total_unbounded not-proved
// EXPECT: length proved
// EXPECT: string_copy proved
// EXPECT: reverse proved
// EXPECT: grid proved
// EXPECT: grid_too_wide not-proved
// EXPECT: halves proved
// EXPECT: local_table proved
// EXPECT: local_table_half not-proved
// EXPECT: too_few proved
// EXPECT: positives proved
// EXPECT: counts_down proved
// EXPECT: increments proved
// EXPECT: bubble proved
// EXPECT: never_ends not-proved
#include <string.h>

/*@ requires \valid(a + (0 .. n - 1)); assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == k % 7; */
void fill(int *a, int n) { for (int i = 0; i < n; i++) a[i] = i % 7; }
/*@ requires \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void fill_short(int *a, int n) { for (int i = 1; i < n; i++) a[i] = 0; }

/*@ requires \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    requires \separated(to + (0 .. n - 1), from + (0 .. n - 1));
    assigns to[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> to[k] == from[k]; */
void copy(int *to, const int *from, size_t n) { while (n--) *to++ = *from++; }

/*@ requires n > 0 && \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == 1; */
void walk(int *a, int n) { for (int *p = a, *end = a + n; p != end; ++p) *p = 1; }

/*@ requires \valid_read(a + (0 .. n - 1));
    ensures \result < n ==> a[\result] == x;
    ensures \forall integer k; 0 <= k < \result ==> a[k] != x; */
size_t find(const int *a, size_t n, int x) {
  size_t i = 0;
  while (i < n && a[i] != x) i++;
  return i;
}
/*@ requires n < 100 && \valid_read(a + (0 .. n - 1));
    ensures \result >= n ==> \forall integer k; 0 <= k < n ==> a[k] != x; */
size_t find_skipping(const int *a, size_t n, int x) {
  size_t i = 0;
  while (i < n && a[i] != x) i += 2;
  return i;
}

/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] <= \result;
    ensures \exists integer k; 0 <= k < n && a[k] == \result; */
int largest(const int *a, int n) {
  int best = a[0];
  for (int i = 1; i < n; i++) if (a[i] > best) best = a[i];
  return best;
}
/*@ requires n > 0 && \valid_read(a + (0 .. n - 1));
    ensures 0 <= \result < n && \forall integer k; 0 <= k < n ==> a[k] <= a[\result]; */
int where_largest(const int *a, int n) {
  int best = 0;
  for (int i = 1; i < n; i++) if (a[i] > a[best]) best = i;
  return best;
}

/*@ requires 0 <= n <= 1000 && \valid_read(a + (0 .. n - 1));
    requires \forall integer k; 0 <= k < n ==> 0 <= a[k] <= 100;
    ensures 0 <= \result <= 100 * n; */
int total(const int *a, int n) { int s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; }
//@ requires 0 <= n <= 1000 && \valid_read(a + (0 .. n - 1));
int total_unbounded(const int *a, int n) { int s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; }

//@ requires valid_read_string(s); ensures \result == strlen(s);
size_t length(const char *s) { const char *p = s; while (*p) p++; return p - s; }

/*@ requires valid_read_string(from) && \valid(to + (0 .. strlen(from)));
    requires \separated(to + (0 .. strlen(from)), from + (0 .. strlen(from)));
    assigns to[0 .. strlen(from)];
    ensures strlen(to) == \old(strlen(from)); */
void string_copy(char *to, const char *from) { while ((*to++ = *from++)) ; }

//@ requires n >= 0 && \valid(a + (0 .. n - 1)); assigns a[0 .. n - 1];
void reverse(int *a, int n) {
  for (int i = 0, j = n - 1; i < j; i++, j--) { int t = a[i]; a[i] = a[j]; a[j] = t; }
}

int cells[4][6];
//@ ensures \forall integer i, j; 0 <= i < 4 && 0 <= j < 6 ==> cells[i][j] == 1;
void grid(void) { for (int r = 0; r < 4; r++) for (int c = 0; c < 6; c++) cells[r][c] = 1; }
//@ requires \true;
void grid_too_wide(void) { for (int r = 0; r < 4; r++) for (int c = 0; c <= 6; c++) cells[r][c] = 1; }

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    requires \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j];
    ensures -1 <= \result < n && (\result >= 0 ==> a[\result] == x);
    ensures \result < 0 ==> \forall integer k; 0 <= k < n ==> a[k] != x; */
int halves(const int *a, int n, int x) {
  int low = 0, high = n - 1;
  while (low <= high) {
    int middle = low + (high - low) / 2;
    if (a[middle] == x) return middle;
    if (a[middle] < x) low = middle + 1; else high = middle - 1;
  }
  return -1;
}

//@ requires 0 <= i < 10; ensures \result == 2 * i;
int local_table(int i) { int t[10]; for (int k = 0; k < 10; k++) t[k] = 2 * k; return t[i]; }
//@ requires 0 <= i < 10;
int local_table_half(int i) { int t[10]; for (int k = 0; k < 5; k++) t[k] = k; return t[i]; }

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void too_few(int *a, int n) {
  //@ loop invariant 0 <= i <= n;
  for (int i = 0; i < n; i++) a[i] = 0;
}

/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures 0 <= \result <= n && \forall integer k; 0 <= k < \result ==> a[k] > 0; */
int positives(int *a, int n) {
  int kept = 0;
  for (int i = 0; i < n; i++) if (a[i] > 0) a[kept++] = a[i];
  return kept;
}

/*@ requires \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == 0; */
void counts_down(int *a, size_t n) { for (size_t i = n; i-- > 0;) a[i] = 0; }

/*@ requires \valid(a + (0 .. n - 1)) && \forall integer k; 0 <= k < n ==> a[k] < 100;
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[k]) + 1; */
void increments(int *a, int n) { for (int i = 0; i < n; i++) a[i]++; }

//@ requires n >= 0 && \valid(a + (0 .. n - 1)); assigns a[0 .. n - 1];
void bubble(int *a, int n) {
  for (int i = 0; i < n - 1; i++)
    for (int j = 0; j < n - 1 - i; j++)
      if (a[j] > a[j + 1]) { int t = a[j]; a[j] = a[j + 1]; a[j + 1] = t; }
}

//@ requires \true;
void never_ends(unsigned n) { for (unsigned i = 0; i <= n; i++) ; }
