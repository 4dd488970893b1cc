// A malformed annotation gets an error with a caret inside the comment.
// RUN: not %verify -ferror-limit=0 %s 2>&1 | FileCheck %s

// CHECK: [[@LINE+1]]:5: error: unknown clause 'require'; did you mean 'requires'?
/*@ require x > 0; */
void misspelt(int x) {}

// CHECK: [[@LINE+1]]:13: error: unknown name 'result'; did you mean '\result'?
/*@ ensures result > 0; */
int no_backslash(void) { return 1; }

// CHECK: [[@LINE+1]]:14: error: '\result' has a meaning only in a function's postcondition
/*@ requires \result > 0; */
int too_early(void) { return 1; }

// CHECK: [[@LINE+1]]:14: error: unknown built-in '\valld'
/*@ requires \valld(p); */
void slip(int *p) {}

// CHECK: [[@LINE+1]]:{{[0-9]+}}: error: 'x + 1' is not a place in memory
/*@ assigns x + 1; */
void not_a_place(int x) {}

// CHECK: [[@LINE+1]]:{{[0-9]+}}: error: 'misspelt' is a function of the program
/*@ requires misspelt(x); */
void calls_code(int x) {}

// CHECK: [[@LINE+1]]:24: error: unknown behavior 'b'
/*@ complete behaviors b; */
void no_behavior(void) {}

void in_a_body(int x) {
  // CHECK: [[@LINE+1]]:{{[0-9]+}}: error: the state 'Old' has a meaning only in a postcondition
  //@ assert \old(x) == x;
}

// CHECK: [[@LINE+1]]:{{[0-9]+}}: error: sum, record and tuple logic types are not supported
/*@ type colour = Red | Green; */
