// Everyday loops, with nothing but a contract.
#include <stddef.h>
#include <string.h>

// EXPECT: reverse proved
/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]); */
void reverse(int *a, int n) {
  for (int i = 0, j = n - 1; i < j; i++, j--) {
    int t = a[i];
    a[i] = a[j];
    a[j] = t;
  }
}

// EXPECT: reverse_twice not-proved
/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]); */
void reverse_twice(int *a, int n) {
  for (int i = 0, j = n - 1; i < n; i++, j--) {
    int t = a[i];
    a[i] = a[j];
    a[j] = t;
  }
}

// EXPECT: least proved
/*@ requires 0 < n && \valid_read(a + (0 .. n - 1));
    ensures \forall integer k; 0 <= k < n ==> \result <= a[k];
    ensures \exists integer k; 0 <= k < n && \result == a[k]; */
int least(const int *a, size_t n) {
  int best = a[0];
  for (size_t i = 1; i < n; i++)
    if (a[i] < best)
      best = a[i];
  return best;
}

// EXPECT: clamp_all proved
/*@ requires lo <= hi && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> lo <= a[k] <= hi; */
void clamp_all(int *a, size_t n, int lo, int hi) {
  for (size_t i = 0; i < n; i++)
    if (a[i] < lo)
      a[i] = lo;
    else if (a[i] > hi)
      a[i] = hi;
}

// EXPECT: increment_all proved
/*@ requires \valid(a + (0 .. n - 1)) && \forall integer k; 0 <= k < n ==> a[k] < 100;
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[k]) + 1; */
void increment_all(int *a, int n) {
  while (n > 0)
    a[--n]++;
}

// EXPECT: has_flag proved
/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result != 0 <==> \exists integer k; 0 <= k < n && a[k] < 0; */
int has_flag(const int *a, int n) {
  int found = 0;
  for (int i = 0; i < n && !found; i++)
    found = a[i] < 0;
  return found;
}

// EXPECT: last_match proved
/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures -1 <= \result < n && (\result >= 0 ==> a[\result] == x);
    ensures \forall integer k; \result < k < n ==> a[k] != x; */
int last_match(const int *a, int n, int x) {
  int at = -1;
  for (int i = 0; i < n; i++)
    if (a[i] == x)
      at = i;
  return at;
}

// EXPECT: has_duplicate proved
/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result == 0 <==> \forall integer i, j; 0 <= i < j < n ==> a[i] != a[j]; */
int has_duplicate(const int *a, int n) {
  for (int i = 0; i < n; i++)
    for (int j = i + 1; j < n; j++)
      if (a[i] == a[j])
        return 1;
  return 0;
}

// EXPECT: flat_matrix proved
/*@ requires 0 <= rows <= 100 && 0 <= columns <= 100 && \valid(m + (0 .. rows * columns - 1));
    assigns m[0 .. rows * columns - 1]; */
void flat_matrix(int *m, int rows, int columns) {
  for (int r = 0; r < rows; r++)
    for (int c = 0; c < columns; c++)
      m[r * columns + c] = r == c;
}

// EXPECT: to_hex proved
/*@ requires n <= 1000 && \valid_read(in + (0 .. n - 1)) && \valid(out + (0 .. 2 * n));
    assigns out[0 .. 2 * n];
    ensures out[2 * n] == 0; */
void to_hex(char *out, const unsigned char *in, size_t n) {
  static const char digits[] = "0123456789abcdef";
  while (n--) {
    *out++ = digits[*in >> 4];
    *out++ = digits[*in++ & 15];
  }
  *out = 0;
}

// EXPECT: escape proved
/*@ requires 0 <= n <= 1000 && \valid_read(in + (0 .. n - 1)) && \valid(out + (0 .. 2 * n - 1));
    ensures n <= \result <= 2 * n; */
int escape(char *out, const char *in, int n) {
  int j = 0;
  for (int i = 0; i < n; i++) {
    if (in[i] == '"')
      out[j++] = '\\';
    out[j++] = in[i];
  }
  return j;
}

// EXPECT: merge_lengths proved
/*@ requires 0 <= m <= 1000 && 0 <= n <= 1000 && \valid(out + (0 .. m + n - 1));
    requires \valid_read(a + (0 .. m - 1)) && \valid_read(b + (0 .. n - 1));
    ensures \result == m + n; */
int merge_lengths(const int *a, int m, const int *b, int n, int *out) {
  int i = 0, j = 0, k = 0;
  while (i < m && j < n)
    out[k++] = a[i] < b[j] ? a[i++] : b[j++];
  while (i < m)
    out[k++] = a[i++];
  while (j < n)
    out[k++] = b[j++];
  return k;
}

// EXPECT: compare proved
/*@ requires valid_read_string(a) && valid_read_string(b);
    ensures \result == 0 ==> strlen(a) == strlen(b); */
int compare(const char *a, const char *b) {
  while (*a && *a == *b)
    a++, b++;
  return *a - *b;
}

// EXPECT: replace proved
/*@ requires valid_string(s) && to != 0;
    assigns s[0 .. strlen(s)];
    ensures strlen(s) == \old(strlen(s)); */
