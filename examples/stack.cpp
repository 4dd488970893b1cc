// A class with an invariant, over a std::vector, that throws when it is misused.
#include <cstddef>
#include <stdexcept>
#include <vector>

template <typename T> class BoundedStack {
  std::vector<T> items;
  std::size_t limit;
  //@ class invariant items.size() <= limit;

public:
  //@ ensures items.empty() && limit == most;
  explicit BoundedStack(std::size_t most) : limit(most) {}

  /*@ throws items.size() == limit;
      assigns items;
      ensures \seq(items) == (\old(\seq(items)) ^ [| x |]); */
  void push(T x) {
    if (items.size() == limit)
      throw std::length_error("the stack is full");
    items.push_back(x);
  }

  /*@ requires !items.empty();
      assigns items;
      ensures \old(\seq(items)) == (\seq(items) ^ [| \result |]); */
  T pop() {
    T top = items.back();
    items.pop_back();
    return top;
  }
};

template class BoundedStack<int>;
