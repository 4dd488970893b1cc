// The fortified forms of the functions have the same contracts.
//
// FLAGS: -O2 -D_FORTIFY_SOURCE=3
// EXPECT: copy proved
// EXPECT: print proved
// EXPECT: input proved
// EXPECT: copy_too_much failed precondition
// EXPECT: print_too_much failed precondition
// EXPECT: print_unterminated failed precondition
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/*@ requires valid_read_string(s) && strlen(s) < 8;
    ensures \result == 0; */
int copy(const char *s) {
  char first[8], second[8];
  memset(first, 0, sizeof first);
  strcpy(first, s);
  memcpy(second, first, sizeof second);
  return 0;
}

//@ requires valid_read_string(s) && strlen(s) <= 8;
void copy_too_much(const char *s) {
  char buffer[8];
  strcpy(buffer, s);
}

//@ requires valid_read_string(s);
void print(const char *s) {
  char buffer[8];
  printf("%s\n", s);
  snprintf(buffer, sizeof buffer, "%s", s);
}

//@ requires valid_read_string(s) && n <= 9;
void print_too_much(const char *s, size_t n) {
  char buffer[8];
  snprintf(buffer, n, "%s", s);
}

//@ requires \valid_read(s);
void print_unterminated(const char *s) { printf("%s\n", s); }

//@ requires \true;
void input(FILE *from) {
  char buffer[8];
  if (fgets(buffer, sizeof buffer, from))
    puts(buffer);
  if (read(0, buffer, sizeof buffer) > 0)
    (void)fread(buffer, 1, sizeof buffer, from);
}
