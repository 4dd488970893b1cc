// References, namespaces, constants, enumerations, templates and lambdas.
// FLAGS: -std=c++20
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <iterator>
#include <limits>
#include <tuple>
#include <type_traits>
#include <utility>

namespace geometry::plane {
struct Point {
  int x = 0, y = 0;
  constexpr Point operator-() const { return {-x, -y}; }
  Point &operator+=(const Point &other) {
    x += other.x;
    y += other.y;
    return *this;
  }
  friend Point operator+(Point a, const Point &b) { return a += b; }
  auto operator<=>(const Point &) const = default;
};

//@ predicate near(Point p) = -1000 <= p.x <= 1000 && -1000 <= p.y <= 1000;

// EXPECT: geometry::plane::difference proved
/*@ requires near(a) && near(b);
    ensures \result.x == a.x - b.x && \result.y == a.y - b.y; */
Point difference(Point a, Point b) { return a + -b; }

// EXPECT: geometry::plane::difference_unbounded failed overflow
//@ requires near(a);
Point difference_unbounded(Point a, Point b) { return a + -b; }

// EXPECT: geometry::plane::precedes proved
//@ ensures \result <==> a.x < b.x || (a.x == b.x && a.y < b.y);
bool precedes(const Point &a, const Point &b) { return a < b; }

// EXPECT: geometry::plane::differs failed postcondition
//@ ensures \result <==> a.x != b.x;
bool differs(const Point &a, const Point &b) { return a != b; }
} // namespace geometry::plane

enum class Access : std::uint8_t { None = 0, Read = 1, Write = 2, Both = 3 };
constexpr Access operator|(Access a, Access b) {
  using Bits = std::underlying_type_t<Access>;
  return static_cast<Access>(static_cast<Bits>(a) | static_cast<Bits>(b));
}

// EXPECT: grant proved
/*@ requires given == Access::None || given == Access::Read;
    ensures \result == (given == Access::Read ? Access::Both : Access::Write); */
Access grant(Access given) { return given | Access::Write; }

// EXPECT: cost failed return
//@ assigns \nothing;
int cost(Access a) {
  using enum Access;
  switch (a) {
  case None:
    return 0;
  case Read:
  case Write:
    return 1;
  case Both:
    return 2;
  }
}

constexpr int factorial(int n) { return n <= 1 ? 1 : n * factorial(n - 1); }
template <int N> constexpr int Square = N * N;

// EXPECT: constants proved
//@ ensures \result == 133;
int constants() {
  constexpr int large = factorial(5);
  static constexpr int table[] = {4, 9};
  return large + table[0] + Square<3>;
}

// EXPECT: saturate proved
/*@ ensures \result == \min(a + b, std::numeric_limits<T>::max()); */
template <typename T>
  requires std::is_unsigned_v<T>
T saturate(T a, T b) {
  return a > std::numeric_limits<T>::max() - b ? std::numeric_limits<T>::max() : T(a + b);
}
template std::uint8_t saturate(std::uint8_t, std::uint8_t);
template std::size_t saturate(std::size_t, std::size_t);

// EXPECT: magnitude failed overflow
//@ ensures \result >= 0;
template <typename T> T magnitude(T x) {
  if constexpr (std::is_signed_v<T>)
    return x < 0 ? -x : x;
  else
    return x;
}
template int magnitude(int);

// EXPECT: last_of proved
/*@ assigns \nothing;
    ensures \result == a[N - 1]; */
template <typename T, std::size_t N> T last_of(const T (&a)[N]) { return a[std::size(a) - 1]; }
template int last_of(const int (&)[4]);

template <typename... Ts> long sum_of(Ts... xs) { return (0L + ... + xs); }

// EXPECT: folds proved
//@ ensures \result == a + b + 1;
long folds(int a, short b) { return sum_of(a, b, 1); }

// EXPECT: bigger proved
/*@ assigns \nothing;
    ensures &\result == (a < b ? &b : &a); */
int &bigger(int &a, int &b) { return a < b ? b : a; }

// EXPECT: clear_bigger proved
//@ ensures \result == \min(a, b);
int clear_bigger(int a, int b) {
  bigger(a, b) = 0;
  return a | b;
}

// EXPECT: limits proved
/*@ requires lo <= hi && x > -2147483648;
    ensures \result == \max(\max(lo, \min(hi, \abs(x))), 3); */
int limits(int x, int lo, int hi) { return std::max({std::clamp(std::abs(x), lo, hi), 3, 1}); }

// EXPECT: clamp_reversed failed precondition
//@ assigns \nothing;
int clamp_reversed(int x, int lo, int hi) { return std::clamp(x, lo, hi); }

// EXPECT: dangling_minimum failed memory
//@ assigns \nothing;
int dangling_minimum(int x) {
  const int &least = std::min(x, 3);
  return least;
}

// EXPECT: order proved
/*@ assigns \nothing;
    ensures \result.first == \min(a, b) && \result.second == \max(a, b); */
std::pair<int, int> order(int a, int b) { return std::minmax(a, b); }

// EXPECT: spread proved
//@ ensures \result == \abs(a - b);
long spread(int a, int b) {
  int lo, hi;
  std::tie(lo, hi) = order(a, b);
  auto [x, y, scale] = std::make_tuple(lo, hi, 1L);
  return y * scale - x;
}

// EXPECT: take proved
/*@ assigns slot;
    ensures slot == 0 && \result == \old(slot); */
int take(int &slot) { return std::exchange(slot, 0); }

template <typename F> int twice(F f, int x) { return f(f(x)); }

// EXPECT: adds_twice proved
/*@ requires 0 <= step <= 100;
    ensures \result == 2 * step + 1; */
int adds_twice(int step) {
  auto same = [](auto x) { return x; };
  return twice([same, by = step](int x) { return same(x) + by; }, 1) + [] { return 0; }();
}

// EXPECT: lambda_as_pointer proved
//@ ensures \result == 3;
int lambda_as_pointer() {
  int (*next)(int) = [](int x) { return x + 1; };
  return next(2);
}

static auto counter_over(int start) {
  return [&start] { return start; };
}

// EXPECT: captured_dead_variable failed memory
//@ assigns \nothing;
int captured_dead_variable() { return counter_over(1)(); }

// EXPECT: array_total proved
//@ ensures \result == 12;
int array_total() {
  int values[] = {1, 2, 3};
  for (int &v : values)
    v *= 2;
  int total = 0;
  for (int v : values)
    total += v;
  return total;
}

// EXPECT: over_a_list proved
//@ ensures \result <==> x == 2 || x == 3 || x == 5;
bool over_a_list(int x) {
  for (int prime : {2, 3, 5})
    if (x == prime)
      return true;
  return false;
}

// EXPECT: static_local unsupported
//@ assigns \nothing;
int static_local(int x) {
  static int first = x;
  return first;
}

// EXPECT: function_as_data unsupported
//@ assigns \nothing;
void *function_as_data() { return reinterpret_cast<void *>(&static_local); }

// EXPECT: data_as_function unsupported
//@ assigns \nothing;
auto data_as_function(void *p) { return reinterpret_cast<int (*)(int)>(p); }
