// What generated functions may use.

// No sanitizer of this run sees uninitialised reads, so a flag stands in.
#ifdef RUNNING
#define UNSET(T, v) T v; int v##_is_set = 0
#define SET(v, e) (v = (e), v##_is_set = 1)
#define GET(v) (assert(v##_is_set), v)
#else
#include <assert.h>
#include <stdlib.h>
#include <string.h>
#define UNSET(T, v) T v
#define SET(v, e) v = (e)
#define GET(v) v
#endif

#ifdef __cplusplus
#define _Bool bool
#endif

struct Record { int x; unsigned char y; long z; short w[2]; };
struct Bits { int i : 3; unsigned u : 5; };
struct Nest { char tag; struct Record inner; };
int g;
unsigned char h;
short table[3];

static int larger(int x, int y) { return x > y ? x : y; }
static unsigned char low(long x) { return x; }
static void bump(int *x, int by) { if (by & 1) *x += by; else g = *x; }
static struct Record record(int x) { struct Record r = {x, 1, 2, {3, 4}}; return r; }
static long spoil(struct Record r) { r.x = 9; return r.z; }

/*@ requires \valid(x) && \valid(y); assigns *x, *y;
    ensures *x == \old(*y) && *y == \old(*x); */
void exchange(int *x, int *y)
#ifdef RUNNING
{ int t = *x; *x = *y; *y = t; }
#endif
;

#ifdef __cplusplus
struct Guard {
  int &target, value;
  Guard(int &t, int v) : target(t), value(v) {}
  ~Guard() { target = value; }
};
struct Base {
  short count = 1;
  void add(short n) { count += n; }
  ~Base() { h += count; }
};
struct Derived : Base {
  int extra;
  explicit Derived(int e) : extra(e) { add(2); }
  int total() const { return extra ^ count; }
  ~Derived() { count = 7; }
};
template <typename T> static T &pick(bool first, T &x, T &y) { return first ? x : y; }
static void throw_if(bool c, int v) { if (c) throw v; }
#endif

#ifdef RUNNING
// Calls f on a, b, c and an arrangement of q, and prints all that it can change.
#define CASE(f, E)                                                             \
  UNCHECKED static void run_##f(unsigned long long *in) {                      \
    E *p = (E *)malloc(4 * sizeof(E)), *own = (E *)malloc(sizeof(E));          \
    struct Record *s = (struct Record *)malloc(sizeof *s);                     \
    p[0] = 3, p[1] = 5, p[2] = 0, p[3] = 100, *own = 5, *s = record(5);        \
    g = 5, h = 200, table[0] = -7, table[1] = 0, table[2] = 300;               \
    E *places[] = {own, p + 1, (E *)&g, (E *)&s->x}, *q = places[in[3]];       \
    __typeof__(f(0, 0, 0, p, q, s)) result = f(in[0], in[1], in[2], p, q, s);  \
    __int128 seen[] = {result, g, h, table[1], p[0], p[1], p[2], p[3], *q,     \
                       s->x, s->y, s->z, s->w[1]};                             \
    show(seen);                                                                \
    free(p), free(own), free(s);                                               \
  }

static void show(__int128 *seen) {
  for (int i = 0; i < 13; ++i)
    SHOW(seen[i]);
}

static void serve(void (*cases[])(unsigned long long *)) {
  unsigned long long in[4];
  for (int i; scanf("%d %llu %llu %llu %llu", &i, in, in + 1, in + 2, in + 3) == 5; puts(""))
    if (!sigsetjmp(recovery, 1))
      cases[i](in);
}
#endif
