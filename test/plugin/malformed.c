// A malformed annotation is reported once, and spoils only what depends on it.
// RUN: %verify -Xclang -verify %s
// EXPECT: first unsupported
// EXPECT: second unsupported
// EXPECT: apart proved

// expected-error@+1 {{[proviso-annotation]}}
/*@ predicate small(integer x) = x < nowhere; */

/*@ requires small(x); */
int first(int x) { return x; }

/*@ requires small(x); */
int second(int x) { return x; }

/*@ ensures \result == x; */
int apart(int x) { return x; }
