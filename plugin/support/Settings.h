// The options that the plugin and the driver share.

#ifndef PROVISO_PLUGIN_SUPPORT_SETTINGS_H
#define PROVISO_PLUGIN_SUPPORT_SETTINGS_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace proviso {

struct Settings {
  std::string ReportFile;
  /// Empty when every unit is wanted.
  std::vector<std::string> Functions;
  /// Whether a name among Functions may belong to some other file.
  bool AllowAbsent = false;
  bool All = false;
  bool Warn = false;
  bool Verbose = false;
  unsigned Effort = 1;
  /// 0 leaves the choice to whoever runs the jobs.
  unsigned Jobs = 0;
  bool CheckUnsignedOverflow = false;
  bool CheckNarrowing = false;
  bool CheckTermination = true;
  bool TypedMemory = false;
  bool Suggest = false;
  std::string SmtFolder, IrFolder, ReplayFolder, CacheFolder;
  /// Whether to leave unsaid which proofs came from the cache.
  bool QuietCache = false;
  unsigned CacheMegabytes = 256;
};

struct Option {
  llvm::StringRef Name;
  /// What stands for the value in the help. Empty if there is no value.
  llvm::StringRef Placeholder;
  llvm::StringRef Help;
  llvm::Error (*Apply)(Settings &, llvm::StringRef Value);
};

llvm::ArrayRef<Option> options();

/// Applies one `NAME` or `NAME=VALUE`. A misspelling may also be corrected to
/// one of \p OtherNames, the options that the caller reads itself.
llvm::Error applyOption(Settings &S, llvm::StringRef Argument,
                        llvm::ArrayRef<llvm::StringRef> OtherNames = {});

/// "; did you mean 'NAME'?", or nothing if no name is close to \p Typo.
std::string didYouMean(llvm::StringRef Typo,
                       llvm::ArrayRef<llvm::StringRef> Names);

} // namespace proviso

#endif
