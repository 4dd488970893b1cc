// Reads the words of the input as the driver's command line, and as a command
// of a compilation database. Nothing is run or written.

#include "test/fuzz/Fuzzer.h"
#include "tools/proviso/Compiles.h"

#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace proviso;
using namespace proviso::driver;

void tryInput(StringRef Input) {
  std::vector<std::string> Texts;
  for (StringRef Word : split(Input, ' '))
    Texts.emplace_back(Word);
  std::vector<const char *> Words;
  for (const std::string &Text : Texts)
    Words.push_back(Text.c_str());

  flagsForClang({.Folder = "/", .File = "/a.c"}, Words);
  rejectedFlags(Input);
  Expected<Request> R = parseCommandLine(Words);
  if (!R)
    return require(!toString(R.takeError()).empty());
  // What the driver accepts, the plugin must.
  Settings Passed;
  for (const std::string &Option : R->PluginOptions)
    require(!errorToBool(applyOption(Passed, Option)));
  require(Passed.Effort == R->Chosen.Effort && Passed.Effort > 0);
}
