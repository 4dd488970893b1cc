// Boolean variables and literals, packed as in MiniSat.

#ifndef PROVISO_SOLVER_SEARCH_LITERAL_H
#define PROVISO_SOLVER_SEARCH_LITERAL_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"

#include <compare>
#include <cstdint>

namespace proviso::solver {

class Literal {
public:
  /// The literal that is always true.
  Literal() = default;
  static Literal of(std::uint32_t Variable) { return fromCode(Variable * 2); }
  static Literal fromCode(std::uint32_t Code) {
    Literal L;
    L.Code = Code;
    return L;
  }

  std::uint32_t code() const { return Code; }
  std::uint32_t variable() const { return Code / 2; }
  bool isNegative() const { return Code & 1; }
  Literal operator~() const { return fromCode(Code ^ 1); }
  /// This literal if \p Holds, else its negation.
  Literal is(bool Holds) const { return fromCode(Code ^ !Holds); }
  auto operator<=>(const Literal &) const = default;

private:
  std::uint32_t Code = 0;
};

using Literals = llvm::SmallVector<Literal, 8>;
using LiteralSpan = llvm::ArrayRef<Literal>;

} // namespace proviso::solver

#endif
