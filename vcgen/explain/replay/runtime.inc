/* Support for inputs and run-time checks, in the common subset of C and C++.
   It includes no header, so that it clashes with nothing in the program. */

/* Every number, pointer, truth value and list of an annotation is one of these. */
__extension__ typedef __int128 replay_value;
typedef __SIZE_TYPE__ replay_size;
#define REPLAY_POINTER(v) ((void *)(replay_size)(v))
#define REPLAY_ADDRESS(p) ((replay_value)(replay_size)(p))
#define REPLAY static __inline__ __attribute__((unused))
enum { REPLAY_NOW, REPLAY_OLD };

#ifdef __cplusplus
extern "C" {
#endif
void *replay_mmap(void *, replay_size, int, int, int, long) __asm__("mmap");
int replay_mprotect(void *, replay_size, int) __asm__("mprotect");
void *replay_calloc(replay_size, replay_size) __asm__("calloc");
int replay_print(int, const char *, ...) __asm__("dprintf");
void replay_exit(int) __asm__("_exit") __attribute__((noreturn));
void __asan_poison_memory_region(const volatile void *, replay_size);
void *__asan_region_is_poisoned(void *, replay_size);
const char *__ubsan_default_options(void) { return "halt_on_error=1"; }
const char *__asan_default_options(void) {
  return "detect_leaks=0:redzone=1024:strict_string_checks=1:"
         "detect_stack_use_after_return=1:allocator_may_return_null=1";
}
#ifdef __cplusplus
}
#endif

REPLAY void replay_require(replay_value holds, const char *failure) {
  if (holds)
    return;
  replay_print(2, "%s\n", failure);
  replay_exit(1);
}

/* The objects that exist on entry, with a copy of each for \old. */
enum { REPLAY_MOST_OBJECTS = 128, REPLAY_LARGE = 1 << 20, REPLAY_MOAT = 1 << 16 };
static struct replay_object {
  replay_value base, size;
  int read_only;
  unsigned char *old, *assignable;
} replay_objects[REPLAY_MOST_OBJECTS];
static int replay_object_count;

REPLAY replay_value replay_adopt(replay_value base, replay_value size) {
  struct replay_object object = {base, size, 0, 0, 0};
  replay_objects[replay_object_count++] = object;
  return base;
}

/* Zeroed bytes, far from any others that may be touched. */
REPLAY replay_value replay_object(replay_value size, int read_only) {
  enum { READ_WRITE = 3, PRIVATE_ANONYMOUS_NORESERVE = 0x4022 };
  char *moat = (char *)replay_mmap(0, (replay_size)size + 2 * REPLAY_MOAT, READ_WRITE,
                                   PRIVATE_ANONYMOUS_NORESERVE, -1, 0);
  replay_require(moat != (char *)-1, "cannot allocate the input");
  __asan_poison_memory_region(moat, REPLAY_MOAT);
  __asan_poison_memory_region(moat + REPLAY_MOAT + size, REPLAY_MOAT);
  replay_adopt(REPLAY_ADDRESS(moat + REPLAY_MOAT), size);
  replay_objects[replay_object_count - 1].read_only = read_only;
  return REPLAY_ADDRESS(moat + REPLAY_MOAT);
}

REPLAY struct replay_object *replay_find(replay_value address) {
  int i;
  for (i = 0; i < replay_object_count; ++i)
    if (replay_objects[i].base <= address &&
        address < replay_objects[i].base + replay_objects[i].size)
      return &replay_objects[i];
  return 0;
}

/* The input is complete. */
REPLAY void replay_enter(void) {
  int i;
  for (i = 0; i < replay_object_count; ++i) {
    struct replay_object *o = &replay_objects[i];
    if (o->size < REPLAY_LARGE) {
      o->old = (unsigned char *)replay_calloc((replay_size)o->size + 1, 2);
      o->assignable = o->old + o->size;
      __builtin_memcpy(o->old, REPLAY_POINTER(o->base), (replay_size)o->size);
    }
    if (o->read_only)
      replay_mprotect(REPLAY_POINTER(o->base), (replay_size)o->size, 1);
  }
}

REPLAY int replay_valid(int state, replay_value address, replay_value size, int writes) {
  struct replay_object *o = replay_find(address);
  if (o && (address + size > o->base + o->size || (writes && o->read_only)))
    return 0;
  if (state == REPLAY_OLD && o)
    return 1;
  return address > REPLAY_MOAT && address < ((replay_value)1 << 47) &&
         !__asan_region_is_poisoned(REPLAY_POINTER(address), (replay_size)size);
}

REPLAY int replay_freeable(replay_value address) {
  return !replay_find(address) && replay_valid(REPLAY_NOW, address, 1, 1) &&
         !replay_valid(REPLAY_NOW, address - 1, 1, 0);
}

/* The logic is total: what cannot be read is 0. */
#define REPLAY_LOAD(type, state, address) ((replay_value) * (type *)replay_cell(state, address, sizeof(type)))
REPLAY void *replay_cell(int state, replay_value address, replay_size size) {
  static replay_value nothing;
  struct replay_object *o = replay_find(address);
  if (!replay_valid(state, address, size, 0))
    return &nothing;
  return state == REPLAY_OLD && o && o->old ? o->old + (address - o->base)
                                            : REPLAY_POINTER(address);
}
#define REPLAY_STORE(type, address, value) (*(type *)REPLAY_POINTER(address) = (type)(value))

