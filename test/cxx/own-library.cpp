// A user describes a library in the same form as the standard one.

namespace lib {
class Counter {
  unsigned hidden;

public:
  Counter();
  unsigned value() const;
  void tick();
  void reset();
};
int twice(int n);
} // namespace lib

/*@ opaque class lib::Counter {
      model unsigned ticks;
      function constructor() { ensures ticks == 0; }
      function value() = ticks;
      function tick() { requires ticks < 100; assigns ticks; ensures ticks == \old(ticks) + 1; }
    }
    function lib::twice(integer n) = 2 * n { requires 0 <= n < 1000; } */

// EXPECT: ticks_once proved
//@ ensures \result == 2;
int ticks_once() {
  lib::Counter c;
  c.tick();
  return lib::twice(c.value());
}

// EXPECT: ticks_too_often failed precondition
//@ requires c.value() <= 100;
void ticks_too_often(lib::Counter &c) { c.tick(); }

// EXPECT: resets unsupported
//@ assigns c;
void resets(lib::Counter &c) { c.reset(); }
