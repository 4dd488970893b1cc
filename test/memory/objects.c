// Structures, arrays, initialisers, constants and bit-fields.
// EXPECT: copies proved
// EXPECT: copy_is_no_alias failed postcondition
// EXPECT: large_copy proved
// EXPECT: rest_is_zero proved
// EXPECT: rest_is_unset failed uninitialized
// EXPECT: from_table proved
// EXPECT: past_table failed memory
// EXPECT: clears_column proved
// EXPECT: clears_other_column failed assigns
// EXPECT: two_structures proved
// EXPECT: one_structure_twice failed postcondition
// EXPECT: sized proved
// EXPECT: sized_by_zero failed memory
// EXPECT: flags proved
// EXPECT: flags_too_wide failed postcondition
// EXPECT: out_parameter proved
// EXPECT: out_parameter_unchecked failed uninitialized
// EXPECT: reads_unset_input failed uninitialized
// EXPECT: survives_call proved
// EXPECT: escapes_to_call not-proved
// EXPECT: picks proved
// EXPECT: picks_wrongly failed postcondition
// EXPECT: passes_float proved
// EXPECT: compares_float unknown
// EXPECT: opaque proved

struct pair { int first, second; };
//@ requires \valid(p); ensures \result == \old(p->first);
int copies(struct pair *p) { struct pair c = *p; p->first = 0; return c.first; }
//@ requires \valid(p); ensures p->first == 0;
void copy_is_no_alias(struct pair *p) { struct pair c = *p; c.first = 0; }

struct large { long id; int cells[100]; };
//@ requires \valid(to) && \valid_read(from); ensures to->cells[57] == \old(from->cells[57]);
void large_copy(struct large *to, const struct large *from) { *to = *from; }

//@ requires 2 <= i < 50; ensures \result == 0;
int rest_is_zero(int i) { int a[50] = {1, 2}; return a[i]; }
//@ requires 1 <= i < 50;
int rest_is_unset(int i) { int a[50]; a[0] = a[1] = 1; return a[i]; }

static const int primes[] = {2, 3, 5, 7};
//@ requires 0 <= i < 4; ensures 2 <= \result <= 7;
int from_table(int i) { return primes[i]; }
//@ requires 0 <= i <= 4;
int past_table(int i) { return primes[i]; }

//@ requires 0 <= i < n && \valid(a + (0 .. n - 1)); assigns a[0 .. n - 1].first;
void clears_column(struct pair *a, int n, int i) { a[i].first = 0; }
//@ requires 0 <= i < n && \valid(a + (0 .. n - 1)); assigns a[0 .. n - 1].first;
void clears_other_column(struct pair *a, int n, int i) { a[i].second = 0; }

//@ requires \valid(p) && \valid(q); ensures p->first == 1;
void two_structures(struct pair *p, struct pair *q) { p->first = 1; q->second = 2; }
//@ requires \valid(p) && \valid(q); ensures p->first == 1;
void one_structure_twice(struct pair *p, struct pair *q) { p->first = 1; q->first = 2; }

//@ requires 0 < n < 100; ensures \result == 4 * n;
unsigned long sized(int n) { int a[n]; a[n - 1] = 0; return sizeof a; }
//@ requires 0 <= n < 100;
void sized_by_zero(int n) { int a[n]; }

struct bits { unsigned low : 3, high : 5; };
//@ requires \valid(b) && x < 8; ensures b->low == x && b->high == \old(b->high);
void flags(struct bits *b, unsigned x) { b->low = x; }
//@ requires \valid(b) && x <= 8; ensures b->low == x;
void flags_too_wide(struct bits *b, unsigned x) { b->low = x; }

//@ requires \valid(out); assigns *out; ensures \result == 0 ==> *out > 0;
int fetch(int *out);
//@ ensures \result > 0;
int out_parameter(void) { int x; return fetch(&x) == 0 ? x : 1; }
//@ requires \true;
int out_parameter_unchecked(void) { int x; fetch(&x); return x; }
//@ requires \valid_read(in); assigns \nothing; ensures \result == *in;
int peek(const int *in);
//@ requires \true;
int reads_unset_input(void) { int x; return peek(&x); }

void anything(void);
void keep(int *);
//@ ensures \result == 1;
int survives_call(void) { int a[2] = {1}; anything(); return a[0]; }
//@ ensures \result == 1;
int escapes_to_call(void) { int a[2]; keep(a); a[0] = 1; anything(); return a[0]; }

static int one(void) { return 1; }
static int two(void) { return 2; }
//@ ensures \result == (flag != 0 ? 2 : 1);
int picks(int flag) { int (*f)(void) = flag ? two : one; return f(); }
//@ ensures \result == 1;
int picks_wrongly(int flag) { int (*f)(void) = flag ? two : one; return f(); }

//@ requires \valid(out) && n < 9; ensures \result == n + 1;
int passes_float(double *out, double x, int n) { *out = x * 2; return n + 1; }
//@ ensures \result == 1;
int compares_float(double x) { return x == x; }

struct handle;
//@ requires \valid(h); assigns *h;
void use(struct handle *h);
//@ requires \valid(h); assigns *h;
void opaque(struct handle *h) { use(h); }
