// Joins the parts of this library into the Specifications of one AST.

#ifndef PROVISO_ANNOTATIONS_FILESPECIFICATIONS_H
#define PROVISO_ANNOTATIONS_FILESPECIFICATIONS_H

#include "annotations/Specifications.h"

namespace proviso::acsl {

class GhostText;
class Recorder;

/// \p Ghosts is null unless \p Context is the private compile's.
std::unique_ptr<Specifications> specificationsOf(clang::ASTContext &Context,
                                                 Recorder &Comments,
                                                 const GhostText *Ghosts);

} // namespace proviso::acsl

#endif
