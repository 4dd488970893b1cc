// Results as one page that needs no script and no other file.

#ifndef PROVISO_TOOLS_PROVISO_HTML_H
#define PROVISO_TOOLS_PROVISO_HTML_H

#include "tools/proviso/Summary.h"

namespace proviso::driver {

void writeHtml(llvm::raw_ostream &Out, const Project &P, const Summary &S);

} // namespace proviso::driver

#endif
