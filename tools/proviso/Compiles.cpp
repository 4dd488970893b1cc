#include "tools/proviso/Compiles.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"

#include <chrono>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <map>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

using namespace llvm;

namespace proviso::driver {
namespace {

using Clock = std::chrono::steady_clock;

/// Holds back the end of a child and the interrupts, so that one call can wait
/// for any of them.
class SignalWait {
public:
  SignalWait() {
    sigemptyset(&Awaited);
    // A parent that ignores SIGCHLD would leave no status to wait for.
    std::signal(SIGCHLD, SIG_DFL);
    for (int Signal : {SIGCHLD, SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
      struct sigaction Action;
      sigaction(Signal, nullptr, &Action);
      if (Action.sa_handler != SIG_IGN)
        sigaddset(&Awaited, Signal);
    }
    sigprocmask(SIG_BLOCK, &Awaited, &Before);
  }
  ~SignalWait() { sigprocmask(SIG_SETMASK, &Before, nullptr); }

  /// Returns false on an interrupt.
  bool waitForChild() const {
    int Signal = 0;
    sigwait(&Awaited, &Signal);
    return Signal == SIGCHLD;
  }
  const sigset_t &maskForChildren() const { return Before; }

private:
  sigset_t Awaited, Before;
};

class Pool {
public:
  Pool(ArrayRef<Command> Commands, const CompileSetup &Setup)
      : Commands(Commands), Setup(Setup) {}

  ~Pool() {
    for (const auto &[Process, Job] : Running) {
      kill(Process, SIGTERM);
      waitpid(Process, nullptr, 0);
    }
  }

  Expected<std::set<std::string>>
  run(function_ref<void(const Compile &)> Done) {
    size_t Started = 0, Delivered = 0;
    while (Delivered < Commands.size()) {
      while (Started < Commands.size() && Running.size() < Setup.Jobs)
        if (Error Problem = start(Started++))
          return Problem;
      if (!Signals.waitForChild())
        return createStringError(std::errc::interrupted, "interrupted");
      int Status = 0;
      for (pid_t Process; (Process = waitpid(-1, &Status, WNOHANG)) > 0;)
        if (Error Problem = collect(Process, Status))
          return Problem;
      while (auto Next = Ended.extract(Delivered)) {
        Done(Next.mapped());
        ++Delivered;
      }
    }
    return Unknown;
  }

private:
  struct Job {
    size_t Index;
    Compile Result;
    std::vector<std::string> Words;
    Clock::time_point Start;
  };

  Error start(size_t Index) {
    const Command &C = Commands[Index];
    std::string Stem = Setup.Scratch + "/" + utostr(Index);
    Job J{Index, {&C, Stem + ".json", Stem + ".log"}, {}, Clock::now()};
    J.Words = {Setup.Clang};
    copy_if(*C.Flags, std::back_inserter(J.Words),
            [&](const std::string &Flag) { return !Unknown.contains(Flag); });
    append_range(J.Words, Setup.Flags);
    J.Words.push_back("-fplugin-arg-proviso-report=" + J.Result.ReportFile);
    J.Words.push_back(C.File);

    pid_t Process = 0;
    if (int Problem = spawn(Process, J))
      return createStringError("cannot run '" + Setup.Clang + "' in '" +
                               absolutePath(C.Folder) +
                               "': " + std::strerror(Problem));
    Running.emplace(Process, std::move(J));
    return Error::success();
  }

  int spawn(pid_t &Process, Job &J) const {
    posix_spawn_file_actions_t Actions;
    posix_spawn_file_actions_init(&Actions);
    posix_spawn_file_actions_addopen(&Actions, STDERR_FILENO,
                                     J.Result.LogFile.c_str(),
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
    posix_spawn_file_actions_adddup2(&Actions, STDERR_FILENO, STDOUT_FILENO);
    if (const std::string &Folder = J.Result.Source->Folder; !Folder.empty())
      posix_spawn_file_actions_addchdir_np(&Actions, Folder.c_str());
    posix_spawnattr_t Attributes;
    posix_spawnattr_init(&Attributes);
    posix_spawnattr_setsigmask(&Attributes, &Signals.maskForChildren());
    posix_spawnattr_setflags(&Attributes, POSIX_SPAWN_SETSIGMASK);

    std::vector<char *> Argv;
    for (std::string &Word : J.Words)
      Argv.push_back(Word.data());
    Argv.push_back(nullptr);
    int Problem = posix_spawn(&Process, Argv.front(), &Actions, &Attributes,
                              Argv.data(), environ);
    posix_spawnattr_destroy(&Attributes);
    posix_spawn_file_actions_destroy(&Actions);
    return Problem;
  }

  /// Clang itself says which of GCC's flags it lacks; no list could keep up.
  /// A mistake among the flags after `--` stays an error.
  bool dropRejectedFlags(const Job &J) {
    const Command &C = *J.Result.Source;
    if (J.Result.Succeeded || C.Folder.empty())
      return false;
    bool Dropped = false;
    for (const std::string &Flag : rejectedFlags(textOf(J.Result.LogFile))) {
      if (is_contained(*C.Flags, Flag) && is_contained(J.Words, Flag) &&
          !is_contained(Setup.Flags, Flag)) {
        Unknown.insert(Flag);
        Dropped = true;
      }
    }
    return Dropped;
  }

  Error collect(pid_t Process, int Status) {
    auto Found = Running.extract(Process);
    if (!Found)
      return Error::success();
    Job &J = Found.mapped();
    J.Result.Succeeded = Status == 0;
    J.Result.Signal = WIFSIGNALED(Status) ? WTERMSIG(Status) : 0;
    J.Result.Seconds =
        std::chrono::duration<double>(Clock::now() - J.Start).count();
    if (dropRejectedFlags(J))
      return start(J.Index);
    Ended.emplace(J.Index, std::move(J.Result));
    return Error::success();
  }

  ArrayRef<Command> Commands;
  const CompileSetup &Setup;
  SignalWait Signals;
  std::map<pid_t, Job> Running;
  std::map<size_t, Compile> Ended;
  std::set<std::string> Unknown;
};

} // namespace

Expected<std::set<std::string>>
runCompiles(ArrayRef<Command> Commands, const CompileSetup &Setup,
            function_ref<void(const Compile &)> Done) {
  return Pool(Commands, Setup).run(Done);
}

std::vector<std::string> rejectedFlags(StringRef Log) {
  std::vector<std::string> Flags;
  for (StringRef Line : split(Log, '\n')) {
    SmallVector<StringRef> Parts;
    Line.split(Parts, '\'');
    if (Parts.size() < 3 || !Parts[0].contains("error: "))
      continue;
    if (Parts[0].contains("unknown argument") ||
        Parts[0].contains("unsupported option"))
      Flags.emplace_back(Parts[1]);
    else if (Parts[0].contains("unsupported argument") && Parts.size() > 3)
      Flags.push_back((Parts[3] + Parts[1]).str());
  }
  return Flags;
}

std::string textOf(StringRef Path) {
  auto File = MemoryBuffer::getFile(Path);
  return File ? (*File)->getBuffer().str() : "";
}

} // namespace proviso::driver
