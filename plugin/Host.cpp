#include "plugin/Host.h"

#include "clang/Basic/Version.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/xxhash.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>

using namespace llvm;

namespace proviso::plugin {
namespace {

/// Clang's classes differ between major versions, so this runs before any other
/// initialiser, and touches none of them.
[[gnu::constructor(101)]] void refuseOtherVersions() {
  std::string Version = clang::getClangFullVersion();
  const char *Number = std::strstr(Version.c_str(), "version ");
  int Major = Number ? std::atoi(Number + std::strlen("version ")) : 0;
  if (Major == CLANG_VERSION_MAJOR)
    return;
  std::fprintf(stderr,
               "error: proviso: this plugin was built for Clang %d and cannot "
               "run in Clang %d; use clang-%d, or rebuild it with "
               "-DPROVISO_LLVM_VERSION=%d\n",
               CLANG_VERSION_MAJOR, Major, CLANG_VERSION_MAJOR, Major);
  std::_Exit(1);
}

} // namespace

std::optional<std::string> digestOfPlugin() {
  Dl_info Self;
  if (!dladdr(reinterpret_cast<void *>(&digestOfPlugin), &Self))
    return std::nullopt;
  auto File = MemoryBuffer::getFile(Self.dli_fname, /*IsText=*/false,
                                    /*RequiresNullTerminator=*/false);
  if (!File)
    return std::nullopt;
  return utohexstr(xxh3_64bits((*File)->getBuffer()));
}

bool hostOnlyPreprocesses() {
  auto CommandLine = MemoryBuffer::getFileAsStream("/proc/self/cmdline");
  if (!CommandLine)
    return false;
  SmallVector<StringRef> Arguments;
  (*CommandLine)->getBuffer().split(Arguments, '\0');
  auto *Flag = std::find(Arguments.begin() + 1, Arguments.end(), "-E");
  if (Flag == Arguments.end())
    return false;
  // It may be the operand of another flag, or be overruled by one.
  StringRef Before = *std::prev(Flag);
  return !Before.starts_with("-X") && Before != "-o" && Before != "-mllvm" &&
         none_of(Arguments, [](StringRef A) {
           return A == "-M" || A == "-MM" || A == "--dependencies" ||
                  A == "--user-dependencies" || A == "-Eonly" ||
                  A == "-frewrite-includes" || A == "-frewrite-imports";
         });
}

} // namespace proviso::plugin
