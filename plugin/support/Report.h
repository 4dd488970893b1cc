// The JSON report: the plugin writes it, and the driver reads and merges it.

#ifndef PROVISO_PLUGIN_SUPPORT_REPORT_H
#define PROVISO_PLUGIN_SUPPORT_REPORT_H

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <compare>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace proviso::report {

/// Lines and columns count from 1, columns in bytes. Line 0 is nowhere.
struct Place {
  std::string File;
  std::uint64_t Line = 0, Column = 0;
  auto operator<=>(const Place &) const = default;
};

struct Note {
  Place Where;
  std::string Message;
  auto operator<=>(const Note &) const = default;
};

struct Obligation {
  std::string Kind;
  Place Where;
  std::string Verdict;
  /// The error, unless it is proved.
  std::string Message;
  std::vector<std::pair<std::string, std::string>> Counterexample;
  std::vector<Note> Path, Notes;
  std::vector<std::string> Procedures, Lemmas;
  std::uint64_t Steps = 0;
  bool Cached = false;
};

struct Assumption {
  /// "contract", "library", "axiom", "admit" or "model".
  std::string Kind;
  std::string Subject, Text;
  auto operator<=>(const Assumption &) const = default;
};

struct Unit {
  std::string Name, Kind;
  /// Tells overloads and instantiations apart. Empty for a lemma.
  std::string Signature;
  Place Where;
  std::string Verdict;
  /// Why it is unsupported or conditional.
  std::vector<Note> Reasons;
  std::vector<Note> Warnings;
  std::vector<Assumption> Assumes;
  std::vector<Obligation> Obligations;
};

struct Report {
  std::vector<Unit> Units;
  /// Malformed annotations, and whatever else kept code from being verified.
  std::vector<Note> Errors;
};

/// Units are passed one by one, so that a project's need not all be in memory.
using UnitVisitor = llvm::function_ref<void(const Unit &)>;
using UnitSource = llvm::function_ref<void(UnitVisitor)>;

void writeJson(llvm::raw_ostream &Out, const std::vector<Note> &Errors,
               UnitSource Units);
llvm::Expected<Report> parseReport(llvm::StringRef Json);

/// The text with each byte that is not UTF-8 replaced, as JSON requires.
std::string asUtf8(llvm::StringRef Text);
/// "n = 1, a[0] = 2"
std::string
describeValues(const std::vector<std::pair<std::string, std::string>> &Values);
/// "1 file", "2 files"
std::string countOf(std::uint64_t Count, llvm::StringRef Noun);

} // namespace proviso::report

#endif
