// Binary search, proved for every sorted array: it ends, stays within the
// array, never overflows, and finds the key whenever it is there.

/*@ requires n >= 0 && \valid_read(a + (0 .. n - 1));
    requires \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j];
    assigns \nothing;
    ensures -1 <= \result < n;
    ensures \result >= 0 ==> a[\result] == key;
    ensures \result == -1 ==> \forall integer i; 0 <= i < n ==> a[i] != key;
*/
int search(const int *a, int n, int key) {
  int lo = 0, hi = n - 1;
  /*@ loop invariant 0 <= lo && hi < n && lo <= hi + 1;
      loop invariant \forall integer i; 0 <= i < lo ==> a[i] < key;
      loop invariant \forall integer i; hi < i < n ==> a[i] > key;
      loop variant hi - lo;
  */
  while (lo <= hi) {
    int mid = lo + (hi - lo) / 2;
    if (a[mid] == key)
      return mid;
    if (a[mid] < key)
      lo = mid + 1;
    else
      hi = mid - 1;
  }
  return -1;
}
