// What one iteration of a loop does, in terms of the values at its head.

#ifndef PROVISO_VCGEN_INFER_ITERATION_H
#define PROVISO_VCGEN_INFER_ITERATION_H

#include "vcgen/infer/Guesses.h"

namespace proviso::vcgen {

class Iteration {
public:
  Iteration(Lowering &L, const CutLoop &Loop, const LoopFrame &Frame);

  /// An integer that the loop changes: a variable, a pointer's index or a cell.
  struct Quantity {
    Term Now, OnEntry;
    /// What each iteration adds, if that is one number.
    std::optional<Integer> Step;
    /// What an iteration may add: each arm of a choice, without wrapping.
    TermList Addends;
    /// Null for a cell, and for the hidden counter of a range-based `for`.
    const Register *Source = nullptr;
    /// What a pointer points into.
    Term Object = {};

    Term delta() const { return Now - OnEntry; }
    bool isPointer() const { return static_cast<bool>(Object); }
  };
  struct Store {
    Plane Into;
    Term Object, Index, Element;
  };

  std::vector<Quantity> Quantities;
  /// The conditions of branches. One that leaves the loop is turned to be true
  /// when the loop goes on; any other is listed both ways.
  TermList Tests;
  std::vector<Store> Stores;

  /// Whether it can be said at the head: it names nothing of the body's own.
  bool isExpressible(Term T) const;
  bool varies(Term T) const;
  bool isSteady(Term T) const { return isExpressible(T) && !varies(T); }
  /// Whether it is the number of an object. Those of the objects that earlier
  /// iterations made are stand-ins, so nothing may rest on their order.
  bool isObject(Term T) const;
  Term onEntry(Term T) const;
  /// \p T with each counter as it is after \p Rounds iterations.
  Term after(Term T, Term Rounds) const;

private:
  /// By variable, and by cell as it is read at the head.
  using Values = llvm::DenseMap<solver::Term, Term>;
  Term evaluate(Term T, const Values &Now) const;
  Values run();
  void run(const Statement &S, Values &Now);
  void addQuantity(Term Now, const Register *Source, Term Object);
  std::optional<Plane> planeOf(Term Cell) const;

  Lowering &L;
  const CutLoop &Loop;
  const LoopFrame &Frame;
  Term Unknown;
  Values AtLatch;
};

/// \p T as if no unsigned operation or conversion in it wrapped.
Term withoutWrapping(Term T);

} // namespace proviso::vcgen

#endif
