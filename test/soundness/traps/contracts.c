// Frames, behaviors, loops and calls that promise more than the code keeps.
// FLAGS: -w
// EXPECT: frame_is_read_before not-proved
// EXPECT: frame_uses_old_parameter not-proved
// EXPECT: frame_and_static not-proved
// EXPECT: frame_and_callee not-proved
// EXPECT: frame_and_copy not-proved
// EXPECT: frame_and_free not-proved
// EXPECT: frame_of_behavior not-proved
// EXPECT: outside_every_behavior not-proved
// EXPECT: assumes_is_read_before not-proved
// EXPECT: requires_only_in_behavior not-proved
// EXPECT: incomplete not-proved
// EXPECT: check_is_not_assumed not-proved
// EXPECT: contradiction_after_call not-proved
// EXPECT: falls_off not-proved
// EXPECT: returns_anyway not-proved
// EXPECT: exits_anyway not-proved
// EXPECT: calls_a_spinner not-proved
// EXPECT: assumes_itself not-proved
// EXPECT: measure_without_floor not-proved
// EXPECT: cycle_through_helper not-proved
// EXPECT: variant_wraps not-proved
// EXPECT: variant_and_condition not-proved
// EXPECT: variant_and_inner_loop not-proved
// EXPECT: goto_spins not-proved
// EXPECT: loop_frame_omits not-proved
// EXPECT: loop_frame_moves not-proved
// EXPECT: loop_pointer_moves not-proved
// EXPECT: loop_condition_writes not-proved
// EXPECT: loop_may_not_run not-proved
// EXPECT: do_while_entry not-proved
// EXPECT: invariant_of_dead_loop not-proved
// EXPECT: assertion_in_empty_branch not-proved
// EXPECT: assertion_after_label not-proved
// EXPECT: assertion_before_case not-proved
// EXPECT: assertion_as_body not-proved
// EXPECT: assertion_sees_inner not-proved
// EXPECT: assertion_before_shadow not-proved
// EXPECT: label_not_passed not-proved
// EXPECT: statement_contract not-proved
// EXPECT: swapped_names not-proved
// EXPECT: late_contract not-proved
// EXPECT: local_hides_global not-proved
// EXPECT: struct_parameter_is_a_copy not-proved
// EXPECT: old_style not-proved

#include <stdlib.h>
int global, table[4];
struct node { struct node *next; int value; };

/*@ requires 0 <= global < 3; assigns global, table[global]; */
void frame_is_read_before(void) { global++; table[global] = 1; }
/*@ requires \valid(p + (0 .. 1)); assigns *p; */
void frame_uses_old_parameter(int *p) { p++; *p = 0; }
/*@ assigns \nothing; */
int frame_and_static(void) { static unsigned calls; return calls++ & 1; }
/*@ terminates \true; */
void unknown(void);
/*@ assigns \nothing; */
void frame_and_callee(void) { unknown(); }
/*@ requires \valid(p); assigns p->value; */
void frame_and_copy(struct node *p) { *p = (struct node){0, 0}; }
/*@ requires \freeable(p); assigns \nothing; frees \nothing; */
void frame_and_free(int *p) { free(p); }
/*@ behavior b: assumes x > 0; assigns \nothing;
    behavior c: assumes x <= 0; assigns global; */
