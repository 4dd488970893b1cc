// Findings as Clang's errors, warnings, notes and remarks.

#ifndef PROVISO_PLUGIN_DIAGNOSTICS_H
#define PROVISO_PLUGIN_DIAGNOSTICS_H

#include "plugin/Findings.h"

namespace clang {
class DiagnosticsEngine;
} // namespace clang

namespace proviso::plugin {

void diagnose(const Findings &Found, const Settings &Chosen,
              clang::DiagnosticsEngine &Engine);

/// An error about the way the plugin was called, and not about the source.
void diagnoseMistake(llvm::StringRef Text, clang::DiagnosticsEngine &Engine);

} // namespace proviso::plugin

#endif
