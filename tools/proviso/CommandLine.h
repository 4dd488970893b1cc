// What the user asks of the driver.

#ifndef PROVISO_TOOLS_PROVISO_COMMANDLINE_H
#define PROVISO_TOOLS_PROVISO_COMMANDLINE_H

#include "plugin/support/Settings.h"

#include <optional>

namespace proviso::driver {

struct Request {
  bool Help = false, Version = false;
  std::vector<std::string> Files;
  std::string BuildFolder;
  /// What follows `--`, if there is one.
  std::optional<std::vector<std::string>> CompilerFlags;
  std::string SarifFile, HtmlFile, Clang;
  Settings Chosen;
  /// The options that each compile gets, as NAME=VALUE with absolute paths.
  std::vector<std::string> PluginOptions;
};

llvm::Expected<Request> parseCommandLine(llvm::ArrayRef<const char *> Words);
void printHelp(llvm::raw_ostream &Out);

} // namespace proviso::driver

#endif
