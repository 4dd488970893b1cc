#include "tools/proviso/Console.h"

#include "llvm/ADT/StringExtras.h"

#include <vector>

using namespace llvm;

namespace proviso::driver {
namespace {

constexpr size_t BarWidth = 30;

/// An error, warning or remark, with its source lines and its notes.
struct Diagnostic {
  std::string Text;
  /// The text without the chains of includes, which differ from file to file.
  std::string Key;
};

bool startsDiagnostic(StringRef Line) {
  bool QuotesSource = Line.ltrim(" 0123456789").starts_with("|");
  StringRef Head = Line.split("note: ").first;
  return !QuotesSource &&
         (Head.contains("error: ") || Head.contains("warning: ") ||
          Head.contains("remark: "));
}

std::vector<Diagnostic> diagnosticsIn(StringRef Log) {
  std::vector<Diagnostic> Found;
  std::string Includes;
  for (StringRef Line : split(Log.rtrim('\n'), '\n')) {
    if (Line.contains("In file included from ") && !Line.contains(" | ")) {
      Includes += Line.str() + "\n";
      continue;
    }
    if (Log.empty() || (Line.ends_with(" generated.") && !Line.contains(':') &&
                        !Line.contains('|')))
      continue;
    if (Found.empty() || startsDiagnostic(Line))
      Found.emplace_back();
    Found.back().Text += std::exchange(Includes, "") + Line.str() + "\n";
    Found.back().Key += Line;
  }
  return Found;
}

} // namespace

Console::Console(raw_ostream &Out, size_t Files) : Out(Out), Files(Files) {
  drawBar();
}

void Console::show(StringRef Log) {
  eraseBar();
  // Within one file, equal diagnostics are about different instantiations.
  std::vector<Diagnostic> Found = diagnosticsIn(Log);
  for (const Diagnostic &D : Found)
    if (!Shown.contains(D.Key))
      Out << D.Text;
  for (const Diagnostic &D : Found)
    Shown.insert(D.Key);
  ++Done;
  drawBar();
}

void Console::drawBar() {
  if (!Out.is_displayed() || Files < 2)
    return;
  size_t Filled = BarWidth * Done / Files;
  Out << '[' << std::string(Filled, '#') << std::string(BarWidth - Filled, '.')
      << "] " << Done << '/' << Files << " files";
}

void Console::eraseBar() {
  if (Out.is_displayed() && Files >= 2)
    Out << "\x1b[0m\r\x1b[K";
}

} // namespace proviso::driver
