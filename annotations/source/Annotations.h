// The annotations of a translation unit, placed and parsed.

#ifndef PROVISO_ANNOTATIONS_SOURCE_ANNOTATIONS_H
#define PROVISO_ANNOTATIONS_SOURCE_ANNOTATIONS_H

#include "annotations/ghost/GhostText.h"
#include "annotations/library/Library.h"

namespace proviso::acsl {

struct Annotation {
  clang::SourceLocation Location;
  /// Its number in the translation unit.
  unsigned Order;
  Placement Where;
  std::vector<Item> Items;
};

/// \p Ghosts is null unless \p Context is the private compile's. Entries that
/// describe a library go to \p Entries.
std::vector<Annotation> parseAnnotations(clang::ASTContext &Context,
                                         Recorder &Comments,
                                         const GhostText *Ghosts,
                                         SyntaxArena &Arena, Library &Entries);

} // namespace proviso::acsl

#endif
