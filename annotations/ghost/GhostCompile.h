// Parses the translation unit again, privately, with its ghost code.
//
// Ghost tokens in the real parse would change the program that is compiled.

#ifndef PROVISO_ANNOTATIONS_GHOST_GHOSTCOMPILE_H
#define PROVISO_ANNOTATIONS_GHOST_GHOSTCOMPILE_H

#include "annotations/ghost/GhostText.h"

#include "clang/Frontend/CompilerInstance.h"

namespace proviso::acsl {

using GhostUser = llvm::function_ref<void(clang::ASTContext &, Recorder &,
                                          const GhostText *)>;

/// Calls \p Use once, with an AST that has no errors: ghost code that does not
/// compile stays a comment, with a fault.
void compileWithGhosts(clang::CompilerInstance &User, Recorder &Comments,
                       GhostUser Use);

} // namespace proviso::acsl

#endif
