// Accesses that leave their object, or outlive it.
// FLAGS: -w
// EXPECT: flexible not-proved
// EXPECT: wider_view not-proved
// EXPECT: through_void not-proved
// EXPECT: misaligned not-proved
// EXPECT: casts_const_away not-proved
// EXPECT: local_const not-proved
// EXPECT: read_only not-proved
// EXPECT: orders_two_objects not-proved
// EXPECT: subtracts_two_objects not-proved
// EXPECT: one_past_may_be_next not-proved
// EXPECT: literals_may_merge not-proved
// EXPECT: literals_may_differ not-proved
// EXPECT: weak_may_be_null not-proved
// EXPECT: before_the_start not-proved
// EXPECT: field_of_null not-proved
// EXPECT: index_wraps not-proved
// EXPECT: returns_local not-proved
// EXPECT: keeps_parameter not-proved
// EXPECT: earlier_iteration not-proved
// EXPECT: redeclared_each_time not-proved
// EXPECT: literal_dies not-proved
// EXPECT: leaves_by_goto not-proved
// EXPECT: skips_initializer not-proved
// EXPECT: initializes_itself not-proved
// EXPECT: copies_half not-proved
// EXPECT: lends_uninitialized not-proved
// EXPECT: assigns_is_not_initializes not-proved
// EXPECT: padding not-proved
// EXPECT: unchecked_malloc not-proved
// EXPECT: fresh_is_unset not-proved
// EXPECT: too_small not-proved
// EXPECT: size_wraps not-proved
// EXPECT: frees_twice not-proved
// EXPECT: frees_inside not-proved
// EXPECT: frees_anything not-proved
// EXPECT: frees_an_alias not-proved
// EXPECT: after_realloc not-proved
// EXPECT: callee_may_free not-proved
// EXPECT: frees_in_a_loop not-proved
// EXPECT: overlapping_copy not-proved
// EXPECT: unterminated not-proved
// EXPECT: empty_array not-proved
// EXPECT: declared_bound_is_no_promise not-proved

#include <stdlib.h>
#include <string.h>
struct pair { int a, b; };
struct tail { int n; int items[]; };
struct padded { char c; int i; };
const int fixed = 1;
int first[2], second[2];
int *kept;
extern int maybe __attribute__((weak));

/*@ requires \valid(p); */
int flexible(struct tail *p) { return p->items[0]; }
/*@ requires \valid(p); */
int wider_view(int *p) { return ((struct pair *)p)->b; }
/*@ requires \valid(p); */
long through_void(int *p) { void *v = p; return *(long *)v; }
/*@ requires \valid(p + (0 .. 7)); */
int misaligned(char *p) { return *(int *)(p + 1); }
/*@ requires \true; */
void casts_const_away(void) { *(int *)&fixed = 2; }
/*@ requires \true; */
void local_const(void) { const int c = 1; int *p = (int *)&c; *p = 2; }
/*@ requires \valid_read(p); */
void read_only(int *p) { *p = *p; }
/*@ requires \true; */
int orders_two_objects(void) { return first < second; }
/*@ requires \true; */
long subtracts_two_objects(void) { return first - second; }
/*@ ensures \result == 0; */
int one_past_may_be_next(void) { return first + 2 == second; }
/*@ ensures \result == 0; */
int literals_may_merge(void) { const char *a = "x", *b = "x"; return a == b; }
/*@ ensures \result == 1; */
int literals_may_differ(void) { const char *a = "x", *b = "x"; return a == b; }
/*@ requires \true; */
int weak_may_be_null(void) { return maybe; }
/*@ requires \true; */
int *before_the_start(void) { return first - 1 + 1; }
/*@ requires \true; */
int *field_of_null(void) { struct pair *p = 0; return &p->b; }
/*@ requires \valid(p); */
int index_wraps(int *p) { return p[1ul << 62]; }
/*@ ensures \valid(\result); */
int *returns_local(void) { int x = 0, *p = &x; return p; }
/*@ ensures \valid(kept); */
void keeps_parameter(int x) { kept = &x; }
/*@ requires \true; */
int earlier_iteration(void) {
  int *p = 0, r = 0;
  for (int i = 0; i < 2; i++) { int x = i; if (p) r = *p; p = &x; }
  return r;
}
/*@ requires \true; */
int redeclared_each_time(void) {
  int i = 0, r = 0;
again:;
  int x;
  if (i) r = x;
  x = 1;
  if (!i++) goto again;
  return r;
}
/*@ requires \true; */
int literal_dies(int c) { int *p = first; if (c) { p = (int[]){1}; } return *p; }
/*@ requires \true; */
int leaves_by_goto(void) { int *p; { int x = 1; p = &x; goto out; } out: return *p; }
/*@ requires \true; */
int skips_initializer(int c) { switch (c) { int x = 1; case 0: return x; } return 0; }
/*@ requires \true; */
int initializes_itself(void) { int x = x; return x; }
/*@ requires \true; */
int copies_half(void) { struct pair p, q; p.a = 1; q = p; return q.b; }
/*@ requires \valid_read(p); assigns \nothing; ensures \result == *p; */
int reads(const int *p);
/*@ requires \true; */
int lends_uninitialized(void) { int x; return reads(&x); }
/*@ requires \valid(p); assigns *p; */
void may_write(int *p) { }
/*@ requires \true; */
int assigns_is_not_initializes(void) { int x; may_write(&x); return x; }
/*@ ensures \result == 0; */
int padding(void) { struct padded p; p.c = 0; p.i = 0; return ((char *)&p)[1]; }
/*@ requires \true; */
void unchecked_malloc(void) { int *p = malloc(sizeof *p); *p = 1; }
/*@ requires \true; */
int fresh_is_unset(void) { int *p = malloc(sizeof *p); return p ? *p : 0; }
/*@ requires \true; */
void too_small(void) { long *p = malloc(sizeof(int)); if (p) *p = 1; }
/*@ requires n > 0; */
void size_wraps(size_t n) { int *p = malloc(n * sizeof *p); if (p) p[n - 1] = 1; }
/*@ requires \true; */
void frees_twice(void) { int *p = malloc(4); free(p); free(p); }
/*@ requires \true; */
void frees_inside(void) { char *p = malloc(4); if (p) free(p + 1); }
/*@ requires \valid(p); */
void frees_anything(int *p) { free(p); }
/*@ requires \freeable(p) && \valid(q); */
int frees_an_alias(int *p, int *q) { free(p); return *q; }
/*@ requires \true; */
int after_realloc(void) {
  int *p = malloc(4);
  if (!p) return 0;
  *p = 1;
  return realloc(p, 8) ? *p : 0;
}
void releases(int *p);
/*@ requires \freeable(p) && \valid(p); terminates \false; */
int callee_may_free(int *p) { releases(p); return *p; }
/*@ requires \true; */
int frees_in_a_loop(void) {
  int *p = calloc(1, 4), r = 0;
  if (!p) return 0;
  /*@ loop invariant 0 <= i <= 2; loop assigns i, r; loop variant 2 - i; */
  for (int i = 0; i < 2; i++) { r = *p; free(p); }
  return r;
}
/*@ requires \valid(p + (0 .. 3)); */
void overlapping_copy(char *p) { memcpy(p, p + 1, 2); }
/*@ requires \true; */
size_t unterminated(void) { char s[2] = "ab"; return strlen(s); }
/*@ requires n >= 0; */
void empty_array(int n) { int a[n]; (void)a; }
/*@ requires \valid(p); */
int declared_bound_is_no_promise(int p[4]) { return p[3]; }
