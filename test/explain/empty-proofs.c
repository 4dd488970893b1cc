// A proof that rests on a contradiction gets a warning that names the clauses.
//
// RUN: %verify -Xclang -verify %s

// expected-note@+3 {{'n > 10' is part of the contradiction}}
// expected-note@+3 {{'n < 5' is part of the contradiction}}
/*@ requires m > 0;
    requires n > 10;
    requires n < 5;
    ensures \result == 42; */
int impossible(int n, int m) { // expected-warning {{nothing satisfies the precondition of 'impossible'}}
  return n / m;
}

// expected-note@+3 {{'x >= 0' is part of the contradiction}}
// expected-warning@+3 {{behavior 'negative' cannot occur}}
// expected-note@+3 {{'x < 0' is part of the contradiction}}
/*@ requires x >= 0;
    behavior negative:
      assumes x < 0;
      ensures \result == -x;
    behavior positive:
      assumes x >= 0;
      ensures \result == x; */
int magnitude(int x) { return x; }

// expected-note@+1 {{'x > 0' is part of the contradiction}}
//@ requires x > 0;
int admitted(int x) {
  // expected-warning@+2 {{this 'admit' cannot hold}}
  // expected-note@+1 {{'x < 0' is part of the contradiction}}
  //@ admit x < 0;
  return 1 / (x - 1);
}

int counter;

// expected-note@+2 {{'counter == \old(counter) + 1' is part of the contradiction}}
/*@ assigns \nothing;
    ensures counter == \old(counter) + 1; */
void tick(void);

//@ ensures \result == 1;
int after_call(void) {
  tick(); // expected-warning {{the postcondition of 'tick' cannot hold here}}
  return 0;
}

// Neither a defensive test nor a function that never returns is a mistake.

//@ ensures \false;
void fatal(void);

/*@ requires \valid(p);
    assigns \nothing; */
int defensive(int *p) {
  if (!p)
    return -1;
  return *p;
}

//@ ensures \result > 0;
int positive(int x) {
  if (x <= 0)
    fatal();
  return x;
}
