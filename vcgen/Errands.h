// A unit's verification is a coroutine on the thread that owns Clang's AST. It
// sends whatever needs no AST, solving above all, to other threads, and sleeps
// until that is done.

#ifndef PROVISO_VCGEN_ERRANDS_H
#define PROVISO_VCGEN_ERRANDS_H

#include "llvm/ADT/STLFunctionalExtras.h"

#include <coroutine>
#include <exception>
#include <utility>
#include <vector>

namespace proviso::vcgen {

// The language fixes these names.
// NOLINTBEGIN(readability-identifier-naming)

/// A coroutine that starts when it is awaited, and throws to whoever awaits it.
class [[nodiscard]] Work {
public:
  struct promise_type {
    struct Return : std::suspend_always {
      std::coroutine_handle<>
      await_suspend(std::coroutine_handle<promise_type> Done) noexcept {
        return Done.promise().Caller;
      }
    };
    Work get_return_object() {
      return Work(std::coroutine_handle<promise_type>::from_promise(*this));
    }
    std::suspend_always initial_suspend() { return {}; }
    Return final_suspend() noexcept { return {}; }
    void return_void() {}
    void unhandled_exception() { Thrown = std::current_exception(); }

    std::coroutine_handle<> Caller = std::noop_coroutine();
    std::exception_ptr Thrown;
  };

  Work(Work &&Other) noexcept : Self(std::exchange(Other.Self, {})) {}
  ~Work() {
    if (Self)
      Self.destroy();
  }

  bool await_ready() const { return Self.done(); }
  std::coroutine_handle<> await_suspend(std::coroutine_handle<> Caller) {
    Self.promise().Caller = Caller;
    return Self;
  }
  void await_resume() const {
    if (Self.promise().Thrown)
      std::rethrow_exception(Self.promise().Thrown);
  }

private:
  explicit Work(std::coroutine_handle<promise_type> Self) : Self(Self) {}
  std::coroutine_handle<promise_type> Self;
};

/// What one unit waits for.
class Errands {
public:
  struct [[nodiscard]] Wait {
    bool await_ready() const { return Sent.Thrown.empty(); }
    void await_suspend(std::coroutine_handle<> Caller) {
      Sent.Sleeper = Caller;
    }
    void await_resume() const {
      for (const std::exception_ptr &First : std::exchange(Sent.Thrown, {}))
        if (First)
          std::rethrow_exception(First);
    }
    Errands &Sent;
  };
  // NOLINTEND(readability-identifier-naming)

  /// To be awaited at once: \p Errand for each number below \p Count.
  Wait send(unsigned Count, llvm::function_ref<void(unsigned)> Errand) {
    Thrown.resize(Count);
    Current = Errand;
    return {*this};
  }

  /// Runs \p Whole until it sends errands or ends. Returns how many it sent.
  unsigned advance(Work &Whole) {
    (Sleeper ? Sleeper : Whole.await_suspend(std::noop_coroutine())).resume();
    if (Whole.await_ready())
      Whole.await_resume();
    return Thrown.size();
  }

  void run(unsigned Number) {
    try {
      Current(Number);
    } catch (...) {
      Thrown[Number] = std::current_exception();
    }
  }

private:
  llvm::function_ref<void(unsigned)> Current;
  std::vector<std::exception_ptr> Thrown;
  std::coroutine_handle<> Sleeper;
};

} // namespace proviso::vcgen

#endif
