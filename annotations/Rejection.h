// How the parser and the type checker abandon one clause.

#ifndef PROVISO_ANNOTATIONS_REJECTION_H
#define PROVISO_ANNOTATIONS_REJECTION_H

#include "annotations/Logic.h"

#include "llvm/ADT/Twine.h"

namespace proviso::acsl {

/// A stretch of an annotation.
struct Span {
  clang::SourceLocation Caret;
  clang::SourceRange Range;
  /// As written: for what a macro yields, the whole use of the macro.
  llvm::StringRef Source;
};

/// Thrown inside a clause or a declaration and caught at its end, so it never
/// crosses Clang's frames or leaves this library.
struct Rejection {
  Defect Reason;
  /// Set instead when the clause only uses something that is malformed.
  const Defect *Inherited = nullptr;
};

[[noreturn]] inline void reject(const Span &Where, const llvm::Twine &Message) {
  throw Rejection{{Where.Caret, Where.Range, Message.str()}};
}

} // namespace proviso::acsl

#endif
