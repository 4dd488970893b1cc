// The typing rules of ACSL's operators, over operands that are already typed.

#ifndef PROVISO_ANNOTATIONS_TYPING_OPERATORS_H
#define PROVISO_ANNOTATIONS_TYPING_OPERATORS_H

#include "annotations/typing/Builder.h"

namespace proviso::acsl {

const Expr *applyUnary(Builder &B, llvm::StringRef Operator, const Expr *E,
                       const Span &Where);
const Expr *applyBinary(Builder &B, llvm::StringRef Operator, const Expr *Left,
                        const Expr *Right, const Span &Where);
const Expr *applyConditional(Builder &B, const Expr *Condition,
                             const Expr *Then, const Expr *Else,
                             const Span &Where);
const Expr *applyIndex(Builder &B, const Expr *Base, const Expr *Index,
                       const Span &Where);
/// \p Field may be inherited, or lie in an anonymous member.
const Expr *applyMember(Builder &B, const Expr *Object,
                        const clang::ValueDecl &Field, const Span &Where);
/// \p Field is of the object's own class, or of the model of that class.
const Expr *applyField(Builder &B, const Expr *Object,
                       const clang::FieldDecl &Field, const Span &Where);
const Expr *applyCast(Builder &B, const Type &To, const Expr *E,
                      const Span &Where);
const Expr *applySizeOf(Builder &B, const Type &T, const Span &Where);

/// A List, a Union or an Intersection of \p Parts, at their common type.
const Expr *collect(Builder &B, ExprKind Kind, std::vector<const Expr *> Parts,
                    const Span &Where);
/// \p E as a list; a string literal is one.
const Expr *asList(Builder &B, const Expr *E);

} // namespace proviso::acsl

#endif
