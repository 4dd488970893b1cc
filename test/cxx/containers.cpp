// The standard containers, their iterators, and what invalidates those.
// FLAGS: -std=c++20
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// EXPECT: squares proved
/*@ requires 0 <= n <= 1000;
    assigns \nothing;
    ensures \result.size() == n;
    ensures \forall integer k; 0 <= k < n ==> \result[k] == k * k; */
std::vector<int> squares(int n) {
  std::vector<int> out;
  out.reserve(n);
  /*@ loop invariant 0 <= i <= n && out.size() == i;
      loop invariant \forall integer k; 0 <= k < i ==> out[k] == k * k;
      loop assigns i, out;
      loop variant n - i; */
  for (int i = 0; i < n; ++i)
    out.push_back(i * i);
  return out;
}

// EXPECT: third_square proved
//@ ensures \result == 4;
int third_square() { return squares(5)[2]; }

// EXPECT: positives proved
/*@ assigns \nothing;
    ensures \result.size() <= v.size();
    ensures \forall integer k; 0 <= k < \result.size() ==> \result[k] > 0; */
std::vector<int> positives(const std::vector<int> &v) {
  std::vector<int> out;
  for (int x : v)
    if (x > 0)
      out.push_back(x);
  return out;
}

// EXPECT: zero_all proved
/*@ assigns v[0 .. v.size() - 1];
    ensures \forall integer k; 0 <= k < v.size() ==> v[k] == 0; */
void zero_all(std::vector<int> &v) {
  for (auto &x : v)
    x = 0;
}

// EXPECT: zero_copies failed postcondition
//@ ensures \forall integer k; 0 <= k < v.size() ==> v[k] == 0;
void zero_copies(std::vector<int> &v) {
  for (auto x : v)
    x = 0;
}

// EXPECT: has_by_index proved
//@ ensures \result <==> \exists integer k; 0 <= k < v.size() && v[k] == x;
bool has_by_index(const std::vector<int> &v, int x) {
  for (std::size_t i = 0; i < v.size(); ++i)
    if (v[i] == x)
      return true;
  return false;
}

// EXPECT: has_by_iterator proved
//@ ensures \result <==> \exists integer k; 0 <= k < v.size() && v[k] == x;
bool has_by_iterator(const std::vector<int> &v, int x) {
  /*@ loop invariant v.begin() <= it <= v.end();
      loop invariant \forall integer k; 0 <= k < it - v.begin() ==> v[k] != x;
      loop assigns it;
      loop variant v.end() - it; */
  for (auto it = v.begin(); it != v.end(); ++it)
    if (*it == x)
      return true;
  return false;
}

// EXPECT: reads_by_iterator proved
//@ assigns \nothing;
bool reads_by_iterator(const std::vector<int> &v, int x) {
  for (auto it = v.cbegin(); it != v.cend(); ++it)
    if (*it == x)
      return true;
  return false;
}

// EXPECT: last_by_reverse proved
/*@ requires !v.empty();
    ensures \result == v.back(); */
int last_by_reverse(const std::vector<int> &v) { return *v.rbegin(); }

// EXPECT: erase_negatives proved
/*@ assigns v;
    ensures \forall integer k; 0 <= k < v.size() ==> v[k] >= 0; */
void erase_negatives(std::vector<int> &v) {
  /*@ loop invariant v.begin() <= it <= v.end();
      loop invariant \forall integer k; 0 <= k < it - v.begin() ==> v[k] >= 0;
      loop assigns it, v;
      loop variant v.end() - it; */
  for (auto it = v.begin(); it != v.end();)
    if (*it < 0)
      it = v.erase(it);
    else
      ++it;
}

// EXPECT: stale_after_loop not-proved
//@ requires !v.empty();
int stale_after_loop(std::vector<int> &v, int n) {
  const int *first = v.data();
  auto it = v.begin();
  //@ loop invariant !v.empty() && it == v.begin();
  for (int i = 0; i < n; ++i) {
    v.push_back(i);
    it = v.begin();
  }
  return *first;
}