void frame_of_behavior(int x) { global = 1; }
/*@ behavior b: assumes x > 0; assigns \nothing; */
void partial_frame(int x);
/*@ ensures \result == 1; */
int outside_every_behavior(void) { global = 1; partial_frame(0); return global; }
/*@ assigns global; behavior b: assumes global == 0; ensures global == 0; */
void assumes_is_read_before(void) { global = 1; }
/*@ behavior b: assumes x > 0; requires y != 0; */
int requires_only_in_behavior(int x, int y) { return 1 / y; }
/*@ behavior b: assumes x > 0; behavior c: assumes x < 0; complete behaviors; */
void incomplete(int x) {}
/*@ check requires x != 0; */
int check_is_not_assumed(int x) { return 1 / x; }
/*@ requires x > 0; assigns \nothing; ensures \false; */
void needs_positive(int x);
/*@ requires \true; */
void contradiction_after_call(void) { needs_positive(0); }
/*@ ensures \result == 0; */
int falls_off(int x) { if (x) return 0; }
/*@ requires \true; */
_Noreturn void returns_anyway(void) {}
/*@ exits \false; */
void exits_anyway(void) { exit(1); }
/*@ terminates \false; assigns \nothing; */
void may_spin(void);
/*@ requires \true; */
void calls_a_spinner(void) { may_spin(); }
/*@ ensures \false; */
void assumes_itself(void) { assumes_itself(); }
/*@ decreases n; ensures \false; */
void measure_without_floor(long n) { if (n > -5) measure_without_floor(n - 1); else measure_without_floor(n); }
void helper(void);
/*@ ensures \false; assigns \nothing; */
void cycle_through_helper(void) { helper(); }
void helper(void) { cycle_through_helper(); }
/*@ requires \true; */
void variant_wraps(unsigned n) {
  /*@ loop variant n; */
  while (n >= 0) n--;
}
/*@ requires n > 0; */
void variant_and_condition(int n) {
  /*@ loop invariant n > 0; loop variant n; */
  while (n < 10 && n++) n--;
}
/*@ requires \true; */
void variant_and_inner_loop(void) {
  int i = 2;
  /*@ loop invariant 0 <= i <= 2; loop variant i; */
  while (i > 0) {
    i--;
    /*@ loop invariant 0 <= i <= 2; loop variant 2 - i; */
    while (i < 2) i++;
  }
}
/*@ requires \true; */
void goto_spins(void) { again: goto again; }
/*@ ensures \result == 0; */
int loop_frame_omits(void) {
  int x = 0;
  /*@ loop invariant 0 <= i <= 2; loop assigns i; loop variant 2 - i; */
  for (int i = 0; i < 2; i++) x = 1;
  return x;
}
/*@ ensures \result == 0; */
int loop_frame_moves(void) {
  int a[4] = {0};
  /*@ loop invariant 0 <= i <= 3; loop assigns i, a[i]; loop variant 3 - i; */
  for (int i = 0; i < 3; i++) a[i] = 1;
  return a[1];
}
/*@ ensures \result == 0; */
int loop_pointer_moves(void) {
  int x = 0, y = 0, *p = &x;
  /*@ loop invariant 0 <= i <= 2 && \valid(p); loop variant 2 - i; */
  for (int i = 0; i < 2; i++) { *p = 1; p = &y; }
  return y;
}
static void touch(void) { global = 1; }
/*@ ensures \result == 0; */
int loop_condition_writes(void) {
  int i = 0, seen = 0;
  global = 0;
  /*@ loop invariant 0 <= i <= 2; loop variant 2 - i; */
  while ((seen = global), touch(), i < 2) i++;
  return seen;
}
/*@ requires \true; */
int loop_may_not_run(int n) {
  int x;
  /*@ loop invariant 0 <= i; loop variant n - i; */
  for (int i = 0; i < n; i++) x = 1;
  return x;
}
/*@ requires \true; */
void do_while_entry(int x) {
  /*@ loop invariant x == 0; loop variant 0; */
  do x = 0; while (0);
}
/*@ requires \true; */
void invariant_of_dead_loop(int x) {
  /*@ loop invariant x == 0; */
  while (0) {}
}
/*@ requires \true; */
void assertion_in_empty_branch(int x) { if (x) { /*@ assert x == 1; */ } }
/*@ requires \true; */
void assertion_after_label(int x) { if (x) goto end; return; end: /*@ assert x == 0; */ ; }
/*@ requires \true; */
void assertion_before_case(int x) { switch (x) { case 0: x = 5; /*@ assert x == 1; */ case 1: break; } }
/*@ requires \true; */
void assertion_as_body(int x) { if (x) /*@ assert x == 1; */ x = 1; }
/*@ requires \true; */
void assertion_sees_inner(void) { int x = 1; { int x = 2; /*@ assert x == 1; */ } }
/*@ requires \true; */
void assertion_before_shadow(void) { int x = 1; { /*@ assert x == 2; */ int x = 2; } }
/*@ requires \true; */
void label_not_passed(int x) { int y = 0; if (x) { here: y = 1; } /*@ assert \at(y, here) == 7; */ }
/*@ requires \true; */
void statement_contract(int x) { /*@ ensures x == 1; */ x = 2; }
/*@ ensures \result > 0; */
int swapped_names(int a, int b);
/*@ requires a > 0; */
int swapped_names(int a, int b);
int swapped_names(int b, int a) { return a; }
int late_contract(int x) { return x; }
/*@ ensures \result == 0; */
int late_contract(int x);
/*@ ensures \result == global; */
int local_hides_global(void);
int local_hides_global(void) { int global = 1; return global; }
/*@ ensures \result == s.value; */
int struct_parameter_is_a_copy(struct node s) { return s.value = 3; }
/*@ ensures \result == 1; */
int old_style(c) char c; { return c; }
