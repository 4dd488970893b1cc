// Two sorts, proved to leave their array in order.

/*@ predicate ordered(int *a, integer n) =
      \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j]; */

/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures ordered(a, n); */
void selection_sort(int *a, int n) {
  /*@ loop invariant 0 <= done <= n && ordered(a, done);
      loop invariant \forall integer i, j; 0 <= i < done <= j < n ==> a[i] <= a[j];
      loop assigns done, a[0 .. n - 1];
      loop variant n - done; */
  for (int done = 0; done < n; done++) {
    int least = done;
    /*@ loop invariant done <= least < k <= n;
        loop invariant \forall integer j; done <= j < k ==> a[least] <= a[j];
        loop assigns k, least;
        loop variant n - k; */
    for (int k = done + 1; k < n; k++)
      if (a[k] < a[least])
        least = k;
    int kept = a[done];
    a[done] = a[least];
    a[least] = kept;
  }
}

/*@ requires 0 <= n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures ordered(a, n); */
void insertion_sort(int *a, int n) {
  /*@ loop invariant 0 <= done <= n && ordered(a, done);
      loop assigns done, a[0 .. n - 1];
      loop variant n - done; */
  for (int done = 0; done < n; done++) {
    /*@ loop invariant 0 <= k <= done;
        loop invariant \forall integer i, j; 0 <= i <= j <= done && j != k ==> a[i] <= a[j];
        loop assigns k, a[0 .. done];
        loop variant k; */
    for (int k = done; k > 0 && a[k - 1] > a[k]; k--) {
      int kept = a[k];
      a[k] = a[k - 1];
      a[k - 1] = kept;
    }
  }
}
