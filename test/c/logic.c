// Labels, sets, folds, ghost code and data invariants.
// EXPECT: shift proved
// EXPECT: shift_by_two failed assertion
// EXPECT: vowel proved
// EXPECT: vowel_without_u failed postcondition
// EXPECT: total proved
// EXPECT: total_from_one failed invariant
// EXPECT: zeros proved
// EXPECT: ghost_count proved
// EXPECT: ghost_writes_real unsupported
// EXPECT: ghost_writes_through_pointer failed assigns
// EXPECT: ghost_returns unsupported
// EXPECT: keeps_range proved
// EXPECT: breaks_range failed invariant
// EXPECT: framed proved
// EXPECT: not_framed not-proved
// EXPECT: same_point proved
// EXPECT: other_point failed postcondition

//@ requires \valid(p) && *p < 10;
void shift(int *p) {
before:
  *p += 1;
  //@ assert *p == \at(*p, before) + 1 == \at(*p, Pre) + 1;
}
//@ requires \valid(p) && *p < 10;
void shift_by_two(int *p) {
before:
  *p += 2;
  //@ assert *p == \at(*p, before) + 1;
}

//@ ensures \result != 0 <==> c \in {'a', 'e', 'u'};
int vowel(char c) { return c == 'a' || c == 'e' || c == 'u'; }
//@ ensures \result != 0 <==> c \in {'a', 'e', 'u'};
int vowel_without_u(char c) { return c == 'a' || c == 'e'; }

/*@ requires 0 <= n <= 100 && \valid_read(a + (0 .. n - 1));
    ensures \result == \sum(0, n - 1, \lambda integer k; a[k]); */
int total(const short *a, int n) {
  int s = 0;
  /*@ loop invariant 0 <= i <= n && -32768 * i <= s <= 32767 * i;
      loop invariant s == \sum(0, i - 1, \lambda integer j; a[j]);
      loop variant n - i; */
  for (int i = 0; i < n; i++) s += a[i];
  return s;
}
//@ requires 1 <= n <= 100 && \valid_read(a + (0 .. n - 1));
int total_from_one(const short *a, int n) {
  int s = 0;
  /*@ loop invariant 0 <= i <= n && -32768 * i <= s <= 32767 * i;
      loop invariant s == \sum(0, i - 1, \lambda integer j; a[j]);
      loop variant n - i; */
  for (int i = 1; i < n; i++) s += a[i];
  return s;
}
/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result == \numof(0, n - 1, \lambda integer k; a[k] == 0); */
int zeros(const int *a, int n) {
  int count = 0;
  for (int i = 0; i < n; i++) count += a[i] == 0;
  return count;
}

//@ ghost int calls;
//@ requires \valid(p) && calls < 10; assigns *p, calls; ensures calls == \old(calls) + 1 && *p == 0;
void ghost_count(int *p) {
  *p = 0;
  //@ ghost calls++;
}
//@ requires \true;
void ghost_writes_real(int x) {
  //@ ghost x = 1;
}
//@ requires \valid(p);
void ghost_writes_through_pointer(int *p) {
  //@ ghost *p = 1;
}
//@ ensures \false;
void ghost_returns(void) {
  //@ ghost return;
}

struct range { int low, high; };
//@ type invariant ordered(struct range r) = r.low <= r.high;
//@ requires \valid(r);
void keeps_range(struct range *r) { r->low = r->high; }
//@ requires \valid(r);
void breaks_range(struct range *r) { r->low = 0; }

/*@ axiomatic Digest { logic integer digest(int *a, integer n) reads a[0 .. n - 1]; } */
//@ requires n >= 0 && \valid(a + (0 .. n)); ensures digest(a, n) == \old(digest(a, n));
void framed(int *a, int n) { a[n] = 0; }
//@ requires n > 0 && \valid(a + (0 .. n)); ensures digest(a, n) == \old(digest(a, n));
void not_framed(int *a, int n) { a[0] = 0; }

struct point { int x, y; };
//@ ensures \result == p;
struct point same_point(struct point p) { return (struct point){p.x, p.y}; }
//@ ensures \result == p;
struct point other_point(struct point p) { p.y = p.x; return p; }
