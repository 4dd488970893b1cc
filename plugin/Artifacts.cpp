#include "plugin/Artifacts.h"

#include "plugin/Reporting.h"
#include "plugin/support/Files.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/CompilerInstance.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

using namespace llvm;

namespace proviso::plugin {
namespace {

constexpr unsigned LongestNamePart = 80;

std::string asNamePart(StringRef Text) {
  std::string Part = Text.take_front(LongestNamePart).str();
  std::replace_if(
      Part.begin(), Part.end(), [](char C) { return !isAlnum(C); }, '_');
  return Part;
}

std::string prefixFor(clang::CompilerInstance &Compiler) {
  SmallString<128> Path(Compiler.getFrontendOpts().Inputs.front().getFile());
  Compiler.getFileManager().makeAbsolutePath(Path);
  return asNamePart(sys::path::stem(Path)) + "-" +
         utohexstr(xxh3_64bits(Path.str()) >> 40, /*LowerCase=*/true, 6);
}

struct Artifact {
  StringRef Folder;
  std::string Stem;
  StringRef Extension, Contents;
};

} // namespace

Error writeArtifacts(const Findings &Found, const Settings &Chosen,
                     clang::CompilerInstance &Compiler) {
  if (Chosen.IrFolder.empty() && Chosen.SmtFolder.empty() &&
      Chosen.ReplayFolder.empty())
    return Error::success();

  StringRef Language = Compiler.getLangOpts().CPlusPlus ? ".cpp" : ".c";
  std::string Prefix = prefixFor(Compiler);
  std::vector<Artifact> Artifacts;
  for (const Finding &F : Found.Units) {
    std::string Unit = Prefix + "." + asNamePart(F.Subject.Name);
    Artifacts.push_back({Chosen.IrFolder, Unit, ".ir", F.Result.Ir});
    for (const vcgen::ObligationResult &O : F.Result.Obligations) {
      std::string Stem =
          Unit + "." +
          utostr(placeOf(O.Error.Location, Compiler.getSourceManager()).Line) +
          "." + nameOf(O.Kind);
      Artifacts.push_back({Chosen.SmtFolder, Stem, ".smt2", O.Smt});
      Artifacts.push_back({Chosen.ReplayFolder, Stem, Language, O.Reproducer});
    }
  }

  StringMap<unsigned> Uses;
  for (const Artifact &A : Artifacts) {
    if (A.Folder.empty() || A.Contents.empty())
      continue;
    unsigned Use = ++Uses[A.Stem + A.Extension.str()];
    std::string Name = Use == 1 ? A.Stem : A.Stem + "." + utostr(Use);
    if (Error Problem =
            writeOutput((A.Folder + "/" + Name + A.Extension).str(),
                        [&](raw_ostream &Out) { Out << A.Contents; }))
      return Problem;
  }
  return Error::success();
}

} // namespace proviso::plugin
