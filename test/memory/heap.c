// Allocation, and bytes.
// EXPECT: scratch proved
// EXPECT: use_after_free failed memory
// EXPECT: double_free failed memory
// EXPECT: frees_local failed memory
// EXPECT: grows proved
// EXPECT: grows_and_reads_new failed uninitialized
// EXPECT: make proved
// EXPECT: destroy proved
// EXPECT: destroy_unannounced failed assigns
// EXPECT: make_and_destroy proved
// EXPECT: use_after_destroy failed memory
// EXPECT: each_round proved
// EXPECT: freed_in_an_earlier_round not-proved
// EXPECT: clears proved
// EXPECT: clears_half failed postcondition
// EXPECT: clears_past_a_field not-proved
// EXPECT: copies_ints proved
// EXPECT: byte_changes_int not-proved
// EXPECT: byte_apart_from_int proved
// EXPECT: puns unsupported
// EXPECT: sets_a_byte proved
// EXPECT: ignores_a_byte failed postcondition
// EXPECT: upper_half proved
// EXPECT: context proved
#include <stdlib.h>
#include <string.h>

//@ assigns \nothing; ensures \result == 0 || \result == x;
int scratch(int x) {
  int *p = malloc(sizeof *p);
  if (!p) return 0;
  *p = x;
  x = *p;
  free(p);
  return x;
}
//@ requires \true;
int use_after_free(void) { int *p = calloc(1, 4); if (!p) return 0; free(p); return *p; }
//@ requires \true;
void double_free(void) { int *p = malloc(4); free(p); free(p); }
//@ requires \true;
void frees_local(void) { int x, *p = &x; free(p); }

//@ ensures \result == 0 || \result == 7;
int grows(void) {
  int *p = malloc(4);
  if (!p) return 0;
  *p = 7;
  int *q = realloc(p, 8);
  return q ? q[0] : *p;
}
//@ requires \true;
int grows_and_reads_new(void) {
  int *p = calloc(1, 4);
  int *q = realloc(p, 8);
  return q ? q[1] : 0;
}

/*@ assigns \nothing; allocates \result;
    ensures \result == \null || (\fresh(\result, sizeof(int)) && \freeable(\result) && *\result == x); */
int *make(int x) { int *p = malloc(sizeof *p); if (p) *p = x; return p; }
//@ requires \freeable(p); assigns \nothing; frees p;
void destroy(int *p) { free(p); }
//@ requires \freeable(p); assigns \nothing;
void destroy_unannounced(int *p) { free(p); }

//@ requires \valid(q); assigns \nothing; ensures \result == 0 || \result == *q;
int make_and_destroy(int *q) {
  int *p = make(1);
  if (!p) return 0;
  *p = *q + 0;
  destroy(p);
  return *q;
}
//@ requires \true;
int use_after_destroy(void) { int *p = make(1); if (!p) return 0; destroy(p); return *p; }

//@ requires \valid(q);
int each_round(int *q, int n) {
  for (int i = 0; i < n; i++) free(malloc(4));
  return *q;
}
//@ requires \true;
void freed_in_an_earlier_round(int n) {
  int *p = malloc(4);
  for (int i = 0; i < n; i++) free(p);
}

struct record { int id; long size; char *name; };
//@ requires \valid(r); assigns *r; ensures r->id == 0 && r->size == 0 && r->name == \null;
void clears(struct record *r) { memset(r, 0, sizeof *r); }
//@ requires \valid(r); ensures r->size == 0;
void clears_half(struct record *r) { memset(r, 0, sizeof r); }
//@ requires \valid(r); ensures r->size == \old(r->size);
void clears_past_a_field(struct record *r) { memset(&r->id, 0, sizeof *r); }

/*@ requires n < 1000 && \valid(to + (0 .. n - 1)) && \valid_read(from + (0 .. n - 1));
    requires \separated(to + (0 .. n - 1), from + (0 .. n - 1));
    assigns to[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> to[k] == from[k]; */
void copies_ints(int *to, const int *from, size_t n) { memcpy(to, from, n * sizeof *to); }

//@ requires \valid(p) && \valid(c); ensures *p == 0;
void byte_changes_int(int *p, char *c) { *p = 0; *c = 1; }
//@ requires \valid(p) && \valid(c) && \separated(p, c); ensures *p == 0;
void byte_apart_from_int(int *p, char *c) { *p = 0; *c = 1; }

//@ requires \valid(p);
short puns(int *p) { return *(short *)p; }

//@ requires \valid((struct record *)data); ensures ((struct record *)data)->id == 1;
void context(void *data) { struct record *r = data; r->id = 1; r->size = 2; }

//@ ensures \result == 0x0104;
int sets_a_byte(void) { int v = 0x0100; *(unsigned char *)&v = 4; return v; }
//@ ensures \result == 0x0100;
int ignores_a_byte(void) { int v = 0x0100; *(unsigned char *)&v = 4; return v; }
union word { unsigned whole; unsigned short half[2]; };
//@ ensures \result == x / 65536;
unsigned upper_half(unsigned x) { union word w = {x}; return w.half[1]; }
