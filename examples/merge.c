// Merges two sorted arrays into a third.

/*@ requires 0 <= m <= 1000000 && 0 <= n <= 1000000;
    requires \valid_read(a + (0 .. m - 1)) && \valid_read(b + (0 .. n - 1));
    requires \valid(out + (0 .. m + n - 1));
    requires \separated(out + (0 .. m + n - 1), a + (0 .. m - 1));
    requires \separated(out + (0 .. m + n - 1), b + (0 .. n - 1));
    requires \sorted(\seq(a, m)) && \sorted(\seq(b, n));
    assigns out[0 .. m + n - 1];
    ensures \sorted(\seq(out, m + n)); */
void merge(const int *a, int m, const int *b, int n, int *out) {
  int i = 0, j = 0;
  /*@ loop invariant 0 <= i <= m && 0 <= j <= n;
      loop invariant \sorted(\seq(out, i + j));
      loop invariant i + j > 0 && i < m ==> out[i + j - 1] <= a[i];
      loop invariant i + j > 0 && j < n ==> out[i + j - 1] <= b[j];
      loop variant m + n - i - j; */
  while (i < m || j < n) {
    if (j == n || (i < m && a[i] <= b[j])) {
      out[i + j] = a[i];
      i++;
    } else {
      out[i + j] = b[j];
      j++;
    }
  }
}
