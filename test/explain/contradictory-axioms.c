// The warning comes once, and leaves out the axiom that plays no part.
//
// RUN: %verify -Xclang -verify %s

// expected-note@+5 {{axiom 'positive' is part of the contradiction}}
// expected-warning@+6 {{the axioms contradict each other}}
// expected-note@+5 {{axiom 'negative' is part of the contradiction}}
/*@ axiomatic Weight {
      logic integer weight(integer x);
      axiom positive: \forall integer x; weight(x) > 0;
      axiom harmless: \forall integer x; x > 5 ==> weight(x) != 7;
      axiom negative: \forall integer x; weight(x) < 0;
    } */

//@ ensures \result == weight(x);
int first(int x) { return 0; }

//@ ensures \result == weight(x);
int second(int x) { return 1; }
