// The text of the `.acsl` files beside this one, which the build embeds.

#ifndef PROVISO_ANNOTATIONS_LIBRARY_EMBEDDED_H
#define PROVISO_ANNOTATIONS_LIBRARY_EMBEDDED_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

namespace proviso::acsl {

struct LibraryFile {
  llvm::StringRef Name, Text;
};

/// In the order of their names.
llvm::ArrayRef<LibraryFile> embeddedFiles();

} // namespace proviso::acsl

#endif
