// How each file is to be compiled, from the command line or from a database.

#ifndef PROVISO_TOOLS_PROVISO_COMMANDS_H
#define PROVISO_TOOLS_PROVISO_COMMANDS_H

#include "tools/proviso/CommandLine.h"

#include <memory>

namespace proviso::driver {

struct Command {
  /// Absolute, or empty for the working folder.
  std::string Folder;
  std::string File;
  /// Without the compiler, the file and the outputs. Most files of a project
  /// share theirs.
  std::shared_ptr<const std::vector<std::string>> Flags;
};

llvm::Expected<std::vector<Command>> commandsFor(const Request &R);

/// The flags of a build's command that bear on the meaning of \p C's file, in
/// Clang's spelling. Nothing if the command does not compile C or C++ source.
std::optional<std::vector<std::string>>
flagsForClang(const Command &C, llvm::ArrayRef<const char *> Words);

/// Resolves \p Path against \p Folder, or against the working folder.
std::string absolutePath(llvm::StringRef Path, llvm::StringRef Folder = "");

} // namespace proviso::driver

#endif
