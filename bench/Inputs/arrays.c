// Loops over arrays, with quantified invariants.

/*@ requires 0 < n && \valid_read(a + (0 .. n - 1));
    assigns \nothing;
    ensures 0 <= \result < n;
    ensures \forall integer k; 0 <= k < n ==> a[k] <= a[\result]; */
int largest(const int *a, int n) {
  int best = 0;
  /*@ loop invariant 0 <= best < i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> a[k] <= a[best];
      loop assigns i, best;
      loop variant n - i; */
  for (int i = 1; i < n; i++)
    if (a[i] > a[best])
      best = i;
  return best;
}

/*@ requires 0 <= n && \valid_read(from + (0 .. n - 1)) && \valid(to + (0 .. n - 1));
    requires \separated(from + (0 .. n - 1), to + (0 .. n - 1));
    assigns to[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> to[k] == \old(from[k]); */
void copy(int *to, const int *from, int n) {
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==> to[k] == \at(from[k], Pre);
      loop assigns i, to[0 .. n - 1];
      loop variant n - i; */
  for (int i = 0; i < n; i++)
    to[i] = from[i];
}

/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == (\old(a[k]) > top ? top : \old(a[k])); */
void limit(int *a, int n, int top) {
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; 0 <= k < i ==>
        a[k] == (\at(a[k], Pre) > top ? top : \at(a[k], Pre));
      loop invariant \forall integer k; i <= k < n ==> a[k] == \at(a[k], Pre);
      loop assigns i, a[0 .. n - 1];
      loop variant n - i; */
  for (int i = 0; i < n; i++)
    if (a[i] > top)
      a[i] = top;
}
