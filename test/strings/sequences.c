// Lists, and their tie to memory.
#include <string.h>

/*@ lemma nil_is_neutral: \forall \list<integer> a, b; (a ^ b) == a ==> b == \Nil;
    lemma prefixes_are_ordered: \forall \list<integer> a, b, c, d;
      (a ^ b) == (c ^ d) && \length(a) == \length(c) ==> a == c && b == d;
    lemma sorted_parts: \forall \list<integer> a, b; \sorted(a ^ b) ==> \sorted(a) && \sorted(b);
    check lemma commutes: \forall \list<integer> a, b; (a ^ b) == (b ^ a); */
// EXPECT: nil_is_neutral proved
// EXPECT: prefixes_are_ordered proved
// EXPECT: sorted_parts proved
// EXPECT: commutes failed lemma

/*@ logic \list<int> reversed(\list<int> s, integer n) =
      n <= 0 ? \Nil : \Cons(\nth(s, n - 1), reversed(s, n - 1));
    lemma reversed_length: \forall \list<int> s, integer n;
      0 <= n ==> \length(reversed(s, n)) == n; */
// EXPECT: reversed_length proved

// EXPECT: remove_at proved
/*@ requires 0 <= i < n && \valid(a + (0 .. n - 1));
    assigns a[i .. n - 2];
    ensures \seq(a, n - 1) == \old(\seq(a, i) ^ \seq(a + i + 1, n - i - 1));
    ensures \old(\sorted(\seq(a, n))) ==> \sorted(\seq(a, n - 1)); */
void remove_at(int *a, int n, int i) { memmove(a + i, a + i + 1, (n - i - 1) * sizeof *a); }

// EXPECT: remove_by_swapping failed postcondition
/*@ requires 0 <= i < n && \valid(a + (0 .. n - 1)) && \sorted(\seq(a, n));
    ensures \sorted(\seq(a, n - 1)); */
void remove_by_swapping(int *a, int n, int i) { a[i] = a[n - 1]; }

// EXPECT: rotate_once proved
/*@ requires 0 < n && \valid(a + (0 .. n - 1));
    assigns a[0 .. n - 1];
    ensures \seq(a, n) == \old(\seq(a + 1, n - 1) ^ [| a[0] |]); */
void rotate_once(int *a, int n) {
  int first = a[0];
  for (int i = 1; i < n; i++)
    a[i - 1] = a[i];
  a[n - 1] = first;
}

struct gap {
  char text[64];
  int before, after;
};
/*@ predicate gap_ok(struct gap *g) = \valid(g) && 0 <= g->before <= g->after <= 64;
    logic \list<char> document(struct gap *g) =
      \seq(&g->text[0], g->before) ^ \seq(&g->text[g->after], 64 - g->after); */

// EXPECT: move_left proved
/*@ requires gap_ok(g) && g->before > 0;
    ensures gap_ok(g) && document(g) == \old(document(g)); */
void move_left(struct gap *g) { g->text[--g->after] = g->text[--g->before]; }

// EXPECT: move_left_without_copy failed postcondition
/*@ requires gap_ok(g) && g->before > 0;
    ensures document(g) == \old(document(g)); */
void move_left_without_copy(struct gap *g) {
  g->after--;
  g->before--;
}

// EXPECT: add_character proved
/*@ requires valid_string(s) && \valid(s + strlen(s) + 1) && c != 0;
    ensures \string(s) == (\old(\string(s)) ^ [| c |]); */
void add_character(char *s, char c) {
  size_t n = strlen(s);
  s[n] = c;
  s[n + 1] = 0;
}

// EXPECT: add_any_character failed postcondition
/*@ requires valid_string(s) && \valid(s + strlen(s) + 1);
    ensures \string(s) == (\old(\string(s)) ^ [| c |]); */
void add_any_character(char *s, char c) {
  size_t n = strlen(s);
  s[n] = c;
  s[n + 1] = 0;
}

// EXPECT: copy_string proved
/*@ requires valid_read_string(src) && \valid(dst + (0 .. strlen(src)));
    requires \separated(dst + (0 .. strlen(src)), src + (0 .. strlen(src)));
    assigns dst[0 .. strlen(src)];
    ensures \string(dst) == \old(\string(src)); */
void copy_string(char *dst, const char *src) {
  while ((*dst++ = *src++) != '\0')
    ;
}

// EXPECT: is_ascending proved
/*@ requires 0 <= n && \valid_read(a + (0 .. n - 1));
    ensures \result != 0 <==> \sorted(\seq(a, n)); */
int is_ascending(const int *a, int n) {
  //@ loop invariant 1 <= i && (i <= n || n == 0) && \sorted(\seq(a, i));
  for (int i = 1; i < n; i++)
    if (a[i - 1] > a[i])
      return 0;
  return 1;
}
