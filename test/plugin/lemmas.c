// A proof is only as good as the lemmas that it used, and theirs in turn.
// EXPECT: wrong not-proved
// EXPECT: follows conditional
// EXPECT: uses conditional
// EXPECT: ignores proved

// RUN: not %verify %arg-function=uses %arg-report=%t.json %s 2>&1 | FileCheck %s
// CHECK: error: lemma 'wrong' is false
// CHECK: error: the proof of 'uses' rests on the lemma{{.*}} not proved [proviso-conditional]
// RUN: grep '"name"' %t.json | FileCheck %s --check-prefix=NAMES --implicit-check-not=ignores
// NAMES: "wrong"
// NAMES: "uses"

/*@ axiomatic Opaque { predicate good(integer x); }
    lemma wrong: \forall integer x; good(x);
    lemma follows: \forall integer x; x > 0 ==> good(x);
*/

/*@ requires x > 0; ensures good(\result); */
int uses(int x) { return x; }

/*@ ensures \result == x; */
int ignores(int x) { return x; }
