// Results in OASIS's Static Analysis Results Interchange Format, 2.1.0.

#ifndef PROVISO_TOOLS_PROVISO_SARIF_H
#define PROVISO_TOOLS_PROVISO_SARIF_H

#include "tools/proviso/Project.h"

namespace proviso::driver {

void writeSarif(llvm::raw_ostream &Out, const Project &P);

} // namespace proviso::driver

#endif
