// Threads for solving, with stacks deep enough for recursion over large terms.

#ifndef PROVISO_PLUGIN_BATCHQUEUE_H
#define PROVISO_PLUGIN_BATCHQUEUE_H

#include "llvm/ADT/STLFunctionalExtras.h"

#include <pthread.h>

#include <condition_variable>
#include <deque>
#include <functional>
#include <map>
#include <mutex>
#include <vector>

namespace proviso::plugin {

/// Runs \p Work to its end on a deep stack, or on this one if none is to be
/// had.
void runOnDeepStack(llvm::function_ref<void()> Work);

/// Runs batches in the order they were added. The thread that owns the queue
/// runs them itself until two wait at once. From then on it stays free to add
/// more.
class BatchQueue {
public:
  explicit BatchQueue(unsigned Jobs) : Jobs(Jobs) {}
  ~BatchQueue();

  void add(unsigned Group, std::function<void()> Batch);
  /// Returns once every batch of the group has run.
  void finish(unsigned Group);

private:
  void serve();
  void runNext(std::unique_lock<std::mutex> &Held);

  unsigned Jobs;
  std::vector<pthread_t> Workers;
  std::mutex Lock;
  std::condition_variable Added, Finished;
  std::deque<std::pair<unsigned, std::function<void()>>> Waiting;
  /// For each group, the batches that wait or run.
  std::map<unsigned, unsigned> Unfinished;
  bool Closing = false;
};

} // namespace proviso::plugin

#endif
