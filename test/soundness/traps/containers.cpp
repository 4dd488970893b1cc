// Writes and reads that stay inside a container's memory, and are still wrong.
// FLAGS: -std=c++20
// EXPECT: one_too_many failed memory
// EXPECT: through_data failed memory
// EXPECT: hands_over not-proved
// EXPECT: blanks proved
// EXPECT: terminates_again proved
// EXPECT: fills_a_vector proved
// EXPECT: after_reset not-proved
// EXPECT: before_reset proved
#include <algorithm>
#include <array>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

/*@ requires \true; */
void one_too_many(std::string &s) {
  for (std::size_t i = 0; i <= s.size(); i++)
    s[i] = ' ';
}

/*@ requires \true; */
void through_data(std::string &s) { s.data()[s.size()] = 'x'; }

/*@ assigns \nothing; ensures \result == 0; */
int end_of(const std::string &s) { return s.c_str()[s.size()]; }

/*@ ensures \result == 0; */
int hands_over() {
  std::string s = "ab";
  s[2] = 'x';
  return end_of(s);
}

/*@ requires \true; */
void blanks(std::string &s) {
  for (std::size_t i = 0; i < s.size(); i++)
    s[i] = ' ';
}

/*@ requires \true; */
void terminates_again(std::string &s) { s[s.size()] = '\0'; }

/*@ requires v.size() > 0 && s.size() > 0; */
void fills_a_vector(std::vector<char> &v, std::string &s) { v.back() = s[0]; }

/*@ ensures \result == 1; */
int after_reset() {
  std::optional<int> o = 1;
  int &held = *o;
  o.reset();
  return held;
}

/*@ ensures \result == 1; */
int before_reset() {
  std::optional<int> o = 1;
  int held = *o;
  o.reset();
  return held;
}

// EXPECT: sets_too_many failed memory
// EXPECT: fills_too_many not-proved
// EXPECT: sets_and_sorts proved
// EXPECT: past_an_array failed memory
// EXPECT: fills_past_an_array failed memory
// EXPECT: fills_an_array proved
// EXPECT: indexes_a_base failed memory
// EXPECT: writes_a_constant failed memory
// EXPECT: reads_a_constant proved

/*@ ensures \false; */
void sets_too_many() {
  std::string s = "ab";
  std::memset(s.data(), 'x', 3);
  s.reserve(9);
}

/*@ requires \true; */
void fills_too_many() {
  std::string s = "ab";
  std::fill_n(s.begin(), 3, 'x');
}

/*@ requires \true; */
void sets_and_sorts(std::string &s, std::string &t) {
  std::memset(s.data(), 'x', s.size());
  std::sort(s.begin(), s.end());
  std::swap(s, t);
}

struct Row {
  std::array<int, 2> cells;
  short count;
};

/*@ ensures r.count == \old(r.count); */
void past_an_array(Row &r) { *r.cells.end() = 1; }

/*@ ensures r.count == \old(r.count); */
void fills_past_an_array(Row &r) { std::fill_n(r.cells.begin(), 3, 1); }

/*@ ensures r.count == \old(r.count); */
void fills_an_array(Row &r) { std::fill(r.cells.begin(), r.cells.end(), 1); }

struct Base {
  int x;
};
struct Derived : Base {
  short y, z;
};

/*@ ensures \result == 2; */
int indexes_a_base() {
  Derived two[2] = {{{1}, 2}, {{3}, 4}};
  Base *first = two;
  first[1].x = 9;
  return two[0].y;
}

/*@ ensures \result == 2; */
int writes_a_constant() {
  const Base b{1};
  const_cast<Base &>(b).x = 2;
  return b.x;
}

/*@ ensures \result == 1; */
int reads_a_constant() {
  const Base b{1};
  return b.x;
}