REPLAY void replay_allow(replay_value address, replay_value size) {
  struct replay_object *o = replay_find(address);
  for (; o && o->old && size > 0 && address < o->base + o->size; --size)
    o->assignable[address++ - o->base] = 1;
}

REPLAY void *replay_written(const volatile void *place, const char *failure) {
  struct replay_object *o = replay_find(REPLAY_ADDRESS(place));
  replay_require(!o || !o->old || o->assignable[REPLAY_ADDRESS(place) - o->base], failure);
  return (void *)place;
}

REPLAY int replay_frame_holds(void) {
  int i;
  replay_value k;
  for (i = 0; i < replay_object_count; ++i) {
    struct replay_object *o = &replay_objects[i];
    for (k = 0; o->old && k < o->size; ++k)
      if (!o->assignable[k] && o->old[k] != REPLAY_LOAD(unsigned char, REPLAY_NOW, o->base + k))
        return 0;
  }
  return 1;
}

REPLAY void *replay_inside(const volatile void *pointer, const char *failure) {
  replay_value address = REPLAY_ADDRESS(pointer);
  replay_require(replay_valid(REPLAY_NOW, address, 1, 0) ||
                 replay_valid(REPLAY_NOW, address - 1, 1, 0), failure);
  return (void *)pointer;
}

/* AddressSanitizer forgives a copy onto itself. */
#define REPLAY_INSTEAD(used, written) used
REPLAY void *replay_memcpy(void *to, const void *from, replay_size bytes) {
  replay_require(to && from, "replayed: an argument of 'memcpy' is null");
  replay_require(!bytes || to != from, "replayed: the ranges of 'memcpy' overlap");
  return __builtin_memcpy(to, from, bytes);
}

/* Counts down to the allocation that is to fail. */
static int replay_allocations_left;
REPLAY int replay_out_of_memory(void) { return replay_allocations_left-- == 0; }

REPLAY replay_value replay_min(replay_value a, replay_value b) { return a < b ? a : b; }
REPLAY replay_value replay_max(replay_value a, replay_value b) { return a < b ? b : a; }
REPLAY replay_value replay_abs(replay_value a) { return a < 0 ? -a : a; }
REPLAY replay_value replay_div(replay_value a, replay_value b) { return b ? a / b : 0; }
REPLAY replay_value replay_mod(replay_value a, replay_value b) { return b ? a % b : 0; }
REPLAY replay_value replay_shl(replay_value a, replay_value b) { return a * ((replay_value)1 << b); }
REPLAY replay_value replay_shr(replay_value a, replay_value b) { return a >> replay_min(b, 127); }

REPLAY replay_value replay_strlen(int state, replay_value s) {
  replay_value n;
  for (n = 0; replay_valid(state, s + n, 1, 0); ++n)
    if (!REPLAY_LOAD(char, state, s + n))
      return n;
  return -1;
}

/* The library describes this one by an axiom. */
REPLAY replay_value replay_mismatch(int state, replay_value a, replay_value b, replay_value n) {
  replay_value k = 0;
  while (k < n && REPLAY_LOAD(char, state, a + k) == REPLAY_LOAD(char, state, b + k))
    ++k;
  return replay_min(k, n);
}

/* A list is its length, followed by its elements. */
#define REPLAY_LENGTH(list) (*(replay_value *)REPLAY_POINTER(list))
#define REPLAY_ITEM(list, k) (((replay_value *)REPLAY_POINTER(list))[(k) + 1])
REPLAY replay_value replay_list(replay_value length) {
  replay_value n = replay_max(length, 0);
  replay_value list = REPLAY_ADDRESS(replay_calloc((replay_size)n + 1, sizeof n));
  REPLAY_LENGTH(list) = n;
  return list;
}

REPLAY replay_value replay_nth(replay_value list, replay_value k) {
  return 0 <= k && k < REPLAY_LENGTH(list) ? REPLAY_ITEM(list, k) : 0;
}

REPLAY replay_value replay_unit(replay_value item) {
  replay_value list = replay_list(1);
  REPLAY_ITEM(list, 0) = item;
  return list;
}

REPLAY replay_value replay_concat(replay_value a, replay_value b) {
  replay_value k, n = REPLAY_LENGTH(a), list = replay_list(n + REPLAY_LENGTH(b));
  for (k = 0; k < REPLAY_LENGTH(list); ++k)
    REPLAY_ITEM(list, k) = k < n ? REPLAY_ITEM(a, k) : REPLAY_ITEM(b, k - n);
  return list;
}

REPLAY int replay_same(replay_value a, replay_value b) {
  replay_value k;
  for (k = -1; k < REPLAY_LENGTH(a); ++k)
    if (REPLAY_ITEM(a, k) != REPLAY_ITEM(b, k))
      return 0;
  return 1;
}

REPLAY int replay_sorted(replay_value list) {
  replay_value k;
  for (k = 1; k < REPLAY_LENGTH(list); ++k)
    if (REPLAY_ITEM(list, k - 1) > REPLAY_ITEM(list, k))
      return 0;
  return 1;
}
