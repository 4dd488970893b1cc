// Pointers, places and sets of bytes.

#ifndef PROVISO_VCGEN_MEMORY_REGION_H
#define PROVISO_VCGEN_MEMORY_REGION_H

#include "vcgen/memory/Layout.h"

namespace proviso::vcgen {

/// An integer, a truth value or a list is one term. A pointer is its object and
/// its byte offset. In the logic, an aggregate is a pointer and the planes in
/// which to read its cells.
using Value = TermList;

struct Pointer {
  Term Object, Offset;

  static Pointer of(const Value &V) { return {V[0], V[1]}; }
  static Pointer startOf(Term Object) { return {Object, Object.literal(0)}; }
  Value value() const { return {Object, Offset}; }
  Pointer plus(Term Bytes) const { return {Object, Offset + Bytes}; }
  Pointer plus(std::int64_t Bytes) const { return {Object, Offset + Bytes}; }
  Term isNull() const { return eq(Object, 0) && eq(Offset, 0); }
};

inline Term eq(Pointer A, Pointer B) {
  return eq(A.Object, B.Object) && eq(A.Offset, B.Offset);
}

/// A scalar variable whose address is never taken.
struct Register {
  const clang::ValueDecl *Decl;
  /// The program variables that hold it, as Heap::encode makes them.
  TermList Parts;
  Term Initialized;
};

/// What an lvalue names.
struct Place {
  Pointer At;
  clang::QualType Type;
  const clang::FieldDecl *BitField = nullptr;
  /// If set, At is meaningless.
  const Register *InRegister = nullptr;
  /// It was reached as a variable or a field, so it really is of this type.
  bool IsDeclared = false;
};

/// The bytes [Begin, End) of Object, for all values of Variables that satisfy
/// Guard. `a[0 .. n].x` has one variable; `a[0 .. n]` needs none.
struct Region {
  Term Object, Begin, End;
  /// The kinds of cell that lie there.
  std::vector<const Cell *> Cells;
  Term Guard;
  TermList Variables = {};
  /// It is exactly one cell.
  bool IsCell = false;

  /// Whether it shares a byte with the \p Width bytes at \p P.
  Term touches(Pointer P, std::int64_t Width) const;
  /// Whether \p Claim holds of each piece that is not empty.
  Term forEachPiece(Term Claim) const;
  Region mapped(llvm::function_ref<Term(Term)> Map) const;
};

Term separated(const Region &A, const Region &B);

} // namespace proviso::vcgen

#endif
