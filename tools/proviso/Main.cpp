// proviso: verifies files, or a whole compilation database.

#include "plugin/support/Files.h"
#include "tools/proviso/Configuration.h"
#include "tools/proviso/Console.h"
#include "tools/proviso/Html.h"
#include "tools/proviso/Sarif.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Threading.h"
#include "llvm/Support/WithColor.h"

using namespace llvm;
using namespace proviso;
using namespace proviso::driver;
namespace fs = llvm::sys::fs;

namespace {

enum ExitStatus { AllProved = 0, NotProved = 1, WrongCall = 2, Stopped = 130 };

struct ScratchFolder {
  SmallString<128> Path;
  ~ScratchFolder() {
    consumeError(errorCodeToError(fs::remove_directories(Path)));
  }
};

Expected<std::string> findClang(const Request &R) {
  std::string Name =
      R.Clang.empty() ? std::string("clang-") + ClangVersion : R.Clang;
  ErrorOr<std::string> Found = sys::findProgramByName(Name);
  if (!Found && R.Clang.empty())
    Found = sys::findProgramByName("clang", {ClangFolder});
  if (!Found || !fs::can_execute(*Found))
    return createStringError("cannot find '" + Name +
                             "'; install it, or name it with --clang=FILE");
  // The name of a link can matter to Clang, so only its folder is resolved.
  return absolutePath(sys::path::parent_path(*Found)) + "/" +
         sys::path::filename(*Found).str();
}

Expected<CompileSetup> setupFor(const Request &R, size_t Files,
                                StringRef Scratch) {
  Expected<std::string> Clang = findClang(R);
  if (!Clang)
    return Clang.takeError();
  std::string Self = fs::getMainExecutable("proviso", nullptr);
  std::string Plugin =
      absolutePath("../lib/proviso.so", sys::path::parent_path(Self));
  if (!fs::exists(Plugin))
    return createStringError("the plugin '" + Plugin + "' is missing");

  CompileSetup Setup{*Clang, {}, Scratch.str(), R.Chosen.Jobs};
  if (!Setup.Jobs)
    Setup.Jobs = hardware_concurrency().compute_thread_count();
  Setup.Flags = {"-fsyntax-only", "-fplugin=" + Plugin, "-ferror-limit=0",
                 "-Qunused-arguments"};
  if (errs().has_colors())
    Setup.Flags.push_back("-fcolor-diagnostics");

  std::vector<std::string> Options = R.PluginOptions;
  Options.push_back("jobs=" + utostr(std::max<size_t>(Setup.Jobs / Files, 1)));
  Options.push_back("allow-absent");
  // So that what many files include is proved once. Which of them comes first
  // depends on timing, and must not show.
  if (R.Chosen.CacheFolder.empty() && Files > 1)
    Options.insert(Options.end(),
                   {"cache=" + Setup.Scratch + "/cache", "quiet-cache"});
  for (const std::string &Option : Options)
    Setup.Flags.push_back("-fplugin-arg-proviso-" + Option);
  return Setup;
}

Error compileAll(ArrayRef<Command> Commands, const CompileSetup &Setup,
                 Project &Results) {
  std::optional<Console> Screen(std::in_place, errs(), Commands.size());
  auto Ignored = runCompiles(Commands, Setup, [&](const Compile &C) {
    Screen->show(textOf(C.LogFile));
    Results.add(C);
  });
  Screen.reset();
  if (!Ignored)
    return Ignored.takeError();
  if (!Ignored->empty())
    WithColor::note(errs(), "proviso")
        << "left out flags that Clang does not know: " << join(*Ignored, " ")
        << '\n';
  return Error::success();
}

Error checkFunctionsExist(const Request &R, const Project &Results) {
  std::set<std::string> Absent(R.Chosen.Functions.begin(),
                               R.Chosen.Functions.end());
  if (Absent.empty() || R.Chosen.AllowAbsent || !Results.errors().empty())
    return Error::success();
  Results.forEachUnit([&](const report::Unit &U) { Absent.erase(U.Name); });
  if (Absent.empty())
    return Error::success();
  return createStringError("no file defines a function or lemma '" +
                           join(Absent, "' or '") + "'");
}

/// A report that cannot be written does not cost the others.
Error writeReports(const Request &R, const Project &Results, const Summary &S) {
  Error Problems = Error::success();
  auto Write = [&](StringRef Path, Contents Text) {
    if (!Path.empty())
      Problems = joinErrors(std::move(Problems), writeOutput(Path, Text));
  };
  Write(R.Chosen.ReportFile, [&](raw_ostream &Out) {
    report::writeJson(Out, S.Errors, [&](report::UnitVisitor Visit) {
      Results.forEachUnit(Visit);
    });
  });
  Write(R.SarifFile, [&](raw_ostream &Out) { writeSarif(Out, Results); });
  Write(R.HtmlFile, [&](raw_ostream &Out) { writeHtml(Out, Results, S); });
  return Problems;
}

Expected<ExitStatus> verify(const Request &R) {
  Expected<std::vector<Command>> Commands = commandsFor(R);
  if (!Commands)
    return Commands.takeError();
  ScratchFolder Scratch;
  if (std::error_code Problem =
          fs::createUniqueDirectory("proviso", Scratch.Path))
    return createStringError("cannot make a temporary folder: " +
                             Problem.message());
  Expected<CompileSetup> Setup =
      setupFor(R, Commands->size(), absolutePath(Scratch.Path));
  if (!Setup)
    return Setup.takeError();

  Project Results;
  if (Error Problem = compileAll(*Commands, *Setup, Results))
    return Problem;
  if (Error Problem = checkFunctionsExist(R, Results))
    return Problem;

  Summary S = summarize(Results);
  bool OutputIsTaken =
      R.Chosen.ReportFile == "-" || R.SarifFile == "-" || R.HtmlFile == "-";
  printSummary(OutputIsTaken ? errs() : outs(), S);
  outs().flush();
  if (Error Problem = writeReports(R, Results, S))
    return Problem;
  return S.isAllProved() ? AllProved : NotProved;
}

Expected<ExitStatus> run(ArrayRef<const char *> Words) {
  Expected<Request> R = parseCommandLine(Words);
  if (!R)
    return createStringError(toString(R.takeError()) +
                             "\nTry 'proviso --help'.");
  if (R->Help)
    printHelp(outs());
  else if (R->Version)
    outs() << "proviso " << Version << " for Clang " << ClangVersion << '\n';
  else
    return verify(*R);
  return AllProved;
}

} // namespace

int main(int Count, const char **Words) {
  Expected<ExitStatus> Status = run({Words + 1, Words + Count});
  if (Status)
    return *Status;
  ExitStatus Failure = WrongCall;
  handleAllErrors(Status.takeError(), [&](const ErrorInfoBase &Problem) {
    WithColor::error(errs(), "proviso") << Problem.message() << '\n';
    if (Problem.convertToErrorCode() == std::errc::interrupted)
      Failure = Stopped;
  });
  return Failure;
}
