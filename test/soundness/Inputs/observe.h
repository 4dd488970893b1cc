// Prints the end of a run as an ACSL predicate.
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

template <typename Container> void observe(const char *name, const Container &c) {
  printf(" && %s.size() == %zu", name, c.size());
  for (size_t k = 0; k < c.size(); ++k)
    printf(" && %s[%zu] == %d", name, k, c[k]);
}

// A run that fails has printed nothing, since its output is still in the buffer.
static void apart(void (*run)()) {
  fflush(stdout);
  if (fork() == 0) {
    close(STDERR_FILENO);
    run();
    fflush(stdout);
    _exit(0);
  }
  int status;
  wait(&status);
  puts(status == 0 ? "" : "failed");
}
