// What only an inner loop changes, its outer loop or its algorithm changes too.
// FLAGS: -std=c++20
#include <algorithm>
#include <vector>

// EXPECT: inner_grows not-proved
//@ requires 0 < n < 100;
int inner_grows(int n) {
  std::vector<int> v{1};
  int &first = v[0];
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      v.push_back(j);
  return first;
}

// EXPECT: inner_clears not-proved
//@ requires 0 < n < 100;
int inner_clears(int n) {
  std::vector<int> v{1};
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      v.clear();
  return v[0];
}

// EXPECT: inner_reads proved
//@ requires 0 < n < 100;
int inner_reads(int n) {
  std::vector<int> v{1};
  int last = 0;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      last = v[0];
  return last;
}

// EXPECT: callable_loops not-proved
/*@ requires \valid(p) && \valid_read(a + (0 .. 1));
    ensures *p == \old(*p); */
bool callable_loops(int *p, const int *a) {
  return std::any_of(a, a + 2, [p](int x) {
    for (int j = 0; j < x; j++)
      *p = 1;
    return false;
  });
}
