// What a library's text says about one of its classes.

#ifndef PROVISO_ANNOTATIONS_CLASSMODEL_H
#define PROVISO_ANNOTATIONS_CLASSMODEL_H

#include "annotations/Logic.h"

namespace clang {
class CXXMethodDecl;
class CXXRecordDecl;
class FieldDecl;
class RecordDecl;
} // namespace clang

namespace proviso::acsl {

/// The expressions speak of `this`.
struct ClassModel {
  /// The fields that stand in for the class's own, and fit in its bytes.
  const clang::RecordDecl *Storage = nullptr;
  /// Its code is never looked at: a member without a contract is refused.
  bool IsOpaque = false;
  /// A field that points to the start of a heap object of Count elements, which
  /// belongs to this object alone. Null if it owns none.
  const clang::FieldDecl *Buffer = nullptr;
  const Expr *Count = nullptr;
  /// A field that is null, or points to an object that `delete` will end.
  const clang::FieldDecl *Owned = nullptr;
  /// Where its elements lie, if it is a sequence.
  const Expr *First = nullptr, *Length = nullptr;
  /// No valid program can make these false.
  std::vector<const Expr *> Invariants;
  /// True whenever the library or a caller has just handed the object over.
  std::vector<const Expr *> Initially;
};

/// The one `operator()` of a class that takes one or two arguments, or null.
const clang::CXXMethodDecl *callOperatorOf(const clang::CXXRecordDecl &Class);

/// No code can name a `model` field, so nothing aliases it. Its type says so by
/// an address space of its own, from this one up.
constexpr unsigned FirstModelAddressSpace = 1 << 16;

inline bool isModelOnly(clang::QualType T) {
  return clang::isTargetAddressSpace(T.getAddressSpace()) &&
         clang::toTargetAddressSpace(T.getAddressSpace()) >=
             FirstModelAddressSpace;
}

} // namespace proviso::acsl

#endif
