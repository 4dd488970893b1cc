// Constructors, destructors, copies, invariants, inheritance and exceptions.
// FLAGS: -std=c++17
#include <cassert>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <utility>

class Account {
  long balance_ = 0;
  static inline int opened = 0;
  static constexpr long Limit = 1000000;
  //@ class invariant 0 <= balance_ <= Limit;

public:
// EXPECT: Account::Account proved
  /*@ requires 0 <= start <= Limit && opened < 100;
      assigns opened, balance_;
      ensures balance() == start && opened == \old(opened) + 1; */
  explicit Account(long start) : balance_(start) { ++opened; }

  long balance() const { return balance_; }

// EXPECT: Account::withdraw proved
  /*@ throws amount < 0 || amount > balance_;
      assigns balance_;
      ensures balance_ == \old(balance_) - amount; */
  void withdraw(long amount) {
    if (amount < 0 || amount > balance_)
      throw std::out_of_range("amount");
    balance_ -= amount;
  }

// EXPECT: Account::deposit failed invariant
  //@ requires 0 <= amount <= Limit;
  void deposit(long amount) { balance_ += amount; }

// EXPECT: Account::give proved
  /*@ requires this != &to && 0 <= amount <= balance_ && to.balance_ + amount <= Limit;
      assigns balance_, to.balance_;
      ensures balance_ + to.balance_ == \old(balance_ + to.balance_); */
  void give(Account &to, long amount) {
    withdraw(amount);
    to.balance_ += amount;
  }

// EXPECT: Account::spend proved
  /*@ requires opened < 100;
      ensures \result == 30; */
  static long spend() {
    Account a(50);
    a.withdraw(20);
    return a.balance();
  }
};

// An owner of raw memory, with the rule of five.
class Buffer {
  int *data_;
  std::size_t size_;

public:
  explicit Buffer(std::size_t n) : data_(new int[n]()), size_(n) {}
  Buffer(const Buffer &other) : Buffer(other.size_) {
    for (std::size_t i = 0; i < size_; ++i)
      data_[i] = other.data_[i];
  }
  Buffer(Buffer &&other) noexcept
      : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}
  Buffer &operator=(Buffer other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~Buffer() { delete[] data_; }
  int &operator[](std::size_t i) {
    assert(i < size_);
    return data_[i];
  }
};

// EXPECT: copies_are_apart proved
//@ ensures \result == x;
int copies_are_apart(int x) {
  Buffer a(2), b(1);
  a[1] = x;
  b = a;
  a[1] = 0;
  return b[1];
}

// EXPECT: moved_from_is_empty failed assertion
//@ assigns \nothing;
int moved_from_is_empty() {
  Buffer a(2);
  Buffer b = std::move(a);
  return a[0];
}

struct Shallow {
  int *cell = new int(1);
  ~Shallow() { delete cell; }
};

// EXPECT: shallow_copy failed memory
//@ assigns \nothing;
void shallow_copy() {
  Shallow a;
  Shallow b = a;
}

// The same owner, described by contracts.
class IntStack {
  int *items_;
  std::size_t size_ = 0, room_;
  /*@ class invariant size_ <= room_ && \valid(items_ + (0 .. room_ - 1)) &&
        \separated(this, items_ + (0 .. room_ - 1)); */

public:
// EXPECT: IntStack::IntStack proved
  /*@ requires 0 < room <= 1000;
      assigns items_, size_, room_;
      ensures size_ == 0 && room_ == room && \fresh(items_, room * sizeof(int)); */
  explicit IntStack(std::size_t room) : items_(new int[room]()), room_(room) {}

// EXPECT: IntStack::push proved
  /*@ requires size_ < room_;
      assigns size_, items_[size_];
      ensures size_ == \old(size_) + 1 && items_[size_ - 1] == x; */
  void push(int x) { items_[size_++] = x; }

// EXPECT: IntStack::pop proved
  /*@ requires size_ > 0;
      assigns size_;
      ensures size_ == \old(size_) - 1 && \result == items_[size_]; */
  int pop() { return items_[--size_]; }

// EXPECT: IntStack::peek failed memory
  //@ assigns \nothing;
  int peek() const { return items_[size_]; }
};

// EXPECT: last_in_first_out proved
//@ ensures \result == a;
int last_in_first_out(int a, int b) {
  IntStack s(4);
  s.push(a);
  s.push(b);
  s.pop();
  return s.pop();
}

struct Shape {
  virtual ~Shape() = default;
  /*@ assigns \nothing;
      ensures \result >= 0; */
  virtual long area() const = 0;
};

class Square final : public Shape {
  short side_;

public:
  explicit Square(short side) : side_(side) {}
// EXPECT: Square::area proved
  /*@ assigns \nothing;
      ensures \result == side_ * side_; */
  long area() const override { return long(side_) * side_; }
};

struct Hole : Shape {
// EXPECT: Hole::area failed postcondition
  long area() const override { return -1; }
};

// EXPECT: through_an_owner proved
//@ ensures \result == 9;
long through_an_owner() {
  std::unique_ptr<Shape> s = std::make_unique<Square>(3);
  return s->area();
}

