// Many obligations that are out of reach share one budget: 128 take under 100
// million steps. An easy one after them is still proved.
// RUN: not %verify -ferror-limit=0 %arg-verbose %s > %t 2>&1
// RUN: FileCheck %s --implicit-check-not=proviso-division < %t
// CHECK: note: it was tried only briefly, as earlier obligations used up
// CHECK: 'hopeless' unknown: {{[0-9]+}} obligations, {{[0-9]{8} steps}}

#define TWICE(statement) statement statement
#define OFTEN(statement) TWICE(TWICE(TWICE(statement)))

/*@ requires x * x * x + y * y * y != z * z * z;
    assigns \nothing; */
void fermat(int x, int y, int z);

/*@ assigns \nothing;
    ensures \result > 0; */
int any(void);

/*@ requires y > 0 && z > 0; */
int hopeless(int y, int z) {
  TWICE(OFTEN(OFTEN(fermat(any(), y, z);)))
  return z / y;
}
