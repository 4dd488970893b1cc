// Runs Clang with the plugin on each file, several at a time.

#ifndef PROVISO_TOOLS_PROVISO_COMPILES_H
#define PROVISO_TOOLS_PROVISO_COMPILES_H

#include "tools/proviso/Commands.h"

#include <set>

namespace proviso::driver {

struct Compile {
  const Command *Source = nullptr;
  /// Where the plugin's report is, if the file compiled, and Clang's output.
  std::string ReportFile, LogFile;
  bool Succeeded = false;
  /// The signal that ended the compiler, or 0.
  int Signal = 0;
  double Seconds = 0;
};

struct CompileSetup {
  std::string Clang;
  /// For every file, after its own flags.
  std::vector<std::string> Flags;
  /// A folder for the reports and logs.
  std::string Scratch;
  unsigned Jobs = 1;
};

/// Calls \p Done in the order of the commands, whichever ends first. Returns
/// the flags that were left out because Clang does not know them. An interrupt
/// ends the compilers, and is an error.
llvm::Expected<std::set<std::string>>
runCompiles(llvm::ArrayRef<Command> Commands, const CompileSetup &Setup,
            llvm::function_ref<void(const Compile &)> Done);

/// The flags that Clang's driver says, in \p Log, that it does not know.
std::vector<std::string> rejectedFlags(llvm::StringRef Log);

/// The file's text; none if it cannot be read.
std::string textOf(llvm::StringRef Path);

} // namespace proviso::driver

#endif
