// Resolves qualified names and written types.

#ifndef PROVISO_ANNOTATIONS_TYPING_NAMES_H
#define PROVISO_ANNOTATIONS_TYPING_NAMES_H

#include "annotations/source/Scope.h"
#include "annotations/typing/Builder.h"

namespace proviso::acsl {

class TermChecker;

/// The declaration that \p Name refers to, or null if its last part is unknown.
const clang::NamedDecl *resolveName(TermChecker &Checker,
                                    const QualifiedName &Name,
                                    Scope::Space Wanted, const Span &Where);

Type resolveType(TermChecker &Checker, const TypeSyntax &Written);

} // namespace proviso::acsl

#endif
