// What the user watches: each diagnostic once, above a progress bar.

#ifndef PROVISO_TOOLS_PROVISO_CONSOLE_H
#define PROVISO_TOOLS_PROVISO_CONSOLE_H

#include "llvm/ADT/StringSet.h"
#include "llvm/Support/raw_ostream.h"

namespace proviso::driver {

class Console {
public:
  /// The bar appears only on a terminal.
  Console(llvm::raw_ostream &Out, size_t Files);
  ~Console() { eraseBar(); }

  /// Shows the diagnostics of one more file, but for those that another file
  /// has given already, as it does for a header that both include.
  void show(llvm::StringRef Log);

private:
  void drawBar();
  void eraseBar();

  llvm::raw_ostream &Out;
  size_t Files, Done = 0;
  llvm::StringSet<> Shown;
};

} // namespace proviso::driver

#endif
