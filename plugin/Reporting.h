// Findings in the terms of the JSON report.

#ifndef PROVISO_PLUGIN_REPORTING_H
#define PROVISO_PLUGIN_REPORTING_H

#include "plugin/Findings.h"
#include "plugin/support/Report.h"

namespace proviso::plugin {

report::Place placeOf(clang::SourceLocation L,
                      const clang::SourceManager &Sources);
report::Report reportOf(const Findings &Found,
                        const clang::SourceManager &Sources);

} // namespace proviso::plugin

#endif
