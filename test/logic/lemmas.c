// Lemmas that need induction or products, and functions that rest on them.

/*@ logic integer triangle(integer n) = n <= 0 ? 0 : triangle(n - 1) + n;
    lemma closed_form: \forall integer n; n >= 0 ==> 2 * triangle(n) == n * (n + 1);
    check lemma wrong_form: \forall integer n; n >= 0 ==> 2 * triangle(n) == n * (n - 1); */
// EXPECT: closed_form proved
// EXPECT: wrong_form failed lemma

// EXPECT: sum_to proved
/*@ requires 0 <= n <= 10000;
    ensures \result == n * (n + 1) / 2; */
int sum_to(int n) {
  int sum = 0;
  //@ loop invariant 0 <= i <= n && sum == triangle(i);
  for (int i = 0; i < n;)
    sum += ++i;
  return sum;
}

/*@ logic integer power(integer b, integer n) = n <= 0 ? 1 : b * power(b, n - 1);
    lemma power_positive: \forall integer b, n; b > 0 ==> power(b, n) > 0;
    lemma power_sum: \forall integer b, m, n;
      m >= 0 && n >= 0 ==> power(b, m + n) == power(b, m) * power(b, n);
    lemma power_grows: \forall integer m, n; 0 <= m <= n ==> power(2, m) <= power(2, n); */
// EXPECT: power_positive proved
// EXPECT: power_sum proved
// EXPECT: power_grows proved

// EXPECT: two_to proved
/*@ requires 0 <= n <= 30;
    ensures \result == power(2, n); */
int two_to(int n) {
  int p = 1;
  //@ loop invariant 0 <= i <= n && p == power(2, i);
  for (int i = 0; i < n; i++)
    p *= 2;
  return p;
}

/*@ logic integer fib(integer n) = n <= 1 ? (n == 1 ? 1 : 0) : fib(n - 1) + fib(n - 2);
    lemma fib_natural: \forall integer n; fib(n) >= 0;
    lemma fib_grows: \forall integer m, n; 0 <= m <= n ==> fib(m) <= fib(n); */
// EXPECT: fib_natural proved
// EXPECT: fib_grows proved

// EXPECT: fibonacci proved
/*@ requires 0 <= n <= 40;
    ensures \result == fib(n); */
int fibonacci(int n) {
  int a = 0, b = 1;
  //@ loop invariant 0 <= i <= n && a == fib(i) && b == fib(i + 1);
  for (int i = 0; i < n; i++) {
    int next = a + b;
    a = b;
    b = next;
  }
  return a;
}

/*@ logic integer fact(integer n) = n <= 0 ? 1 : n * fact(n - 1); */

// EXPECT: factorial proved
/*@ requires 0 <= n <= 12;
    ensures \result == fact(n); */
int factorial(int n) {
  int f = 1;
  //@ loop invariant 1 <= i <= n + 1 && f == fact(i - 1);
  for (int i = 1; i <= n; i++)
    f *= i;
  return f;
}

// EXPECT: factorial_of_13 failed overflow
/*@ requires 0 <= n <= 13;
    ensures \result == fact(n); */
int factorial_of_13(int n) {
  int f = 1;
  //@ loop invariant 1 <= i <= n + 1 && f == fact(i - 1);
  for (int i = 1; i <= n; i++)
    f *= i;
  return f;
}

/*@ logic integer total{L}(int *a, integer lo, integer hi) =
      hi <= lo ? 0 : total(a, lo, hi - 1) + a[hi - 1];
    lemma total_splits: \forall int *a, integer lo, mid, hi;
      lo <= mid <= hi ==> total(a, lo, hi) == total(a, lo, mid) + total(a, mid, hi); */
// EXPECT: total_splits proved

// EXPECT: write_beyond proved
/*@ requires 0 <= n && \valid(a + n);
    ensures total(a, 0, n) == \old(total(a, 0, n)); */
void write_beyond(int *a, int n) { a[n] = 1; }

// EXPECT: write_within failed postcondition
/*@ requires 0 < n && \valid(a + n - 1);
    ensures total(a, 0, n) == \old(total(a, 0, n)); */
void write_within(int *a, int n) { a[n - 1] = 1; }

/*@ inductive even(integer n) {
      case zero: even(0);
      case step: \forall integer n; even(n) ==> even(n + 2);
    }
    lemma even_halves: \forall integer n; even(n) ==> n % 2 == 0;
    lemma doubles_are_even: \forall integer n; n >= 0 ==> even(2 * n);
    lemma even_sum: \forall integer m, n; even(m) && even(n) ==> even(m + n);
    check lemma all_even: \forall integer n; n >= 0 ==> even(n); */
// EXPECT: even_halves proved
// EXPECT: doubles_are_even proved
// EXPECT: even_sum proved
// EXPECT: all_even not-proved

// EXPECT: square_root proved
/*@ requires 0 <= n <= 1000000;
    ensures \result * \result <= n < (\result + 1) * (\result + 1); */
int square_root(int n) {
  int r = 0;
  /*@ loop invariant 0 <= r && r * r <= n;
      loop variant n - r; */
  while ((r + 1) * (r + 1) <= n)
    r++;
  return r;
}

// EXPECT: divide proved
/*@ requires a >= 0 && b > 0;
    ensures \result == a / b; */
int divide(int a, int b) {
  int q = 0, r = a;
  //@ loop invariant a == q * b + r && r >= 0 && q >= 0;
  for (; r >= b; r -= b)
    q++;
  return q;
}

// EXPECT: round_up proved
/*@ requires 0 <= n <= 1000000 && 0 < unit <= 4096;
    ensures n <= \result < n + unit && \result % unit == 0; */
int round_up(int n, int unit) { return (n + unit - 1) / unit * unit; }

// EXPECT: count_equal proved
/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result == \numof(0, n - 1, \lambda integer k; a[k] == x); */
int count_equal(const int *a, int n, int x) {
  int count = 0;
  for (int i = 0; i < n; i++)
    count += a[i] == x;
  return count;
}
