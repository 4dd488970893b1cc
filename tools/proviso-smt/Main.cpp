// proviso-smt: the solver behind an SMT-LIB 2.6 front end.

#include "solver/smtlib/Interpreter.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/thread.h"

#include <filesystem>
#include <fstream>
#include <iostream>

using namespace proviso::solver;

namespace {

constexpr const char *Usage = R"(usage: proviso-smt [OPTION...] [FILE]
Runs an SMT-LIB 2.6 script, from standard input if no file is named.

  --procedure=NAME  put one procedure in charge: shostak, sup-inf, cooper,
                    boyer-moore or friedman
  --effort=N        multiply the step budget of each check; 0 lifts it
  --stats           say which procedures settled each check, on standard error
)";

/// A script is one hard question, where a compile asks thousands of easy ones.
constexpr unsigned DefaultEffort = 200;

std::optional<Procedure> procedureNamed(llvm::StringRef Name) {
  for (Procedure P : {Procedure::Shostak, Procedure::SupInf, Procedure::Cooper,
                      Procedure::BoyerMoore, Procedure::Friedman})
    if (Name == nameOf(P))
      return P;
  return std::nullopt;
}

int wrongCall(const std::string &Message) {
  std::cerr << "proviso-smt: " << Message << "\n" << Usage;
  return 2;
}

} // namespace

int main(int Count, char **Words) {
  Settings Options{.Effort = DefaultEffort};
  bool Statistics = false;
  std::optional<std::string> Path;
  for (llvm::StringRef Word : std::span(Words, Count).subspan(1)) {
    if (Word == "--help" || Word == "-h") {
      std::cout << Usage;
      return 0;
    }
    if (Word == "--stats") {
      Statistics = true;
    } else if (Word.consume_front("--procedure=")) {
      Options.Only = procedureNamed(Word);
      if (!Options.Only)
        return wrongCall("unknown procedure '" + Word.str() + "'");
    } else if (Word.consume_front("--effort=")) {
      if (Word.getAsInteger(10, Options.Effort))
        return wrongCall("the effort '" + Word.str() + "' is not a number");
    } else if (Word.starts_with("-") && Word != "-") {
      return wrongCall("unknown option '" + Word.str() + "'");
    } else if (Path) {
      return wrongCall("more than one file is named");
    } else {
      Path = Word.str();
    }
  }

  std::ios::sync_with_stdio(false);
  std::ifstream File;
  if (Path && *Path != "-") {
    std::error_code Ignored;
    File.open(*Path, std::ios::binary);
    if (!File || std::filesystem::is_directory(*Path, Ignored)) {
      std::cerr << "proviso-smt: cannot read '" << *Path << "'\n";
      return 2;
    }
  }
  bool Clean = false;
  llvm::thread(std::optional(ScriptStackBytes), [&] {
    Clean = runScript(File.is_open() ? File : std::cin, std::cout, Options,
                      Statistics ? &std::cerr : nullptr);
  }).join();
  return Clean ? 0 : 1;
}
