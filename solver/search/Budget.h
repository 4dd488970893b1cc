// Work is counted in steps, so that every machine gives the same answer.

#ifndef PROVISO_SOLVER_SEARCH_BUDGET_H
#define PROVISO_SOLVER_SEARCH_BUDGET_H

#include <algorithm>
#include <cstdint>

namespace proviso::solver {

/// A step is about the work of visiting a term or a clause; making a term
/// costs about ten.
class Budget {
public:
  static constexpr std::uint64_t PerCheck = 5'000'000;
  static constexpr std::uint64_t Unlimited = UINT64_MAX / 2;

  explicit Budget(std::uint64_t Limit) : Limit(Limit) {}

  /// Says whether any steps remain.
  /*@ requires Spent + Steps <= UINT64_MAX;
      assigns Spent;
      ensures Spent == \old(Spent) + Steps && (\result <==> !exhausted()); */
  bool spend(std::uint64_t Steps = 1) { return (Spent += Steps) < Limit; }
  bool exhausted() const { return Spent >= Limit; }
  std::uint64_t spent() const { return Spent; }
  /*@ assigns \nothing;
      ensures \result == \max(Limit - Spent, 0); */
  std::uint64_t left() const { return exhausted() ? 0 : Limit - Spent; }

  /// While it lives, the budget allows at most \p Steps more.
  class Cap {
  public:
    /*@ requires Whole.Spent <= Unlimited;
        ensures Old == \old(Whole.Limit) && Whole.Limit <= Old;
        ensures Whole.Limit <= Whole.Spent + Steps; */
    Cap(Budget &Whole, std::uint64_t Steps) : Whole(Whole), Old(Whole.Limit) {
      Whole.Limit = std::min(Old, Whole.Spent + std::min(Steps, Unlimited));
    }
    Cap(const Cap &) = delete;
    /*@ requires \valid(&Whole);
        ensures Whole.Limit == \old(Old); */
    ~Cap() { Whole.Limit = Old; }

  private:
    Budget &Whole;
    std::uint64_t Old;
  };

private:
  std::uint64_t Limit, Spent = 0;
};

} // namespace proviso::solver

#endif
