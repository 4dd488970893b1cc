#include "tools/proviso/Commands.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/StringSaver.h"

#include <map>

using namespace llvm;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace proviso::driver {
namespace {

using Flags = std::vector<std::string>;

constexpr StringLiteral DatabaseName = "compile_commands.json";

bool isOneOf(StringRef Word, std::initializer_list<StringRef> Set) {
  return is_contained(Set, Word);
}

bool startsWithOneOf(StringRef Word, std::initializer_list<StringRef> Set) {
  return any_of(Set, [&](StringRef Start) { return Word.starts_with(Start); });
}

/// How many words at the front say only what to write or to warn of, or would
/// hide the annotations.
unsigned wordsToDrop(ArrayRef<const char *> Words) {
  StringRef Word = Words.front();
  StringRef Next = Words.size() > 1 ? Words[1] : "";
  if (Word == "-Xclang" && Next == "-include-pch")
    return 4;
  if (isOneOf(Word, {"-o", "-MF", "-MT", "-MQ", "-MJ", "-include-pch",
                     "--serialize-diagnostics"}))
    return 2;
  if (Word.starts_with("-W"))
    return !Word.starts_with("-Wp,") || Word.starts_with("-Wp,-M");
  if (Word.starts_with("-fplugin"))
    return !Word.starts_with("-fplugin-arg-proviso-");
  return isOneOf(Word, {"-c", "-S", "-E", "-w", "--", "-no-integrated-cpp"}) ||
         startsWithOneOf(Word, {"-M", "-o", "-save-temps", "--save-temps",
                                "-pedantic", "-fdiagnostics-", "-ftime-trace",
                                "-fcolor-diagnostics"});
}

/// What the name of a compiler such as arm-none-eabi-g++-12 implies.
Flags flagsImpliedBy(StringRef Compiler) {
  Flags Implied;
  StringRef Name = path::filename(Compiler).rtrim("0123456789.").rtrim('-');
  if (Name.ends_with("++"))
    Implied.push_back("--driver-mode=g++");
  if (StringRef Target = Name.rsplit('-').first; Target.contains('-'))
    Implied.push_back(("--target=" + Target).str());
  return Implied;
}

bool compilesSource(StringRef File, ArrayRef<const char *> Words) {
  if (is_contained(Words, StringRef("-emit-pch")))
    return false;
  for (auto [Word, Next] : zip(Words, Words.drop_front()))
    if (StringRef(Word) == "-x")
      return isOneOf(Next, {"c", "c++"});
  return isOneOf(path::extension(File),
                 {".c", ".cc", ".cp", ".cpp", ".cxx", ".c++", ".C", ".CPP",
                  ".cppm", ".ixx"});
}

struct Entry {
  std::string Folder, File, Line;
  Flags Arguments;
};

bool fromJSON(const json::Value &V, Entry &E, json::Path P) {
  json::ObjectMapper Fields(V, P);
  return Fields && Fields.map("directory", E.Folder) &&
         Fields.map("file", E.File) &&
         Fields.mapOptional("arguments", E.Arguments) &&
         (!E.Arguments.empty() || Fields.map("command", E.Line));
}

Expected<std::optional<Flags>> flagsOf(const Entry &E, const Command &C) {
  BumpPtrAllocator Arena;
  StringSaver Saver(Arena);
  SmallVector<const char *> Words;
  cl::TokenizeGNUCommandLine(E.Line, Saver, Words);
  for (const std::string &Argument : E.Arguments)
    Words.push_back(Argument.c_str());
  if (Error Problem = cl::ExpansionContext(Arena, cl::TokenizeGNUCommandLine)
                          .setCurrentDir(C.Folder)
                          .expandResponseFiles(Words))
    return Problem;
  return flagsForClang(C, Words);
}

Expected<std::vector<Command>> readDatabase(StringRef Path,
                                            const Flags &Extra) {
  auto Text = MemoryBuffer::getFile(Path);
  if (!Text)
    return createStringError(
        "cannot read '" + Path + "': " + Text.getError().message() +
        "; CMake writes it with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and 'bear "
        "-- make' for Make");
  StringRef Json = (*Text)->getBuffer();
  Json.consume_front("\xEF\xBB\xBF");
  auto Entries = json::parse<std::vector<Entry>>(Json, "entries");
  if (!Entries)
    return createStringError("'" + Path + "' is not a compilation database: " +
                             toString(Entries.takeError()));

  std::vector<Command> Commands;
  std::map<Flags, std::shared_ptr<const Flags>> Shared;
  std::string Home = absolutePath(path::parent_path(Path));
  for (const Entry &E : *Entries) {
    Command C{.Folder = absolutePath(E.Folder, Home)};
    C.File = absolutePath(E.File, C.Folder);
    Expected<std::optional<Flags>> Found = flagsOf(E, C);
    if (!Found)
      return Found.takeError();
    if (!*Found)
      continue;
    append_range(**Found, Extra);
    C.Flags = Shared.try_emplace(**Found, std::make_shared<Flags>(**Found))
                  .first->second;
    Commands.push_back(std::move(C));
  }
  return Commands;
}

std::string databaseAbove(StringRef File) {
  std::string Absolute = absolutePath(File);
  for (StringRef Folder = path::parent_path(Absolute); !Folder.empty();
       Folder = path::parent_path(Folder))
    if (fs::exists(Folder + "/" + DatabaseName))
      return (Folder + "/" + DatabaseName).str();
  return "";
}

} // namespace

std::string absolutePath(StringRef Path, StringRef Folder) {
  SmallString<256> Joined(path::is_absolute(Path) ? "" : Folder), Real;
  path::append(Joined, Path);
  if (fs::make_absolute(Joined) || fs::real_path(Joined, Real))
    return std::string(Joined);
  return std::string(Real);
}

std::optional<Flags> flagsForClang(const Command &C,
                                   ArrayRef<const char *> Words) {
  Words = Words.drop_while([](StringRef Word) {
    return Word.contains('=') ||
           isOneOf(path::filename(Word),
                   {"env", "ccache", "sccache", "distcc", "icecc", "icerun"});
  });
  if (Words.empty() || !compilesSource(C.File, Words))
    return std::nullopt;

  // The build's warnings, and its -Werror, are chosen for another compiler.
  Flags Kept = flagsImpliedBy(Words.front());
  Kept.insert(Kept.end(), {"-Wno-everything", "-Wbackend-plugin",
                           "-fdiagnostics-absolute-paths"});
  for (Words = Words.drop_front(); !Words.empty();) {
    StringRef Word = Words.front();
    size_t Count = wordsToDrop(Words);
    if (Count == 0 && Words.size() > 1 &&
        isOneOf(Word, {"-Xclang", "-include"})) {
      // Given -include, Clang's driver would look for a precompiled header.
      if (Word == "-include")
        Kept.insert(Kept.end(), {"-Xclang", "-include"});
      Kept.insert(Kept.end(), {"-Xclang", Words[1]});
      Count = 2;
    } else if (Count == 0 && (Word.starts_with("-") ||
                              absolutePath(Word, C.Folder) != C.File)) {
      Kept.emplace_back(Word);
    }
    Words = Words.drop_front(std::clamp<size_t>(Count, 1, Words.size()));
  }
  return Kept;
}

Expected<std::vector<Command>> commandsFor(const Request &R) {
  std::string Database = R.BuildFolder;
  if (fs::is_directory(Database))
    Database += "/" + DatabaseName.str();
  if (Database.empty() && !R.CompilerFlags)
    Database = databaseAbove(R.Files.front());

  auto Given = std::make_shared<Flags>(R.CompilerFlags.value_or(Flags()));
  Expected<std::vector<Command>> Known = Database.empty()
                                             ? std::vector<Command>()
                                             : readDatabase(Database, *Given);
  if (!Known)
    return Known;
  if (R.Files.empty() && Known->empty())
    return createStringError("'" + Database + "' lists no C or C++ file");
  if (R.Files.empty())
    return Known;

  std::multimap<StringRef, const Command *> ByFile;
  for (const Command &C : *Known)
    ByFile.emplace(C.File, &C);
  std::vector<Command> Commands;
  for (const std::string &File : R.Files) {
    if (!fs::is_regular_file(File))
      return createStringError(
          "'" + File + "' " +
          (fs::exists(File) ? "is not a file" : "does not exist"));
    auto [First, Last] = ByFile.equal_range(absolutePath(File));
    if (First == Last && !R.BuildFolder.empty())
      return createStringError("'" + Database + "' does not list '" + File +
                               "'");
    if (First == Last)
      Commands.push_back({"", File, Given});
    for (; First != Last; ++First)
      Commands.push_back(*First->second);
  }
  return Commands;
}

} // namespace proviso::driver