/*@ assigns v;
    ensures !v.empty() && \result == &v[0]; */
int *grown(std::vector<int> &v);

// EXPECT: stale_after_call failed memory
//@ requires !v.empty();
int stale_after_call(std::vector<int> &v) {
  const int &first = v[0];
  grown(v);
  return first;
}

// EXPECT: grows_while_iterating failed memory
//@ requires v.size() <= 100;
void grows_while_iterating(std::vector<int> &v) {
  for (int x : v)
    v.push_back(x);
}

// EXPECT: reserved_room_keeps_references proved
//@ ensures \result == 1;
int reserved_room_keeps_references() {
  std::vector<int> v;
  v.reserve(2);
  v.push_back(1);
  int &first = v[0];
  v.push_back(2);
  return first;
}

// EXPECT: dereferences_end failed memory
//@ assigns \nothing;
int dereferences_end(const std::vector<int> &v) { return *v.end(); }

// EXPECT: copies_and_moves proved
//@ ensures \result == 5;
int copies_and_moves() {
  std::vector<int> a{1, 2, 3}, b = a;
  b[0] = 2;
  auto c = std::move(b);
  a.swap(c);
  return a.front() + c.back() + (a == c);
}

struct Item {
  int id;
  long price;
};

// EXPECT: add_item proved
/*@ assigns items;
    ensures items.size() == \old(items.size()) + 2 && items.back().price == 7;
    ensures items[items.size() - 2].id == id;
    ensures \forall integer k; 0 <= k < \old(items.size()) ==> items[k].id == \old(items[k].id); */
void add_item(std::vector<Item> &items, int id) {
  items.push_back({id, 0});
  items.push_back(Item{0, 7});
}

// EXPECT: find_item proved
/*@ assigns \nothing;
    ensures \result.has_value() ==> \result->id == id; */
std::optional<Item> find_item(const std::vector<Item> &items, int id) {
  for (const Item &item : items)
    if (item.id == id)
      return item;
  return {};
}

// EXPECT: value_for proved
//@ ensures \result != 0 ==> \exists integer k; 0 <= k < table.size() && table[k].first == key;
int value_for(const std::vector<std::pair<int, int>> &table, int key) {
  for (const auto &[k, value] : table)
    if (k == key)
      return value;
  return 0;
}

// EXPECT: cell proved
/*@ requires r < grid.size() && c < grid[r].size();
    ensures \result == grid[r][c]; */
int cell(const std::vector<std::vector<int>> &grid, std::size_t r, std::size_t c) {
  return grid[r][c];
}

// EXPECT: ragged_cell failed precondition
//@ requires r < grid.size() && c < grid[0].size();
int ragged_cell(const std::vector<std::vector<int>> &grid, std::size_t r, std::size_t c) {
  return grid[r][c];
}

// EXPECT: longest proved
//@ ensures \forall integer k; 0 <= k < words.size() ==> words[k].size() <= \result;
std::size_t longest(const std::vector<std::string> &words) {
  std::size_t most = 0;
  /*@ loop invariant \forall integer k; 0 <= k < \index ==> words[k].size() <= most;
      loop assigns most; */
  for (const std::string &word : words)
    if (word.size() > most)
      most = word.size();
  return most;
}

template <typename T> class Stack {
  std::vector<T> items_;

public:
// EXPECT: Stack::push proved
  /*@ assigns items_;
      ensures \seq(items_) == (\old(\seq(items_)) ^ [| \old(x) |]); */
  void push(const T &x) { items_.push_back(x); }

// EXPECT: Stack::pop proved
  /*@ assigns items_;
      ensures \result.has_value() <==> !\old(items_.empty());
      ensures \result ==> \old(\seq(items_)) == (\seq(items_) ^ [| *\result |]); */
  std::optional<T> pop() {
    if (items_.empty())
      return std::nullopt;
    T top = std::move(items_.back());
    items_.pop_back();
    return top;
  }
};

// EXPECT: push_then_pop proved
//@ ensures \result == x;
int push_then_pop(int x) {
  Stack<int> s;
  s.push(x);
  return s.pop().value_or(0);
}

