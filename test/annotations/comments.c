// What is an annotation, what nearly is, and macros inside one.
// RUN: %verify -Xclang -verify %s

/*@{*/
#define LIMIT 10
#define SMALL(x) (0 <= (x) < LIMIT)

/*@ requires SMALL(x); // A comment of its own.
  @ ensures \result ≤ LIMIT ∧ \result ≢ 0;
  @*/
int next(int x) { return x + 1; }
//@}

// A macro means what it meant where the annotation stands.
#undef LIMIT
#define LIMIT 5

// expected-error@+2 {{[proviso-postcondition]}}
// expected-note@+1 {{counterexample}}
/*@ requires 0 <= x < 10; ensures SMALL(\result); */
int same(int x) { return x; } // expected-note {{when returning here}}

// expected-warning@+1 {{annotation}}
/* @ requires x > 0; */
int near_miss(int x) { return x; }
