// Turns whatever the sanitizers catch into a jump, so that one process can try
// many inputs. The linker sends AddressSanitizer's reports to the __wrap_ names.

#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

#ifdef __cplusplus
extern "C" {
#endif

#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

static sigjmp_buf recovery;
static int fail(void) { siglongjmp(recovery, 1); }
static void on_signal(int number) { fail(); }

#define WRAP(size)                                                             \
  void __wrap___asan_report_load##size(void) { fail(); }                       \
  void __wrap___asan_report_store##size(void) { fail(); }
WRAP(1) WRAP(2) WRAP(4) WRAP(8) WRAP(16) WRAP(_n)

void *__asan_region_is_poisoned(void *, size_t);
UNCHECKED void *__wrap___asan_memcpy(void *to, void *from, size_t size) {
  if (__asan_region_is_poisoned(to, size) || __asan_region_is_poisoned(from, size))
    fail();
  for (size_t i = 0; i < size; ++i)
    ((char *)to)[i] = ((char *)from)[i];
  return to;
}

const char *__asan_default_options(void) { return "detect_leaks=0:redzone=128"; }

#ifdef __cplusplus
}
#endif

__attribute__((constructor)) static void catch_signals(void) {
  int numbers[] = {SIGILL, SIGTRAP, SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGVTALRM};
  static char stack[1 << 18];
  stack_t spare = {stack, 0, sizeof stack};
  sigaltstack(&spare, NULL);
  struct sigaction action = {0};
  action.sa_handler = on_signal;
  action.sa_flags = SA_ONSTACK;
  for (int i = 0; i < 7; ++i)
    sigaction(numbers[i], &action, NULL);
}

// The inputs are tiny, so what takes this much processor time does not end.
static void allow_seconds(int seconds) {
  struct itimerval timer = {{0, 0}, {seconds, 0}};
  setitimer(ITIMER_VIRTUAL, &timer, NULL);
}

#define RUNNING
#define assert(condition) ((void)((condition) || fail()))
#define SHOW(x) ((x) < 0 ? printf(" %lld", (long long)(x)) : printf(" %llu", (unsigned long long)(x)))