void replace(char *s, char from, char to) {
  for (; *s; s++)
    if (*s == from)
      *s = to;
}

// EXPECT: count_words proved
/*@ requires valid_read_string(s);
    assigns \nothing; */
size_t count_words(const char *s) {
  size_t words = 0;
  while (*s) {
    while (*s == ' ')
      s++;
    if (*s)
      words++;
    while (*s && *s != ' ')
      s++;
  }
  return words;
}

// EXPECT: digits proved
//@ ensures 1 <= \result <= 10;
int digits(unsigned n) {
  int count = 1;
  for (; n >= 10; n /= 10)
    count++;
  return count;
}

// EXPECT: bits_set proved
//@ ensures \result <= 32;
unsigned bits_set(unsigned x) {
  unsigned count = 0;
  for (; x; x >>= 1)
    count += x & 1;
  return count;
}

// EXPECT: euclid proved
/*@ requires a > 0 && b >= 0;
    ensures \result > 0; */
int euclid(int a, int b) {
  while (b != 0) {
    int rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

// EXPECT: by_subtraction proved
/*@ requires a > 0 && b > 0;
    ensures \result > 0; */
int by_subtraction(int a, int b) {
  while (a != b)
    if (a > b)
      a -= b;
    else
      b -= a;
  return a;
}

// EXPECT: bubble proved
/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1]; */
void bubble(int *a, int n) {
  for (int i = 0; i < n - 1; i++)
    for (int j = 0; j < n - 1 - i; j++)
      if (a[j] > a[j + 1]) {
        int t = a[j];
        a[j] = a[j + 1];
        a[j + 1] = t;
      }
}

// EXPECT: tally proved
//@ requires 0 <= n && \valid_read(bytes + (0 .. n - 1));
int tally(const unsigned char *bytes, int n) {
  int counts[256] = {0};
  for (int i = 0; i < n; i++)
    counts[bytes[i]]++;
  return counts[0];
}

struct entry {
  int key;
  _Bool used;
};

// EXPECT: clear_table proved
/*@ requires \valid(table + (0 .. n - 1));
    assigns table[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> !table[k].used; */
void clear_table(struct entry *table, size_t n) {
  for (struct entry *e = table; e != table + n; e++)
    e->used = 0;
}

// EXPECT: records proved
/*@ requires \valid_read(p + (0 .. n - 1));
    ensures \result <= n; */
size_t records(const unsigned char *p, size_t n) {
  size_t count = 0;
  while (n > 0 && p[0] < n) {
    n -= p[0] + 1;
    p += p[0] + 1;
    count++;
  }
  return count;
}

// EXPECT: triangle proved
/*@ requires 0 <= n <= 1000;
    ensures 2 * \result == n * (n + 1); */
int triangle(int n) {
  int sum = 0;
  for (int i = 1; i <= n; i++)
    sum += i;
  return sum;
}

// EXPECT: depth proved
/*@ requires 0 <= n <= 1000;
    ensures \result == n; */
int depth(int n) { return n == 0 ? 0 : 1 + depth(n - 1); }

// EXPECT: depth_unbounded not-proved
//@ assigns \nothing;
void depth_unbounded(unsigned n) {
  if (n != 1)
    depth_unbounded(n - 2);
}

// EXPECT: selection_sort proved
/*@ requires n >= 0 && \valid(a + (0 .. n - 1));
    ensures \forall integer i, j; 0 <= i < j < n ==> a[i] <= a[j]; */
void selection_sort(int *a, int n) {
  for (int i = 0; i < n; i++) {
    int least = i;
    for (int j = i + 1; j < n; j++)
      if (a[j] < a[least])
        least = j;
    int kept = a[i];
    a[i] = a[least];
    a[least] = kept;
  }
}

// EXPECT: selection_skips_one failed postcondition
/*@ requires 0 <= n < 1000 && \valid(a + (0 .. n - 1));
    ensures \forall integer i, j; 0 <= i < j < n ==> a[i] <= a[j]; */
void selection_skips_one(int *a, int n) {
  for (int i = 0; i < n; i++) {
    int least = i;
    for (int j = i + 2; j < n; j++)
      if (a[j] < a[least])
        least = j;
    int kept = a[i];
    a[i] = a[least];
    a[least] = kept;
  }
}

// EXPECT: walk_records proved
//@ requires \valid_read(bytes + (0 .. n - 1));
int walk_records(const unsigned char *bytes, unsigned long n) {
  unsigned long at = 0;
  while (at + 2 <= n) {
    if (bytes[at + 1] > n - at - 2)
      return -1;
    at += 2 + bytes[at + 1];
  }
  return 0;
}

// EXPECT: is_prime proved
/*@ requires 2 <= n <= 40000 * 40000;
    ensures \result ==> \forall integer k; 2 <= k && k * k <= n ==> n % k != 0; */
int is_prime(int n) {
  for (int i = 2; i * i <= n; i++)
    if (n % i == 0)
      return 0;
  return 1;
}
