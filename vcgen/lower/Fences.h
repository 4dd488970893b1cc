// Bytes that lie inside an object, and that a pointer into it must not reach:
// the members of other types beside the one it was taken from, and a string's
// terminator. The model of memory would not notice a write to them.
//
// A pointer is only an object and an offset, so an access is checked if it is
// evident, without a solver, that its object is that of a fence. Any other
// pointer might be thought to stray where no caller could aim it.

#ifndef PROVISO_VCGEN_LOWER_FENCES_H
#define PROVISO_VCGEN_LOWER_FENCES_H

#include "vcgen/lower/Lowering.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::vcgen {

class Fences {
public:
  explicit Fences(Lowering &L) : L(L) {}

  /// The member expression that \p E lies in, of the largest enclosing object
  /// that it names: `p->a` in `p->a.b[i].c`.
  static const clang::MemberExpr *outermostMember(const clang::Expr *E);

  /// \p Origin yields a pointer to a part of \p Whole.
  void aroundMember(const clang::Expr &Origin, const Place &Whole);
  /// The last byte of \p Buffer must stay 0.
  void atTerminator(Term Buffer);

  /// For an access that does not name its variable or member.
  void requireWithinMember(const Region &R, Site Where,
                           const std::string &What);
  void requireWithinMember(const Place &P, Site Where);
  void requireTerminatorKept(const Place &Scalar, const Value &V, Site Where);
  /// The same for the writes of the call that \p Lower emits.
  Value keepingTerminator(Site Where, llvm::function_ref<Value()> Lower);

private:
  std::size_t kindsOfCell(clang::QualType T) const;
  Term endsInZero();
  /// Whether \p R misses each part of \p Whole where its cells cannot lie.
  Term keepsToItsKind(const Region &R, const Place &Whole, unsigned &Budget);

  Lowering &L;
  /// The structures are in variables of their own, as is the newest buffer.
  llvm::MapVector<const clang::Expr *, Place> Structures;
  Term Terminated;
};

} // namespace proviso::vcgen

#endif