// EXPECT: histogram proved
/*@ requires text.size() <= 1000;
    assigns \nothing; */
int histogram(const std::string &text) {
  std::array<int, 256> counts{};
  /*@ loop invariant \forall integer k; 0 <= k < 256 ==> 0 <= counts[k] <= \index;
      loop assigns counts; */
  for (unsigned char c : text)
    ++counts[c];
  return counts['a'];
}

// EXPECT: array_parts proved
//@ ensures \result == 7;
int array_parts() {
  std::array a{1, 2, 4};
  auto [x, y, z] = a;
  auto b = a;
  return std::get<0>(b) + y + z + (a != b);
}

// EXPECT: unset_array failed uninitialized
//@ assigns \nothing;
int unset_array() {
  std::array<int, 2> a;
  return a[0];
}

// EXPECT: middle proved
/*@ requires v.size() >= 3;
    ensures \result == v[1]; */
int middle(const std::vector<int> &v) { return std::span(v).subspan(1, 2).front(); }

// EXPECT: span_outlives_growth failed memory
//@ requires !v.empty();
int span_outlives_growth(std::vector<int> &v) {
  std::span<int> s = v;
  v.push_back(0);
  return s[0];
}

// EXPECT: either proved
//@ ensures \result == (a ? *a : b.value_or(0));
int either(std::optional<int> a, const std::optional<int> &b) {
  if (a == std::nullopt)
    a = b;
  return a != b || a ? a.value_or(0) : 0;
}

// EXPECT: after_reset failed precondition
//@ assigns \nothing;
int after_reset(std::optional<int> a) {
  a.reset();
  return *a;
}

// EXPECT: key_of proved
/*@ assigns \nothing;
    ensures \forall integer k; 0 <= k < \result.size() ==> \result[k] != '='; */
std::string key_of(const std::string &line) {
  std::size_t at = line.find('=');
  return at == std::string::npos ? line : line.substr(0, at);
}

// EXPECT: value_of failed exception
//@ assigns \nothing;
std::string value_of(const std::string &line) { return line.substr(line.find('=')); }

// EXPECT: extension proved
/*@ requires \valid_read(name.data() + (0 .. name.size() - 1));
    ensures \result.size() <= name.size(); */
std::string_view extension(std::string_view name) {
  auto dot = name.rfind('.');
  return dot == name.npos ? std::string_view() : name.substr(dot + 1);
}

// EXPECT: is_option proved
/*@ requires \valid_read(word.data() + (0 .. word.size() - 1));
    ensures \result ==> word.size() >= 2 && word[1] == '-'; */
bool is_option(std::string_view word) { return word.starts_with("--") && word != "--"; }

// EXPECT: quoted proved
//@ ensures \seq(\result) == ("<" ^ \old(\seq(text)) ^ ">");
std::string quoted(std::string text) {
  text.insert(0, "<");
  text.append(">");
  return text;
}

// EXPECT: trimmed proved
/*@ assigns s;
    ensures s.size() <= \old(s.size()) && (s.empty() || s.back() != ' '); */
void trimmed(std::string &s) {
  while (!s.empty() && s.back() == ' ')
    s.pop_back();
}

// EXPECT: upper proved
/*@ assigns \nothing;
    ensures \result.size() == s.size(); */
std::string upper(const std::string &s) {
  std::string out;
  for (char c : s)
    out += c >= 'a' && c <= 'z' ? char(c - 32) : c;
  return out;
}

// EXPECT: stale_c_str failed memory
//@ assigns \nothing;
char stale_c_str() {
  std::string s = "a";
  const char *p = s.c_str();
  s += "b";
  return *p;
}

// EXPECT: name_or_nothing unsupported
//@ assigns \nothing;
std::optional<std::string> name_or_nothing(const std::string &name) {
  if (name.empty())
    return std::nullopt;
  return name;
}

// EXPECT: uses_a_map unsupported
//@ assigns \nothing;
int uses_a_map(std::map<int, int> &m) { return m[1]; }
