// The C++ functions that an annotation may call, by writing them out in place:
// those that a library's text defines by a term, and those whose body is one
// `return`.

#ifndef PROVISO_ANNOTATIONS_TYPING_ACCESSORS_H
#define PROVISO_ANNOTATIONS_TYPING_ACCESSORS_H

#include "annotations/typing/TermChecker.h"

namespace proviso::acsl {

/// `Object.Name(Arguments)`; null if the object has no such member.
const Expr *expandMember(TermChecker &Checker, const Expr *Object,
                         llvm::StringRef Name,
                         llvm::ArrayRef<const Expr *> Arguments,
                         const Span &Where);

/// `Callee(Arguments)`, for a function of a namespace, a static member or a
/// member of `this`; null if the name is none of these.
const Expr *expandFunction(TermChecker &Checker, const Term &Callee,
                           llvm::ArrayRef<const Expr *> Arguments,
                           const Span &Where);

/// What \p E counts as in a term: an iterator is a pointer. Else \p E itself.
const Expr *converted(TermChecker &Checker, const Expr *E);
/// The same as a condition, where `operator bool` applies too.
const Expr *asCondition(TermChecker &Checker, const Expr *E);
/// The elements of a container as a list. Else \p E itself.
const Expr *elementsOf(TermChecker &Checker, const Expr *E);

} // namespace proviso::acsl

#endif
