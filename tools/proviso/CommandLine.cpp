#include "tools/proviso/CommandLine.h"

#include "tools/proviso/Commands.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Format.h"

using namespace llvm;

namespace proviso::driver {
namespace {

struct PathOption {
  StringRef Name, Help;
  std::string Request::*Field;
};

constexpr PathOption PathOptions[] = {
    {"sarif", "Write the results as SARIF 2.1.0", &Request::SarifFile},
    {"html", "Write the results as one self-contained page",
     &Request::HtmlFile},
    {"clang", "Compile with this Clang", &Request::Clang},
};

Error applyLongOption(Request &R, StringRef Argument) {
  auto [Name, Value] = Argument.split('=');
  SmallVector<StringRef> OwnNames = {"help", "version"};
  for (const PathOption &O : PathOptions) {
    OwnNames.push_back(O.Name);
    if (O.Name != Name)
      continue;
    if (Value.empty())
      return createStringError("option '" + Name + "' needs a value, as in '" +
                               Name + "=FILE'");
    R.*O.Field = Value;
    return Error::success();
  }
  if (Error Problem = applyOption(R.Chosen, Argument, OwnNames))
    return Problem;
  if (Name == "report" || Name == "jobs")
    return Error::success();
  bool IsFolder = any_of(options(), [&](const Option &O) {
    return O.Placeholder == "DIR" && Argument.split('=').first == O.Name;
  });
  R.PluginOptions.push_back(IsFolder ? Name.str() + "=" + absolutePath(Value)
                                     : Argument.str());
  return Error::success();
}

Error applyShortOption(Request &R, StringRef Flag, StringRef Value) {
  if (Value.empty())
    return createStringError("'" + Flag + "' needs a value");
  if (Flag == "-j")
    return applyLongOption(R, ("jobs=" + Value).str());
  R.BuildFolder = Value;
  return Error::success();
}

} // namespace

Expected<Request> parseCommandLine(ArrayRef<const char *> Words) {
  Request R;
  for (size_t I = 0; I < Words.size() && !R.CompilerFlags; ++I) {
    StringRef Word = Words[I];
    if (Word == "--") {
      R.CompilerFlags.emplace(Words.begin() + I + 1, Words.end());
    } else if (Word == "--help" || Word == "-h") {
      R.Help = true;
    } else if (Word == "--version") {
      R.Version = true;
    } else if (Word.consume_front("--")) {
      if (Error Problem = applyLongOption(R, Word))
        return Problem;
    } else if (Word == "-p" || Word.starts_with("-p=") ||
               Word.starts_with("-j")) {
      StringRef Value = Word.size() == 2 && I + 1 < Words.size()
                            ? Words[++I]
                            : Word.drop_front(2).ltrim('=');
      if (Error Problem = applyShortOption(R, Word.take_front(2), Value))
        return Problem;
    } else if (Word.starts_with("-")) {
      return createStringError("unknown option '" + Word +
                               "'; compiler flags go after '--'");
    } else {
      R.Files.emplace_back(Word);
    }
  }
  if (R.Files.empty() && R.BuildFolder.empty() && !R.Help && !R.Version)
    return createStringError("name some files, or a build folder with -p");
  return R;
}

void printHelp(raw_ostream &Out) {
  Out << "usage: proviso [OPTION...] FILE... [-- COMPILER FLAGS]\n"
         "       proviso [OPTION...] -p BUILD_DIR [FILE...]\n\n"
         "Proves that C and C++ code meets its ACSL annotations.\n\n";
  auto Row = [&](const Twine &Flag, StringRef Help) {
    Out << "  " << left_justify(Flag.str(), 19) << Help << '\n';
  };
  Row("-p BUILD_DIR", "Take files and flags from its compile_commands.json");
  for (const Option &O : options())
    Row("--" + O.Name + (O.Placeholder.empty() ? "" : "=") + O.Placeholder,
        O.Help);
  for (const PathOption &O : PathOptions)
    Row("--" + O.Name + "=FILE", O.Help);
  Row("--help", "Print this text");
  Row("--version", "Print the version");
  Out << "\nThe exit status is 0 when every unit is proved, 1 when one is not, "
         "and 2 for a\nwrong call.\n";
}

} // namespace proviso::driver
