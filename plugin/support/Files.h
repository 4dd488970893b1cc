// Writing files so that no reader ever sees half of one.

#ifndef PROVISO_PLUGIN_SUPPORT_FILES_H
#define PROVISO_PLUGIN_SUPPORT_FILES_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace proviso {

using Contents = llvm::function_ref<void(llvm::raw_ostream &)>;

/// Replaces the file in one step, making its folder if need be. On failure it
/// stays as it was.
llvm::Error replaceFile(llvm::StringRef Path, Contents Write);

/// Like replaceFile, for a path that the user gave: a link, a device, a pipe or
/// "-" is written directly, and the error names the path.
llvm::Error writeOutput(llvm::StringRef Path, Contents Write);

/// Removes the result of an earlier run, so that it cannot pass for a new one.
void removeStaleFile(llvm::StringRef Path);

} // namespace proviso

#endif
