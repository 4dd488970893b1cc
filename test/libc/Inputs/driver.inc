/* Calls each function on seeded random arguments. Those that meet the
   precondition must meet the postcondition and the frame, and upset no
   sanitizer. Buffers are exact, short, often unterminated, and may overlap. */

#include "headers.inc"

static void expect(int holds, const char *clause);
#include CHECKERS

#ifdef WRONG
/* A library that breaks the contract: it finds the last, not the first. */
char *strchr(const char *s, int c) { return strrchr(s, c); }
#endif

/* Its test for overlap counts one byte more than strncat writes. */
const char *__asan_default_suppressions(void) { return "interceptor_name:strncat\n"; }

enum { TRIALS = 3000, FEWEST_CALLS = 30, MOST_ARGUMENTS = 6, LONGEST = 8 };

static unsigned long long seed;
static int trial;
static FILE *stream;

static unsigned below(unsigned bound) {
  seed = seed * 6364136223846793005ULL + 1442695040888963407ULL;
  return (unsigned)(seed >> 33) % bound;
}

static void expect(int holds, const char *clause) {
  if (holds)
    return;
  fprintf(stderr, "violated in trial %d: %s\n", trial, clause);
  exit(1);
}

static char character(void) {
  static const char alphabet[] = "aaabbA ,1\n\x80\xff";
  return alphabet[below(sizeof alphabet)];
}

static replay_value allocate(unsigned size) {
  return replay_adopt(REPLAY_ADDRESS(malloc(size)), size);
}

static replay_value buffer(void) {
  if (below(12) == 0)
    return 0;
  if (replay_object_count > 0 && below(6) == 0 && replay_objects[0].size <= LONGEST - 1)
    return replay_objects[0].base + below((unsigned)replay_objects[0].size);
  unsigned size = 1 + below(LONGEST);
  char *text = REPLAY_POINTER(allocate(size));
  for (unsigned k = 0; k < size; ++k)
    text[k] = character();
  if (below(4) != 0)
    text[below(2) ? size - 1 : below(size)] = 0;
  return REPLAY_ADDRESS(text);
}

static replay_value plain_text(void) {
  unsigned length = below(LONGEST);
  char *text = REPLAY_POINTER(allocate(length + 1));
  memset(text, 'a', length);
  text[length] = 0;
  return REPLAY_ADDRESS(text);
}

static replay_value number(void) {
  static const long edges[] = {INT_MIN, INT_MIN + 1, INT_MAX, LONG_MIN, LONG_MAX, 10, 16, 36};
  switch (below(4)) {
  case 0:
    return character();
  case 1:
    return below(2) ? edges[below(sizeof edges / sizeof *edges)] : below(LONGEST);
  default:
    return trial % 258 - 1;
  }
}

static FILE *refilled(void) {
  rewind(stream);
  expect(ftruncate(fileno(stream), 0) == 0, "the scratch file can be emptied");
  for (unsigned left = below(LONGEST); left > 0; --left)
    fputc(character(), stream);
  rewind(stream);
  return stream;
}

static replay_value argument_of(char kind, int *descriptor) {
  switch (kind) {
  case 's':
    return buffer();
  case 't':
    return plain_text();
  case 'p': {
    replay_value target = buffer(), cell = below(8) ? allocate(sizeof(char *)) : 0;
    if (cell)
      REPLAY_STORE(replay_size, cell, target);
    return cell;
  }
  case 'f':
    return REPLAY_ADDRESS(refilled());
  case 'd':
    return *descriptor = below(8) ? dup(fileno(refilled())) : -1;
  case 'n':
    return below(16) ? below(below(2) ? 3 : LONGEST + 2) : 1000;
  default:
    return number();
  }
}

int main(void) {
  static const struct {
    const char *name, *kinds;
    int (*run)(const replay_value *);
  } contracts[] = {CONTRACTS};
  stream = tmpfile();
  for (unsigned c = 0; c < sizeof contracts / sizeof *contracts; ++c) {
    int calls = 0;
    for (seed = 1, trial = 0; trial < TRIALS; ++trial) {
      replay_value arguments[MOST_ARGUMENTS];
      int descriptor = -1;
      replay_object_count = 0;
      for (unsigned k = 0; contracts[c].kinds[k]; ++k)
        arguments[k] = argument_of(contracts[c].kinds[k], &descriptor);
      calls += contracts[c].run(arguments);
      if (descriptor >= 0)
        close(descriptor);
    }
    fprintf(stderr, "%s: %d calls\n", contracts[c].name, calls);
    expect(calls >= FEWEST_CALLS, "enough arguments meet the precondition");
  }
  return 0;
}
