#include "tools/proviso/Project.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/xxhash.h"

#include <cstring>

using namespace llvm;
using namespace proviso::report;

namespace proviso::driver {
namespace {

/// Gives a file one name, however a compile spelt it.
class Renaming {
public:
  explicit Renaming(StringRef Folder) : Folder(Folder) {}

  std::string nameOf(StringRef Path) {
    auto [Known, IsNew] = Names.try_emplace(Path);
    if (IsNew && !Path.empty()) {
      std::string Absolute = absolutePath(Path, Folder);
      Known->second = Absolute.substr(
          Absolute.starts_with(Here + "/") ? Here.size() + 1 : 0);
    }
    return Known->second;
  }

  void apply(Note &N) { N.Where.File = nameOf(N.Where.File); }
  void apply(Obligation &O) {
    O.Where.File = nameOf(O.Where.File);
    apply(O.Path);
    apply(O.Notes);
  }
  void apply(Unit &U) {
    U.Where.File = nameOf(U.Where.File);
    apply(U.Reasons);
    apply(U.Warnings);
    apply(U.Obligations);
  }
  template <typename T> void apply(std::vector<T> &Items) {
    for (T &Item : Items)
      apply(Item);
  }

private:
  StringRef Folder;
  std::string Here = absolutePath(".");
  StringMap<std::string> Names;
};

std::optional<Report> load(const Project::File &F) {
  std::optional<Report> R =
      expectedToStdOptional(parseReport(textOf(F.ReportFile)));
  if (R) {
    Renaming Names(F.Folder);
    Names.apply(R->Units);
    Names.apply(R->Errors);
  }
  return R;
}

std::uint64_t identityOf(const Unit &U) {
  return xxh3_64bits(formatv("{0}:{1}:{2} {3} {4} {5}", U.Where.File,
                             U.Where.Line, U.Where.Column, U.Name, U.Signature,
                             U.Verdict)
                         .str());
}

} // namespace

void Project::add(const Compile &C) {
  const Command &Source = *C.Source;
  Files.push_back({Renaming(Source.Folder).nameOf(Source.File), Source.Folder,
                   C.ReportFile, C.Seconds});
  std::optional<Report> R = load(Files.back());
  if (R)
    Errors.insert(R->Errors.begin(), R->Errors.end());

  bool Explained = R && (!R->Errors.empty() || any_of(R->Units, [](auto &U) {
                     return U.Verdict != "proved";
                   }));
  Place Whole{.File = Files.back().Name};
  if (C.Signal)
    Errors.insert({Whole, std::string("the compiler ended on a signal: ") +
                              strsignal(C.Signal)});
  else if (!C.Succeeded && !Explained)
    Errors.insert({Whole, "the file does not compile"});
  else if (!R)
    Errors.insert({Whole, "the file was not compiled as C or C++"});
}

void Project::forEachUnit(UnitVisitor Visit) const {
  DenseSet<std::uint64_t> Seen;
  for (const File &F : Files) {
    std::optional<Report> R = load(F);
    if (!R)
      continue;
    for (const Unit &U : R->Units)
      if (!Seen.contains(identityOf(U)))
        Visit(U);
    for (const Unit &U : R->Units)
      Seen.insert(identityOf(U));
  }
}

std::vector<std::string> linesOf(StringRef Path) {
  std::string Text = textOf(Path);
  std::vector<std::string> Lines;
  for (StringRef Rest = Text; !Rest.empty();) {
    StringRef Line = Rest.substr(0, Rest.find_first_of("\r\n"));
    Lines.emplace_back(Line);
    Rest = Rest.substr(Line.size());
    if (!Rest.consume_front("\r\n"))
      Rest = Rest.substr(1);
  }
  return Lines;
}

} // namespace proviso::driver
