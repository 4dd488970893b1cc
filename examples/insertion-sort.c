// Insertion sort. Each step splits the sorted part around one new element.

/*@ requires 0 <= n && \valid(a + (0 .. n)) && \sorted(\seq(a, n));
    assigns a[0 .. n];
    ensures 0 <= \result <= n && a[\result] == \old(a[n]);
    ensures \old(\seq(a, n)) == (\seq(a, \result) ^ \seq(a + \result + 1, n - \result));
    ensures \sorted(\seq(a, n + 1)); */
static int sink(int *a, int n) {
  int x = a[n], i = n;
  /*@ loop invariant 0 <= i <= n;
      loop invariant \forall integer k; i < k <= n ==> a[k] == \at(a[k - 1], Pre) && a[k] > x;
      loop assigns i, a[i + 1 .. n]; */
  for (; i > 0 && a[i - 1] > x; i--)
    a[i] = a[i - 1];
  a[i] = x;
  return i;
}

/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \sorted(\seq(a, n)); */
void sort(int *a, int n) {
  for (int i = 0; i < n; i++)
    sink(a, i);
}
