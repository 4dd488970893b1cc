// <algorithm> and <numeric>, with values and with lambdas.
// FLAGS: -std=c++20
#include <algorithm>
#include <array>
#include <functional>
#include <iterator>
#include <numeric>
#include <string>
#include <vector>

// EXPECT: largest proved
/*@ requires !v.empty();
    ensures \forall integer k; 0 <= k < v.size() ==> v[k] <= \result; */
int largest(const std::vector<int> &v) { return *std::max_element(v.begin(), v.end()); }

// EXPECT: largest_of_none failed memory
//@ assigns \nothing;
int largest_of_none(const std::vector<int> &v) { return *std::max_element(v.begin(), v.end()); }

// EXPECT: position proved
//@ ensures 0 <= \result <= v.size() && (\result < v.size() ==> v[\result] == x);
long position(const std::vector<int> &v, int x) {
  return std::distance(std::begin(v), std::find(std::begin(v), std::end(v), x));
}

// EXPECT: total proved
/*@ requires v.size() <= 1000;
    requires \forall integer k; 0 <= k < v.size() ==> 0 <= v[k] <= 1000;
    ensures 0 <= \result <= 1000000; */
int total(const std::vector<int> &v) { return std::accumulate(v.begin(), v.end(), 0); }

// EXPECT: total_unbounded not-proved
//@ assigns \nothing;
long total_unbounded(const std::vector<int> &v) { return std::accumulate(v.begin(), v.end(), 0); }

// EXPECT: mirrored proved
//@ ensures \forall integer k; 0 <= k < v.size() ==> \result[k] == v[v.size() - 1 - k];
std::vector<int> mirrored(const std::vector<int> &v) {
  std::vector<int> out(v.size());
  std::copy(v.begin(), v.end(), out.begin());
  std::reverse(out.begin(), out.end());
  return out;
}

// EXPECT: copy_into_reserved failed precondition
//@ requires v.size() <= 100;
void copy_into_reserved(const std::vector<int> &v) {
  std::vector<int> out;
  out.reserve(v.size());
  std::copy(v.begin(), v.end(), out.begin());
}

// EXPECT: median proved
//@ ensures \min(a, \min(b, c)) <= \result <= \max(a, \max(b, c));
int median(int a, int b, int c) {
  std::array<int, 3> all{a, b, c};
  std::sort(all.begin(), all.end());
  return all[1];
}

// EXPECT: insert_sorted proved
/*@ requires \sorted(\seq(v));
    assigns v;
    ensures \sorted(\seq(v)) && v.size() == \old(v.size()) + 1; */
void insert_sorted(std::vector<int> &v, int x) {
  v.insert(std::upper_bound(v.begin(), v.end(), x), x);
}

// EXPECT: all_positive proved
//@ ensures \result <==> \forall integer k; 0 <= k < v.size() ==> v[k] > 0;
bool all_positive(const std::vector<int> &v) {
  return std::all_of(v.begin(), v.end(), [](int x) { return x > 0; });
}

// EXPECT: any_above proved
//@ ensures \result <==> \exists integer k; 0 <= k < v.size() && v[k] > limit;
bool any_above(const std::vector<int> &v, int limit) {
  return std::any_of(v.begin(), v.end(), [limit](int x) { return x > limit; });
}

// EXPECT: any_reaching failed postcondition
//@ ensures \result <==> \exists integer k; 0 <= k < v.size() && v[k] >= limit;
bool any_reaching(const std::vector<int> &v, int limit) {
  return std::any_of(v.begin(), v.end(), [&](int x) { return x > limit; });
}

// EXPECT: overflowing_test failed overflow
//@ assigns \nothing;
bool overflowing_test(const std::vector<int> &v) {
  return std::none_of(v.begin(), v.end(), [](int x) { return x + 1 > 0; });
}

// EXPECT: counting_test unsupported
//@ ensures \result == 0;
int counting_test(const std::vector<int> &v) {
  int calls = 0;
  (void)std::any_of(v.begin(), v.end(), [&](int) { return (calls = 1) > 1; });
  return calls;
}

// EXPECT: relative_to_first failed precondition
//@ requires !v.empty();
void relative_to_first(std::vector<unsigned> &v) {
  std::transform(v.begin(), v.end(), v.begin(), [&](unsigned x) { return x - v[0]; });
}

struct Task {
  int id;
  bool done;
};

// EXPECT: first_open proved
/*@ ensures \result == -1 ||
      \exists integer k; 0 <= k < tasks.size() && !tasks[k].done && tasks[k].id == \result; */
int first_open(const std::vector<Task> &tasks) {
  auto it = std::find_if(tasks.begin(), tasks.end(), [](const Task &t) { return !t.done; });
  return it == tasks.end() ? -1 : it->id;
}

// EXPECT: spaces proved
//@ ensures 0 <= \result <= s.size();
long spaces(const std::string &s) {
  return std::count_if(s.begin(), s.end(), [](char c) { return c == ' '; });
}

// EXPECT: halve_all proved
/*@ assigns v[0 .. v.size() - 1];
    ensures \forall integer k; 0 <= k < v.size() ==> v[k] == \old(v[k]) / 2; */
void halve_all(std::vector<int> &v) {
  std::transform(v.begin(), v.end(), v.begin(), [](int x) { return x / 2; });
}

// EXPECT: remove_zeros proved
/*@ assigns v;
    ensures \forall integer k; 0 <= k < v.size() ==> v[k] != 0; */
void remove_zeros(std::vector<int> &v) { v.erase(std::remove(v.begin(), v.end(), 0), v.end()); }

// EXPECT: remove_without_erase failed postcondition
//@ ensures \forall integer k; 0 <= k < v.size() ==> v[k] != 0;
void remove_without_erase(std::vector<int> &v) { (void)std::remove(v.begin(), v.end(), 0); }

// EXPECT: descending proved
/*@ requires v.size() >= 2;
    ensures v[0] >= v[1]; */
void descending(std::vector<int> &v) { std::sort(v.begin(), v.end(), std::greater<int>()); }

// EXPECT: with_ranges proved
/*@ requires !v.empty();
    ensures \sorted(\seq(v)) && (\result ==> x >= v[0]); */
bool with_ranges(std::vector<int> &v, int x) {
  std::ranges::sort(v);
  return std::ranges::find(v, x) != v.end();
}

// EXPECT: across_two_vectors failed precondition
//@ assigns \nothing;
bool across_two_vectors(const std::vector<int> &a, const std::vector<int> &b) {
  return std::find(a.begin(), b.end(), 0) != b.end();
}
