// The operators as C++ means them, for code that is written out in an
// annotation: operands are converted, and unsigned results wrap.

#ifndef PROVISO_ANNOTATIONS_TYPING_CODERULES_H
#define PROVISO_ANNOTATIONS_TYPING_CODERULES_H

#include "annotations/typing/Builder.h"

namespace proviso::acsl {

const Expr *applyAsCode(Builder &B, llvm::StringRef Operator, const Expr *Left,
                        const Expr *Right, const Span &Where);
const Expr *applyAsCode(Builder &B, llvm::StringRef Operator, const Expr *E,
                        const Span &Where);
const Expr *chooseAsCode(Builder &B, const Expr *Condition, const Expr *Then,
                         const Expr *Else, const Span &Where);
/// The type that C++ gives an integer literal.
clang::QualType typeOfLiteral(clang::ASTContext &Context, llvm::StringRef Text,
                              const llvm::APSInt &Value);

} // namespace proviso::acsl

#endif
