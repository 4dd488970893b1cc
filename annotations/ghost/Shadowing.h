// Finds ghost declarations that would change what the real code means.

#ifndef PROVISO_ANNOTATIONS_GHOST_SHADOWING_H
#define PROVISO_ANNOTATIONS_GHOST_SHADOWING_H

#include "annotations/ghost/GhostText.h"

namespace proviso::acsl {

/// Where the real code spells each name that the ghost code spells too.
using RealUses = llvm::DenseMap<const clang::IdentifierInfo *,
                                std::vector<clang::SourceLocation>>;

/// Each defect lies in the ghost code to blame. \p Context is the AST of
/// \p Text.
std::vector<Defect> findShadowing(clang::ASTContext &Context,
                                  const GhostText &Text, const RealUses &Uses);

} // namespace proviso::acsl

#endif
