// The solver's own contracts are proved.
// FLAGS: -std=c++20 -isystem /usr/lib/llvm-19/include
#include "../../solver/search/Activity.h"
#include "../../solver/search/Budget.h"
#include "../../solver/search/Literal.h"

// EXPECT: proviso::solver::Activity::top proved
// EXPECT: proviso::solver::Activity::bump proved
// EXPECT: proviso::solver::Activity::precedes proved
// EXPECT: proviso::solver::Activity::place proved
// EXPECT: proviso::solver::Activity::raise proved
// EXPECT: proviso::solver::Activity::sink proved
// EXPECT: proviso::solver::Budget::spend proved
// EXPECT: proviso::solver::Budget::left proved
// EXPECT: proviso::solver::Budget::Cap::Cap proved
// EXPECT: proviso::solver::Budget::Cap::~Cap proved
// EXPECT: proviso::solver::Lit::of proved
// EXPECT: proviso::solver::Lit::is proved
// EXPECT: proviso::solver::Lit::operator~ proved

// EXPECT: peeks_into_an_empty_heap failed precondition
//@ assigns \nothing;
unsigned peeks_into_an_empty_heap(const proviso::solver::Activity &Order) {
  return Order.top();
}
