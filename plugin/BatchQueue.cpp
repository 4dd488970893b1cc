#include "plugin/BatchQueue.h"

#include <optional>

namespace proviso::plugin {
namespace {

/// Address space only: pages are committed as the recursion reaches them.
constexpr std::size_t StackBytes = std::size_t(256) << 20;

/// llvm::thread would end the process where this one returns nothing.
std::optional<pthread_t> startThread(void *(*Run)(void *), void *Argument) {
  pthread_attr_t Attributes;
  pthread_attr_init(&Attributes);
  pthread_attr_setstacksize(&Attributes, StackBytes);
  pthread_t Thread;
  int Problem = pthread_create(&Thread, &Attributes, Run, Argument);
  pthread_attr_destroy(&Attributes);
  return Problem ? std::nullopt : std::optional(Thread);
}

} // namespace

void runOnDeepStack(llvm::function_ref<void()> Work) {
  auto Run = [](void *Erased) -> void * {
    (*static_cast<llvm::function_ref<void()> *>(Erased))();
    return nullptr;
  };
  if (std::optional<pthread_t> Thread = startThread(Run, &Work))
    pthread_join(*Thread, nullptr);
  else
    Work();
}

BatchQueue::~BatchQueue() {
  {
    std::lock_guard Held(Lock);
    Closing = true;
  }
  Added.notify_all();
  for (pthread_t Worker : Workers)
    pthread_join(Worker, nullptr);
}

void BatchQueue::add(unsigned Group, std::function<void()> Batch) {
  std::lock_guard Held(Lock);
  Waiting.emplace_back(Group, std::move(Batch));
  ++Unfinished[Group];
  Added.notify_one();
  if (Jobs == 1 || Workers.size() >= Jobs ||
      (Workers.empty() && Waiting.size() < 2))
    return;
  auto Serve = [](void *Self) -> void * {
    static_cast<BatchQueue *>(Self)->serve();
    return nullptr;
  };
  if (std::optional<pthread_t> Worker = startThread(Serve, this))
    Workers.push_back(*Worker);
}

void BatchQueue::finish(unsigned Group) {
  std::unique_lock Held(Lock);
  while (Unfinished[Group]) {
    if (!Workers.empty())
      Finished.wait(Held);
    else
      runNext(Held);
  }
}

void BatchQueue::serve() {
  std::unique_lock Held(Lock);
  while (!Closing) {
    if (Waiting.empty())
      Added.wait(Held);
    else
      runNext(Held);
  }
}

void BatchQueue::runNext(std::unique_lock<std::mutex> &Held) {
  auto [Group, Batch] = std::move(Waiting.front());
  Waiting.pop_front();
  Held.unlock();
  Batch();
  Held.lock();
  if (--Unfinished[Group] == 0)
    Finished.notify_one();
}

} // namespace proviso::plugin
