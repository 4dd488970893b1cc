// Callers of <string.h>, <ctype.h>, <stdio.h> and <unistd.h>.
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// EXPECT: bounded_copy proved
/*@ requires size > 0 && \valid(dst + (0 .. size - 1)) && valid_read_string(src);
    requires \separated(dst + (0 .. size - 1), src + (0 .. strlen(src)));
    assigns dst[0 .. size - 1];
    ensures valid_string(dst) && strlen(dst) == \min(size - 1, \old(strlen(src))); */
void bounded_copy(char *dst, size_t size, const char *src) {
  strncpy(dst, src, size - 1);
  dst[size - 1] = '\0';
}

// EXPECT: unterminated_copy failed precondition
//@ requires valid_read_string(src);
size_t unterminated_copy(const char *src) {
  char name[4];
  strncpy(name, src, sizeof name);
  return strlen(name);
}

// EXPECT: value_after_key proved
/*@ requires valid_read_string(line);
    assigns \nothing;
    ensures \result == \null || (valid_read_string(\result) && \result[-1] == '='); */
const char *value_after_key(const char *line) {
  const char *sign = strchr(line, '=');
  return sign ? sign + 1 : NULL;
}

// EXPECT: value_unchecked failed memory
//@ requires valid_read_string(line);
char value_unchecked(const char *line) { return strchr(line, '=')[1]; }

// EXPECT: base_name proved
/*@ requires valid_read_string(path);
    ensures valid_read_string(\result);
    ensures \forall integer k; 0 <= k < strlen(\result) ==> \result[k] != '/'; */
const char *base_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

// EXPECT: ends_with proved
/*@ requires valid_read_string(s) && valid_read_string(end);
    ensures \result ==> \string(s) == (\seq(s, strlen(s) - strlen(end)) ^ \string(end)); */
int ends_with(const char *s, const char *end) {
  size_t n = strlen(s), m = strlen(end);
  return m <= n && strcmp(s + n - m, end) == 0;
}

// EXPECT: skip_prefix proved
/*@ requires valid_read_string(s);
    ensures valid_read_string(\result);
    ensures \result != s ==> \string(s) == ("./" ^ \string(\result)); */
const char *skip_prefix(const char *s) { return strncmp(s, "./", 2) == 0 ? s + 2 : s; }

// EXPECT: joined proved
/*@ requires valid_read_string(a) && valid_read_string(b) && strlen(a) + strlen(b) < 10000;
    assigns \nothing;
    ensures \result == \null || \string(\result) == (\string(a) ^ \string(b)); */
char *joined(const char *a, const char *b) {
  size_t m = strlen(a), n = strlen(b);
  char *both = malloc(m + n + 1);
  if (!both)
    return NULL;
  memcpy(both, a, m);
  memcpy(both + m, b, n + 1);
  return both;
}

// EXPECT: copy_without_terminator failed precondition
//@ requires valid_read_string(s);
char *copy_without_terminator(const char *s) {
  char *copy = malloc(strlen(s));
  return copy ? strcpy(copy, s) : NULL;
}

// EXPECT: drop_first proved
/*@ requires valid_string(s) && strlen(s) > 0;
    assigns s[0 .. strlen(s)];
    ensures \old(\string(s)) == ([| \old(s[0]) |] ^ \string(s)); */
void drop_first(char *s) { memmove(s, s + 1, strlen(s)); }

// EXPECT: drop_first_overlapping failed precondition
//@ requires valid_string(s) && strlen(s) > 0;
void drop_first_overlapping(char *s) { strcpy(s, s + 1); }

// EXPECT: chomp proved
/*@ requires valid_string(s);
    ensures valid_string(s) && \forall integer k; 0 <= k < strlen(s) ==> s[k] != '\n'; */
void chomp(char *s) { s[strcspn(s, "\n")] = '\0'; }

// EXPECT: line_length proved
/*@ requires \valid(in);
    ensures \result < 64; */
size_t line_length(FILE *in) {
  char line[64];
  return fgets(line, sizeof line, in) ? strlen(line) : 0;
}

// EXPECT: label_length proved
//@ ensures \result < 16;
size_t label_length(int n) {
  char label[16];
  if (snprintf(label, sizeof label, "item %d", n) < 0)
    return 0;
  return strlen(label);
}

// EXPECT: read_text proved
//@ requires \valid(text + (0 .. 63));
void read_text(int file, char *text) {
  ssize_t n = read(file, text, 63);
  text[n < 0 ? 0 : n] = '\0';
}

// EXPECT: read_text_unchecked failed memory
//@ requires \valid(text + (0 .. 63));
void read_text_unchecked(int file, char *text) { text[read(file, text, 63)] = '\0'; }

// EXPECT: to_upper proved
/*@ requires valid_string(s);
    assigns s[0 .. strlen(s)];
    ensures valid_string(s) && strlen(s) == \old(strlen(s)); */
void to_upper(char *s) {
  size_t n = strlen(s);
  /*@ loop invariant i <= n && \forall integer k; 0 <= k < n ==> s[k] != 0;
      loop assigns i, s[0 .. n - 1]; */
  for (size_t i = 0; i < n; i++)
    s[i] = toupper((unsigned char)s[i]);
}

// EXPECT: signed_to_ctype failed precondition
//@ requires valid_read_string(s);
int signed_to_ctype(const char *s) { return isdigit(*s); }

// EXPECT: skip_spaces proved
/*@ requires valid_read_string(s);
    ensures valid_read_string(\result) && *\result != ' '; */
const char *skip_spaces(const char *s) {
  while (isspace((unsigned char)*s))
    s++;
  return s;
}

// EXPECT: prints_a_buffer failed precondition
//@ requires \valid_read(p + (0 .. 3));
void prints_a_buffer(const char *p) { printf("%s", p); }
