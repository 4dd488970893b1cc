// Recursion that passes through a virtual call.
// EXPECT: Forever::run not-proved
// EXPECT: helper not-proved
// EXPECT: Down::run proved
// EXPECT: Level::run failed termination
// EXPECT: Padded::run failed termination
// EXPECT: Picky::run failed termination
// EXPECT: Lenient::run proved
// EXPECT: Square::area proved
// EXPECT: Shape::twice proved

struct Liar {
  /*@ assigns \nothing; ensures \false; */
  virtual void run() = 0;
};
struct Forever : Liar {
  void run() override { static_cast<Liar &>(*this).run(); }
};

struct Task {
  /*@ assigns \nothing; */
  virtual void run() = 0;
};
/*@ assigns \nothing; */
void helper(Task &t) { t.run(); }
struct Roundabout : Task {
  void run() override { helper(*this); }
};

struct Counted {
  /*@ requires 0 <= n < 100; decreases n; assigns \nothing; */
  virtual void run(Counted &next, int n) = 0;
};
struct Down : Counted {
  void run(Counted &next, int n) override {
    if (n > 0)
      next.run(*this, n - 1);
  }
};
struct Level : Counted {
  void run(Counted &next, int n) override { next.run(*this, n); }
};
struct Padded : Counted {
  /*@ requires 0 <= n < 100; decreases n + 1; assigns \nothing; */
  void run(Counted &next, int n) override { next.run(*this, n); }
};

struct Partial {
  /*@ terminates n > 0; */
  virtual void run(int n) = 0;
};
struct Picky : Partial {
  /*@ terminates n > 5; */
  void run(int n) override {
    while (n <= 5) {
    }
  }
};
struct Lenient : Partial {
  /*@ terminates n >= 0; */
  void run(int n) override {}
};

struct Shape {
  /*@ assigns \nothing; ensures 0 <= \result < 10; */
  virtual int side() const = 0;
  /*@ assigns \nothing; ensures 0 <= \result < 100; */
  virtual int area() const = 0;
  /*@ assigns \nothing; */
  virtual int twice() const { return 2 * area(); }
};
struct Square : Shape {
  int area() const override { return side() * 9; }
};
