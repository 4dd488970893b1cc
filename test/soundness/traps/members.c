// A pointer that strays from its member onto one of another type.
// EXPECT: writes_next failed memory
// EXPECT: reads_next failed memory
// EXPECT: walks_too_far failed memory
// EXPECT: walks proved
// EXPECT: from_an_element failed memory
// EXPECT: out_of_a_nested_one failed memory
// EXPECT: callee_writes_too_far failed memory
// EXPECT: callee_reads_too_far failed memory
// EXPECT: inlined_too_far failed memory
// EXPECT: callees_stay proved
// EXPECT: same_type_is_modelled proved
// EXPECT: bytes_are_modelled proved
// EXPECT: other_pointer_is_trusted proved
#include <string.h>

struct Table {
  int keys[4];
  short used, spare;
  int last;
};
struct Pair {
  int x, y;
};
struct Outer {
  struct Pair pair;
  long tail;
};

/*@ requires \valid(t); ensures t->used == \old(t->used); */
void writes_next(struct Table *t) {
  int *p = t->keys;
  p[4] = 9;
}

/*@ requires \valid(t); */
int reads_next(struct Table *t) { return (&t->last)[-1]; }

/*@ requires \valid(t); ensures t->used == \old(t->used); */
void walks_too_far(struct Table *t) {
  for (int *p = t->keys; p <= t->keys + 4; p++)
    *p = 0;
}

/*@ requires \valid(t); ensures t->used == \old(t->used); */
void walks(struct Table *t) {
  for (int *p = t->keys; p < t->keys + 4; p++)
    *p = 0;
}

/*@ ensures \result == 1; */
int from_an_element(void) {
  struct Table t = {.used = 1};
  int *p = &t.keys[2];
  p[2] = 9;
  return t.used;
}

/*@ requires \valid(o); ensures o->tail == \old(o->tail); */
void out_of_a_nested_one(struct Outer *o) { (&o->pair.y)[1] = 9; }

/*@ requires \valid(a + (0 .. n - 1)); assigns a[0 .. n - 1]; */
void fill(int *a, int n);
/*@ requires \valid_read(a + (0 .. n - 1)); assigns \nothing; */
int total(const int *a, int n);
static void set(int *a, int i) { a[i] = 0; }

/*@ requires \valid(t); ensures t->used == \old(t->used); */
void callee_writes_too_far(struct Table *t) { fill(t->keys, 5); }

/*@ requires \valid(t); */
int callee_reads_too_far(struct Table *t) { return total(t->keys, 5); }

/*@ requires \valid(t); ensures t->used == \old(t->used); */
void inlined_too_far(struct Table *t) { set(t->keys, 4); }

/*@ requires \valid(t); ensures t->used == \old(t->used); */
int callees_stay(struct Table *t) {
  fill(t->keys, 4);
  fill(&t->last, 1);
  set(t->keys, 3);
  return total(t->keys, 4);
}

/*@ requires \valid(o); ensures o->pair.y == 9; */
void same_type_is_modelled(struct Outer *o) { (&o->pair.x)[1] = 9; }

/*@ requires \valid(t); ensures t->used == 0; */
void bytes_are_modelled(struct Table *t) { memset(t->keys, 0, 20); }

/*@ requires \valid(t) && \valid(q); ensures t->used == \old(t->used); */
void other_pointer_is_trusted(struct Table *t, int *q) {
  fill(t->keys, 4);
  *q = 1;
}

// EXPECT: through_a_cast failed memory
// EXPECT: next_structure failed memory
// EXPECT: next_structure_whole failed memory
// EXPECT: before_flexible failed memory
// EXPECT: flexible proved
// EXPECT: each_of_an_array proved

/*@ requires \valid(t); ensures t->used == \old(t->used); */
void through_a_cast(struct Table *t) { ((int *)t)[4] = 9; }

/*@ requires \valid(o); ensures o->tail == \old(o->tail); */
void next_structure(struct Outer *o) { (&o->pair)[1].x = 9; }

/*@ requires \valid(o); ensures o->tail == \old(o->tail); */
void next_structure_whole(struct Outer *o) { (&o->pair)[1] = o->pair; }

struct Packet {
  int length;
  short data[];
};

/*@ requires \valid(p); ensures p->length == \old(p->length); */
void before_flexible(struct Packet *p) { p->data[-1] = 9; }

/*@ requires \valid(p) && 0 <= i && \valid(p->data + (0 .. i));
    ensures p->length == \old(p->length); */
void flexible(struct Packet *p, int i) { p->data[i] = 9; }

/*@ requires n > 0 && \valid(o + (0 .. n - 1)); */
void each_of_an_array(struct Outer *o, int n) {
  fill(&o->pair.x, 1);
  for (int i = 0; i < n; i++) {
    struct Pair *p = &o[i].pair;
    p->x = o[i].tail = 0;
  }
}

// EXPECT: beside_an_atomic proved
struct Shared {
  int plain;
  _Atomic int other;
};

/*@ requires \valid(t) && \valid(&s->plain); */
void beside_an_atomic(struct Table *t, struct Shared *s) {
  set(t->keys, 0);
  set(&s->plain, 0);
  s->plain = 1;
}
