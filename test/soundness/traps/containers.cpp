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
