// Every control statement.
// EXPECT: days proved
// EXPECT: days_falling_through failed postcondition
// EXPECT: unwind proved
// EXPECT: skips_initialiser failed uninitialized
// EXPECT: retry proved
// EXPECT: retry_for_ever not-proved
// EXPECT: at_least_once proved
// EXPECT: at_least_once_from_zero failed invariant
// EXPECT: short_circuit proved
// EXPECT: short_circuit_reversed failed memory
// EXPECT: no_return failed return
// EXPECT: in_statement proved
// EXPECT: into_loop unsupported
// EXPECT: assembly unsupported

//@ requires 1 <= m <= 12; ensures 28 <= \result <= 31; ensures m == 2 ==> \result == 28;
int days(int m) {
  int d = 31;
  switch (m) {
  case 2: d = 28; break;
  case 4: case 6: case 9: case 11: d = 30;
  }
  return d;
}

//@ requires 1 <= m <= 12; ensures m == 2 ==> \result == 28;
int days_falling_through(int m) {
  int d;
  switch (m) {
  case 2: d = 28;
  case 4 ... 6: d = 30; break;
  default: d = 31;
  }
  return d;
}

int held;
//@ requires held == 0; assigns held; ensures held == 0;
int unwind(int n) {
  int status = -1;
  if (n < 0) goto out;
  held = 1;
  if (n > 9) goto release;
  status = 0;
release:
  held = 0;
out:
  return status;
}

//@ requires \true;
int skips_initialiser(int n) {
  if (n) goto out;
  int x = 1;
out:
  return x;
}

//@ requires n >= 1; ensures \result == n;
int retry(int n) {
  int i = 0;
again:
  i++;
  if (i < n) goto again;
  return i;
}

//@ requires \true;
int retry_for_ever(int n) {
again:
  if (n) goto again;
  return 0;
}

//@ requires n >= 1; ensures \result == n;
int at_least_once(int n) {
  int i = 0;
  //@ loop invariant 0 <= i < n; loop variant n - i;
  do i++; while (i < n);
  return i;
}

//@ requires n >= 0; ensures \result == n;
int at_least_once_from_zero(int n) {
  int i = 0;
  //@ loop invariant 0 <= i < n; loop variant n - i;
  do i++; while (i < n);
  return i;
}

//@ requires p == \null || \valid_read(p);
int short_circuit(const int *p) { return p && *p; }
//@ requires p == \null || \valid_read(p);
int short_circuit_reversed(const int *p) { return *p && p; }

//@ requires \true;
int no_return(int x) { if (x) return 1; }

//@ requires x < 100; ensures \result == x + 1;
int in_statement(int x) { return ({ int y = x; y + 1; }); }

//@ requires \true;
void into_loop(int n) {
  goto inside;
  while (n > 0) {
  inside:
    n--;
  }
}

//@ requires \true;
void assembly(void) { __asm__("nop"); }
