// The results of all the compiles, as one.

#ifndef PROVISO_TOOLS_PROVISO_PROJECT_H
#define PROVISO_TOOLS_PROVISO_PROJECT_H

#include "plugin/support/Report.h"
#include "tools/proviso/Compiles.h"

namespace proviso::driver {

/// The units stay on disk, in the compiles' reports, and are read on each
/// visit. Files below the working folder have relative names.
class Project {
public:
  struct File {
    std::string Name, Folder, ReportFile;
    double Seconds;
  };

  void add(const Compile &C);

  /// A unit that several files include is visited once for each verdict.
  void forEachUnit(report::UnitVisitor Visit) const;
  llvm::ArrayRef<File> files() const { return Files; }
  /// Malformed annotations, and files that did not compile.
  std::vector<report::Note> errors() const {
    return {Errors.begin(), Errors.end()};
  }

private:
  std::vector<File> Files;
  std::set<report::Note> Errors;
};

/// The lines of a source file as Clang numbers them; none if it is gone.
std::vector<std::string> linesOf(llvm::StringRef Path);

} // namespace proviso::driver

#endif
