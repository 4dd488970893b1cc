// The small inputs on which a mutant's contract is checked.

#define FOR(i, from, to) for (int i = (from); i < (to); ++i)

// Tries each array a of up to four elements from 0 to 2, with each value v. The
// array old keeps the elements, and b is a second array of the same size.
#define CHECK_ARRAYS(...)                                                      \
  static void check(int (*subject)(int *, int *, int, int)) {                  \
    int arrays[] = {1, 3, 9, 27, 81};                                          \
    FOR(n, 0, 5) FOR(digits, 0, arrays[n]) FOR(v, -1, 4) {                     \
      int *a = exactly(n * sizeof(int)), *b = exactly(n * sizeof(int));        \
      int old[4], rest = digits, r;                                            \
      FOR(k, 0, n) { old[k] = a[k] = rest % 3; b[k] = (k + v) % 2; rest /= 3; } \
      __VA_ARGS__                                                              \
      free(a), free(b);                                                        \
    }                                                                          \
  }
#define CALL r = subject(a, b, n, v)
#define ALL(from, to, claim) FOR(k, from, to) assert(claim)
#define UNCHANGED ALL(0, n, a[k] == old[k])

// Not a byte beyond these is valid, even if there are none.
static void *exactly(size_t size) { return size ? malloc(size) : NULL; }
