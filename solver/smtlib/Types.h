// Sorts as a script sees them. They say more than the solver's: a String is a
// sequence of integers there, but a script may not mix the two.

#ifndef PROVISO_SOLVER_SMTLIB_TYPES_H
#define PROVISO_SOLVER_SMTLIB_TYPES_H

#include "proviso/Terms.h"

#include <map>
#include <string>

namespace proviso::solver::smtlib {

/// Interned: equal types have one address.
struct Type {
  enum Kind : std::uint8_t { Bool, Int, String, Sequence, Array, Declared };

  Kind Form;
  Sort Inner;
  std::string Spelling;
  const Type *Index = nullptr, *Element = nullptr;

  bool isSequence() const { return Form == String || Form == Sequence; }
  /// Bounds on the integers inside a value: those of characters, or none.
  Range values() const;
};

/// The largest code point of SMT-LIB's alphabet.
inline constexpr int LastCharacter = 0x2FFFF;

struct TypedTerm {
  Term Value;
  const Type *Of;
  /// The height of the term with its lets expanded.
  unsigned Depth = 0;
};

class Types {
public:
  explicit Types(Terms &Arena);

  const Type *arrayOf(const Type *Index, const Type *Element);
  const Type *sequenceOf(const Type *Element);
  const Type *declared(const std::string &Spelling);

  const Type *Bool, *Int, *String;

private:
  const Type *intern(Type T);

  Terms &Arena;
  std::map<std::string, Type> BySpelling;
};

} // namespace proviso::solver::smtlib

#endif
