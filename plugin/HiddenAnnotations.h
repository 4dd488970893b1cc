// Annotations that a build hides from the plugin, which must not pass silently.

#ifndef PROVISO_PLUGIN_HIDDENANNOTATIONS_H
#define PROVISO_PLUGIN_HIDDENANNOTATIONS_H

#include "vcgen/Verdicts.h"

#include "llvm/ADT/StringRef.h"

#include <vector>

namespace clang {
class CompilerInstance;
} // namespace clang

namespace proviso::plugin {

/// Begins the line marker that ends the preprocessed text of annotated code.
constexpr llvm::StringLiteral AnnotatedMarker = "# 1 \"<proviso ";

/// Whether some comment of the source text looks like an annotation.
bool holdsAnnotation(llvm::StringRef Source);

/// An error for each file whose annotations were stripped by an earlier run of
/// the preprocessor, or lie in a precompiled header or a module.
std::vector<vcgen::Message>
findHiddenAnnotations(clang::CompilerInstance &Compiler);

} // namespace proviso::plugin

#endif
