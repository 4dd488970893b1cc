// Boolean variables and literals, packed as in MiniSat.

#ifndef PROVISO_SOLVER_SEARCH_LITERAL_H
#define PROVISO_SOLVER_SEARCH_LITERAL_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <compare>
#include <cstdint>

namespace proviso::solver {

class Lit {
public:
  /// The literal that is always true.
  Lit() = default;
  /*@ requires Variable < 1 << 31;
      assigns \nothing;
      ensures \result.variable() == Variable && !\result.isNegative(); */
  static Lit of(std::uint32_t Variable) { return fromCode(Variable * 2); }
  static Lit fromCode(std::uint32_t Code) {
    Lit L;
    L.Code = Code;
    return L;
  }

  std::uint32_t code() const { return Code; }
  std::uint32_t variable() const { return Code / 2; }
  bool isNegative() const { return Code & 1; }
  /*@ assigns \nothing;
      ensures \result.variable() == variable();
      ensures \result.isNegative() <==> !isNegative(); */
  Lit operator~() const { return fromCode(Code ^ 1); }
  /// This literal if \p Holds, else its negation.
  /*@ assigns \nothing;
      ensures \result.variable() == variable();
      ensures \result.Code == Code <==> Holds; */
  Lit is(bool Holds) const { return fromCode(Code ^ !Holds); }
  auto operator<=>(const Lit &) const = default;

private:
  std::uint32_t Code = 0;
};

using Lits = llvm::SmallVector<Lit, 8>;
using LitSpan = llvm::ArrayRef<Lit>;

} // namespace proviso::solver

#endif
