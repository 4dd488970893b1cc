// What attributes promise the optimiser, and rules of C that are easily missed.
// FLAGS: -w
// EXPECT: passes_null failed precondition
// EXPECT: passes_null_to_parameter failed precondition
// EXPECT: passes_non_null proved
// EXPECT: returns_null failed return
// EXPECT: returns_non_null proved
// EXPECT: keeps_temporary failed memory
// EXPECT: uses_temporary proved
// EXPECT: div_overflows failed precondition
// EXPECT: div_by_zero failed precondition
// EXPECT: divides proved
#include <stdio.h>
#include <stdlib.h>

/*@ assigns \nothing; */
__attribute__((nonnull(2))) void second(int *optional, int *needed);
/*@ assigns \nothing; */
void first(int *needed __attribute__((nonnull)));

/*@ requires \valid(q); */
void passes_null(int *p, int *q) { second(q, p); }
/*@ requires \true; */
void passes_null_to_parameter(int *p) { first(p); }
/*@ requires \valid(q); */
void passes_non_null(int *p, int *q) {
  second(p, q);
  first(q);
}

/*@ requires \true; */
__attribute__((returns_nonnull)) int *returns_null(int *p) { return p; }
/*@ requires \valid(p); */
__attribute__((returns_nonnull)) int *returns_non_null(int *p) { return p; }

struct Pair {
  int both[2];
};
static struct Pair pair(void) { return (struct Pair){{1, 2}}; }

/*@ requires \true; */
int keeps_temporary(void) {
  int *p = pair().both;
  return *p;
}
/*@ ensures \result == 2; */
int uses_temporary(int choice) {
  int *p, got = choice ? pair().both[1] : 2;
  for (int i = 0; i < 2; i++)
    p = pair().both, got = p[1];
  return got;
}

/*@ requires \true; */
int div_overflows(int x) { return div(x, -1).quot; }
/*@ requires x > 0; */
long div_by_zero(long x, long y) { return ldiv(x, y).rem; }
/*@ ensures \result == -3; */
long long divides(void) { return lldiv(-7, 2).quot; }

// EXPECT: prints_itself failed precondition
// EXPECT: prints_its_tail proved
// EXPECT: main not-proved

/*@ requires \true; */
void prints_itself(void) {
  char text[8] = "ab";
  snprintf(text, 8, "%s!", text);
}
/*@ requires \true; */
void prints_its_tail(void) {
  char text[8] = {[4] = 'a'};
  snprintf(text, 4, "%s!", text + 4);
}

int early;
__attribute__((constructor)) void before_main(void) { early = 1; }
/*@ ensures \result == 0; */
int main(void) { return early; }
