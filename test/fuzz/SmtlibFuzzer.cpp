// Runs an SMT-LIB script.

#include "solver/smtlib/Interpreter.h"
#include "test/fuzz/Fuzzer.h"

#include <sstream>

void tryInput(llvm::StringRef Input) {
  // A search may take far longer than a parse, so scripts end before theirs.
  std::istringstream Script(Input.split("check-sat").first.str());
  std::ostringstream Answers;
  bool Accepted = proviso::solver::runScript(Script, Answers, {});
  require(Accepted || llvm::StringRef(Answers.str()).contains("(error"));
}
