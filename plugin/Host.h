// The process that has loaded the plugin.

#ifndef PROVISO_PLUGIN_HOST_H
#define PROVISO_PLUGIN_HOST_H

#include <optional>
#include <string>

namespace proviso::plugin {

/// Identifies this very build, so that no other build's proofs are believed.
std::optional<std::string> digestOfPlugin();

/// Whether the process was started to print preprocessed source.
bool hostOnlyPreprocesses();

} // namespace proviso::plugin

#endif