// EXPECT: surely_square unsupported
//@ requires \valid_read(s);
long surely_square(const Shape *s) { return dynamic_cast<const Square *>(s)->area(); }

struct Base {
  int kind;
  Base() : kind(id()) {}
  virtual int id() const { return 1; }
  virtual ~Base() = default;
};
struct Derived : Base {
  int id() const override { return 2; }
};

// EXPECT: dispatch_in_constructor proved
//@ ensures \result == 12;
int dispatch_in_constructor() {
  Derived d;
  const Base &b = d;
  return b.kind * 10 + b.id();
}

struct ParseError : std::runtime_error {
  int position;
  explicit ParseError(int at) : std::runtime_error("bad digit"), position(at) {}
};

static int digit(char c, int at) {
  if (c < '0' || c > '9')
    throw ParseError(at);
  return c - '0';
}

// EXPECT: digit_or_position proved
//@ ensures \result == ('0' <= c <= '9' ? c - '0' : -7);
int digit_or_position(char c) {
  try {
    return digit(c, 7);
  } catch (const ParseError &e) {
    return -e.position;
  }
}

// EXPECT: digit_noexcept failed exception
//@ throws \true;
int digit_noexcept(char c) noexcept { return digit(c, 0); }

// EXPECT: checked_half proved
/*@ throws x % 2 != 0;
    assigns \nothing;
    ensures 2 * \result == x; */
int checked_half(int x) {
  if (x % 2 != 0)
    throw std::domain_error("odd");
  return x / 2;
}

// A contract does not name the class of what it throws, but the body shows it.
// EXPECT: half_or_zero proved
//@ ensures x % 2 == 0 ==> 2 * \result == x;
int half_or_zero(int x) {
  try {
    return checked_half(x);
  } catch (const std::exception &) {
    return 0;
  }
}

// EXPECT: half_with_wrong_handler failed exception
//@ assigns \nothing;
int half_with_wrong_handler(int x) {
  try {
    return checked_half(x);
  } catch (const std::runtime_error &) {
    return 0;
  }
}

template <typename F> struct Finally {
  F action;
  ~Finally() { action(); }
};
template <typename F> Finally(F) -> Finally<F>;

// EXPECT: unwinds proved
//@ ensures \result == 1;
int unwinds(char c) {
  int closed = 0;
  try {
    Finally guard{[&] { ++closed; }};
    digit(c, 0);
  } catch (...) {
  }
  return closed;
}

struct Link {
  int value;
  std::unique_ptr<Link> next;
};

// EXPECT: second_value proved
/*@ requires first.next != nullptr ==> \valid_read(first.next.get());
    assigns \nothing;
    ensures !first.next ==> \result == 0; */
int second_value(const Link &first) { return first.next ? first.next->value : 0; }

// EXPECT: owned_is_valid proved
/*@ requires p;
    assigns *p;
    ensures *p == 1; */
void owned_is_valid(const std::unique_ptr<int> &p) { *p = 1; }

// EXPECT: may_be_null failed precondition
//@ assigns \nothing;
int may_be_null(const std::unique_ptr<int> &p) { return *p; }

// EXPECT: boxed proved
/*@ assigns \nothing;
    ensures \result && *\result == x; */
std::unique_ptr<int> boxed(int x) { return std::make_unique<int>(x); }

// EXPECT: unboxed proved
/*@ requires p;
    assigns \nothing;
    ensures \result == \old(*p); */
int unboxed(std::unique_ptr<int> p) { return *p; }

// EXPECT: box_and_unbox proved
//@ ensures \result == x;
int box_and_unbox(int x) {
  auto kept = boxed(x), other = boxed(0);
  *other = 1;
  return unboxed(std::move(kept));
}

// EXPECT: used_after_unboxing failed memory
//@ requires \true;
int used_after_unboxing(int x) {
  auto kept = boxed(x);
  int *raw = kept.get();
  unboxed(std::move(kept));
  return *raw;
}

// EXPECT: lends_a_variable not-proved
//@ assigns \nothing;
std::unique_ptr<int> lends_a_variable(int &x) { return std::unique_ptr<int>(&x); }

// EXPECT: replace_owned proved
/*@ assigns slot;
    ensures slot && *slot == 2; */
void replace_owned(std::unique_ptr<int> &slot) { slot = std::make_unique<int>(2); }

// EXPECT: used_after_replacing failed memory
//@ requires slot;
int used_after_replacing(std::unique_ptr<int> &slot) {
  int &old = *slot;
  replace_owned(slot);
  return old;
}

// EXPECT: releases proved
/*@ requires \deletable(one) && \deletable_array(many);
    assigns \nothing;
    frees one, many; */
void releases(int *one, int *many) {
  delete one;
  delete[] many;
}

// EXPECT: releases_wrongly failed memory
//@ requires \deletable_array(many);
void releases_wrongly(int *many) { delete many; }

// EXPECT: owned_array proved
//@ ensures \result == 5;
int owned_array() {
  auto cells = std::make_unique<int[]>(3);
  cells[2] = 5;
  return cells[2] + cells[0];
}

struct Left : virtual Base {};

// EXPECT: with_virtual_base unsupported
//@ assigns \nothing;
void with_virtual_base() { Left l; }
