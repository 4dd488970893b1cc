// The files that options ask for: scripts, reproducers, intermediate forms.

#ifndef PROVISO_PLUGIN_ARTIFACTS_H
#define PROVISO_PLUGIN_ARTIFACTS_H

#include "plugin/Findings.h"

namespace clang {
class CompilerInstance;
} // namespace clang

namespace proviso::plugin {

/// Each is named FILE-DIGEST.UNIT[.LINE.KIND][.N].EXTENSION. The digest, of the
/// main file's path, keeps apart the compiles that share a folder.
llvm::Error writeArtifacts(const Findings &Found, const Settings &Chosen,
                           clang::CompilerInstance &Compiler);

} // namespace proviso::plugin

#endif
