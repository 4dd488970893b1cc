// Containers of structures, made in place and ordered by a callable.
// FLAGS: -std=c++20
#include <algorithm>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

struct Point {
  int x, y = 7;
};

// EXPECT: by_default proved
//@ ensures \result == 7;
int by_default() {
  std::vector<Point> v(3);
  return v[2].x + v[1].y;
}

// EXPECT: not_all_zero failed postcondition
//@ ensures \result == 0;
int not_all_zero() {
  std::vector<Point> v;
  v.resize(2);
  return v[1].y;
}

// EXPECT: pairs proved
/*@ requires 0 <= n < 100;
    ensures \result.size() == n; */
std::vector<std::pair<int, long>> pairs(int n) {
  std::vector<std::pair<int, long>> v;
  for (int i = 0; i < n; i++)
    v.emplace_back(i, 2 * i);
  return v;
}

struct Positive {
  explicit Positive(int n) : value(n + 1) {
    if (n < 0)
      throw std::invalid_argument("negative");
  }
  int value;
};

// EXPECT: in_place proved
/*@ requires n < 100;
    ensures \result == (n < 0 ? 0 : n + 1); */
int in_place(int n) {
  std::vector<Positive> v;
  try {
    v.emplace_back(n);
  } catch (const std::exception &) {
    return v.size();
  }
  return v[0].value;
}

// EXPECT: constructor_overflows failed overflow
//@ requires n >= 0;
void constructor_overflows(int n) {
  std::optional<Positive> o;
  o.emplace(n);
}

// EXPECT: constructor_throws failed exception
//@ requires n < 100;
void constructor_throws(std::vector<Positive> &v, int n) { v.emplace_back(n); }

struct Anchored {
  explicit Anchored(int) : self(this) {}
  Anchored *self;
};

// EXPECT: keeps_its_address unsupported
//@ ensures !\result;
bool keeps_its_address() {
  std::vector<Anchored> v;
  v.emplace_back(0);
  return v[0].self == &v[0];
}

// EXPECT: sorts proved
//@ ensures \forall integer i, j; 0 <= i < j < v.size() ==> v[i].x <= v[j].x;
void sorts(std::vector<Point> &v) {
  std::sort(v.begin(), v.end(), [](const Point &a, const Point &b) {
    return a.x != b.x ? a.x < b.x : a.y < b.y;
  });
}

// EXPECT: sorts_by_another not-proved
//@ ensures \forall integer i, j; 0 <= i < j < v.size() ==> v[i].x <= v[j].x;
void sorts_by_another(std::vector<Point> &v) {
  std::sort(v.begin(), v.end(), [](auto a, auto b) { return a.y < b.y; });
}

// EXPECT: order_is_not_strict failed precondition
//@ requires \true;
void order_is_not_strict(std::vector<int> &v) {
  std::sort(v.begin(), v.end(), [](int a, int b) { return a <= b; });
}

// EXPECT: sorts_by_address unsupported
//@ requires \true;
void sorts_by_address(std::vector<int> &v) {
  std::sort(v.begin(), v.end(), [](int &a, int &b) { return &a < &b; });
}

// EXPECT: highest proved
/*@ requires v.size() > 0;
    ensures \forall integer k; 0 <= k < v.size() ==> v[k].y <= \result; */
int highest(const std::vector<Point> &v) {
  return std::max_element(v.begin(), v.end(), [](auto &a, auto &b) { return a.y < b.y; })->y;
}

// EXPECT: no_contract unsupported
//@ requires v.size() > 1;
void no_contract(std::vector<int> &v) { std::nth_element(v.begin(), v.begin() + 1, v.end()); }

// EXPECT: erases proved
//@ ensures \forall integer k; 0 <= k < v.size() ==> v[k] != x;
void erases(std::vector<int> &v, int x) { std::erase(v, x); }

// EXPECT: erases_another not-proved
//@ ensures \forall integer k; 0 <= k < v.size() ==> v[k] != x;
void erases_another(std::vector<int> &v, int x) { std::erase(v, 0); }

// EXPECT: trimmed proved
/*@ requires \valid_read(s.data() + (0 .. s.size() - 1));
    ensures \result.size() <= s.size(); */
std::string_view trimmed(std::string_view s) {
  while (!s.empty() && s.front() == ' ')
    s.remove_prefix(1);
  while (!s.empty() && s.back() == ' ')
    s.remove_suffix(1);
  return s;
}

// EXPECT: trims_too_far failed precondition
//@ requires \valid_read(s.data() + (0 .. s.size() - 1));
void trims_too_far(std::string_view s) {
  while (s.front() == ' ')
    s.remove_prefix(1);
}

struct Account {
  std::string name;
  long balance = 0;
  //@ ensures balance == 1;
  void open() { balance = 1; }
};

// EXPECT: outlives_a_call proved
//@ ensures \result == 1;
long outlives_a_call() {
  Account a{"x"};
  a.open();
  Account b = a;
  return b.balance;
}

struct Node {
  int value;
  std::unique_ptr<Node> next;
};

// EXPECT: one_node proved
//@ ensures \result == 0;
int one_node() { return std::make_unique<Node>()->value; }

// EXPECT: owned_array proved
//@ requires i < 4; ensures \result == 0;
int owned_array(unsigned i) { return std::make_unique<int[]>(4)[i]; }

// EXPECT: past_owned_array failed memory
//@ requires i <= 4;
int past_owned_array(unsigned i) { return std::make_unique<int[]>(4)[i]; }
