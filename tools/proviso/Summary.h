// The totals of a project, and what it takes on trust.

#ifndef PROVISO_TOOLS_PROVISO_SUMMARY_H
#define PROVISO_TOOLS_PROVISO_SUMMARY_H

#include "tools/proviso/Project.h"

#include <map>

namespace proviso::driver {

/// From best to worst.
constexpr llvm::StringLiteral Verdicts[] = {"proved", "conditional", "unknown",
                                            "unsupported", "failed"};

struct Summary {
  std::uint64_t Files = 0, Units = 0, Obligations = 0, Cached = 0;
  std::map<llvm::StringRef, std::uint64_t> UnitsByVerdict;
  std::vector<report::Note> Errors;
  /// A heading and its items, for each kind of thing that is taken on trust.
  std::vector<std::pair<llvm::StringRef, std::set<std::string>>> Trusted;

  bool isAllProved() const;
  /// "3 units in 2 files: 2 proved, 1 failed"
  std::string headline() const;
};

Summary summarize(const Project &P);
void printSummary(llvm::raw_ostream &Out, const Summary &S);

/// "a.c:3:7", or as much of it as is known.
std::string describePlace(const report::Place &P);

} // namespace proviso::driver

#endif
