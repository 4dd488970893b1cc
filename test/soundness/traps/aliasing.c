// Writes that reach more than they name.
// FLAGS: -w
// EXPECT: signedness not-proved
// EXPECT: enumeration not-proved
// EXPECT: character not-proved
// EXPECT: character_reads not-proved
// EXPECT: character_hits_pointer not-proved
// EXPECT: attribute not-proved
// EXPECT: qualifiers not-proved
// EXPECT: whole_struct not-proved
// EXPECT: union_member not-proved
// EXPECT: character_hits_bits not-proved
// EXPECT: linker_alias not-proved
// EXPECT: through_integer not-proved
// EXPECT: copied_pointer not-proved
// EXPECT: escapes_by_global not-proved
// EXPECT: escapes_behind_const not-proved
// EXPECT: const_is_no_promise not-proved
// EXPECT: escaped_earlier not-proved
// EXPECT: static_through_callback not-proved
// EXPECT: initial_value_is_gone not-proved
// EXPECT: parameter_is_static not-proved
// EXPECT: callee_writes_bytes not-proved
// EXPECT: loop_writes_bytes not-proved
// EXPECT: memset_aliases not-proved
// EXPECT: assembly not-proved
// EXPECT: atomic not-proved
// EXPECT: reads_before_writing not-proved
// EXPECT: later_designator_wins not-proved
// EXPECT: range_designator_once not-proved
// EXPECT: read_or_call_first not-proved
// EXPECT: call_or_read_first not-proved
// EXPECT: unsequenced_through_alias not-proved
// EXPECT: index_or_call_first not-proved

#include <stdint.h>
#include <string.h>
struct pair { int a, b; };
struct other { int a, b; };
struct outer { struct pair in; };
struct bits { unsigned low : 4, high : 4; };
union word { int i; short s; };
enum mode { off, on };
typedef int __attribute__((may_alias)) any_int;
int global, *escaped;
extern int twin __attribute__((alias("original")));
int original = 0;

/*@ requires \valid(p) && \valid(q); ensures \result == 1; */
int signedness(int *p, unsigned *q) { *p = 1; *q = 2; return *p; }
/*@ requires \valid(p) && \valid(q); ensures \result == 1; */
int enumeration(enum mode *p, unsigned *q) { *p = on; *q = 0; return *p; }
/*@ requires \valid(p) && \valid(c); ensures \result == 1; */
int character(int *p, signed char *c) { *p = 1; *c = 2; return *p; }
/*@ requires \valid(p) && \valid(c); ensures \result == 1; */
int character_reads(int *p, unsigned char *c) { *c = 1; *p = 0; return *c; }
/*@ requires \valid(p) && \valid(c) && \valid(*p); */
int character_hits_pointer(int **p, char *c) { *c = 1; return **p; }
/*@ requires \valid(p) && \valid(q); ensures \result == 1; */
long attribute(long *p, any_int *q) { *p = 1; *q = 2; return *p; }
/*@ requires \valid(p) && \valid(q); ensures \result == \null; */
void *qualifiers(int **p, const int **q) { *p = 0; *q = &global; return *p; }
/*@ requires \valid(p) && \valid(q); ensures \result == 1; */
int whole_struct(struct outer *p, int *q) { *q = 1; *p = (struct outer){{2, 2}}; return *q; }
/*@ requires \valid(u) && \valid(p); ensures \result == 1; */
int union_member(union word *u, int *p) { *p = 1; u->s = 2; return *p; }
/*@ requires \valid(p) && \valid(c); ensures \result == 1; */
int character_hits_bits(struct bits *p, char *c) { p->high = 1; *c = 0; return p->high; }
/*@ ensures \result == 1; */
int linker_alias(void) { original = 1; twin = 2; return original; }
/*@ ensures \result == 1; */
int through_integer(void) { int x = 1; *(int *)(uintptr_t)&x = 2; return x; }
/*@ ensures \result == 1; */
int copied_pointer(void) { int x = 1, *p = &x, *q; memcpy(&q, &p, sizeof p); *q = 2; return x; }
/*@ terminates \true; */
void unknown(void);
/*@ ensures \result == 1; */
int escapes_by_global(void) { int x = 1; escaped = &x; unknown(); return x; }
/*@ terminates \true; */
void deep(int *const *p);
/*@ ensures \result == 1; */
int escapes_behind_const(void) { int x = 1, *p = &x; deep(&p); return x; }
/*@ terminates \true; */
void takes_const(const int *p);
/*@ ensures \result == 1; */
int const_is_no_promise(void) { int x = 1; takes_const(&x); return x; }
/*@ ensures \result == 1; */
int escaped_earlier(void) { int x; takes_const(&x); x = 1; unknown(); return x; }
static int hidden;
void sets_hidden(void) { hidden = 2; }
/*@ ensures \result == 1; */
int static_through_callback(void) { hidden = 1; unknown(); return hidden; }
/*@ ensures \result == 0; */
int initial_value_is_gone(void) { return hidden; }
/*@ requires \valid(p); ensures \result == 1; */
int parameter_is_static(int *p) { static int s; escaped = &s; s = 1; *p = 2; return s; }
/*@ requires \valid(p); assigns *p; */
void writes_characters(char *p);
/*@ ensures \result == 1; */
int callee_writes_bytes(void) { int x = 1; writes_characters((char *)&x); return x; }
/*@ requires \valid(p) && \valid(c) && *p == 1; ensures *p == 1; */
void loop_writes_bytes(int *p, char *c) {
  /*@ loop invariant 0 <= i <= 1; loop assigns i, *c; loop variant 1 - i; */
  for (int i = 0; i < 1; i++) *c = 0;
}
/*@ requires \valid(p) && \valid(q); ensures \result == 1; */
int memset_aliases(long *p, short *q) { *p = 1; memset(p, 0, 1); return *p; }
/*@ ensures \result == 1; */
int assembly(void) { int x = 1; __asm__("" : "+r"(x)); return x; }
/*@ requires \valid(p); ensures \result == 1; */
int atomic(_Atomic int *p) { *p = 1; return *p; }
/*@ requires \valid(p) && p->a == 1 && p->b == 2; ensures p->b == 2; */
void reads_before_writing(struct pair *p) { *p = (struct pair){p->b, p->a}; }
/*@ ensures \result == 1; */
int later_designator_wins(void) { int a[2] = {[0] = 1, [0] = 2}; return a[0]; }
/*@ ensures \result == 2; */
int range_designator_once(void) { int n = 0, a[2] = {[0 ... 1] = ++n}; return a[1]; }
static int sets_global(void) { global = 2; return 0; }
/*@ ensures \result == 1; */
int read_or_call_first(void) { global = 1; return global + sets_global(); }
/*@ ensures \result == 2; */
int call_or_read_first(void) { global = 1; return sets_global() + global; }
/*@ requires \valid(p) && \valid(q); */
int unsequenced_through_alias(int *p, int *q) { return (*p = 1) + (*q = 2); }
/*@ requires \valid(a + (0 .. 2)); ensures a[0] == 0; */
void index_or_call_first(int *a) { global = 0; a[global] = sets_global(); }
