// Which entry of the library describes a function of the C library.

#ifndef PROVISO_ANNOTATIONS_LIBRARY_LIBC_H
#define PROVISO_ANNOTATIONS_LIBRARY_LIBC_H

#include "annotations/library/Library.h"

#include "clang/AST/Decl.h"

namespace proviso::acsl {

/// An entry, as it applies to one function.
struct EntryMatch {
  const FunctionEntry *Entry;
  /// The entry's name for each parameter of the function, or "".
  std::vector<llvm::StringRef> Parameters;
};

/// Builtin and fortified forms get the entry of the plain function.
std::optional<EntryMatch> matchLibc(Library &Text,
                                    const clang::FunctionDecl &F);

} // namespace proviso::acsl

#endif
