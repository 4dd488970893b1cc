#include "tools/proviso/Commands.h"
#include "tools/proviso/Compiles.h"

#include "llvm/ADT/StringExtras.h"

#include <gtest/gtest.h>

using namespace proviso::driver;

namespace {

/// The flags that are kept, less those that silence the compiler's warnings.
std::string translate(std::vector<const char *> Words,
                      const char *File = "/src/a.c") {
  auto Flags = flagsForClang({.Folder = "/src", .File = File}, Words);
  if (!Flags)
    return "skipped";
  std::erase_if(*Flags, [](llvm::StringRef Flag) {
    return Flag == "-Wno-everything" || Flag == "-Wbackend-plugin" ||
           Flag == "-fdiagnostics-absolute-paths";
  });
  return llvm::join(*Flags, " ");
}

TEST(Commands, KeepsWhatChangesMeaning) {
  EXPECT_EQ(
      translate({"gcc", "-m32", "-fwrapv", "-Wp,-DX", "-I", "inc", "-c", "a.c",
                 "-oa.o", "-fplugin=x.so", "-fplugin-arg-proviso-all"}),
      "-m32 -fwrapv -Wp,-DX -I inc -fplugin-arg-proviso-all");
}

TEST(Commands, ReadsTheCompilersName) {
  EXPECT_EQ(translate({"A=1", "icecc", "/bin/arm-none-eabi-g++-12", "a.c"}),
            "--driver-mode=g++ --target=arm-none-eabi");
  EXPECT_EQ(translate({"musl-gcc", "a.c"}), "");
}

TEST(Commands, IncludesPrecompiledHeadersAsText) {
  EXPECT_EQ(translate({"gcc", "-include", "p.h", "a.c"}),
            "-Xclang -include -Xclang p.h");
  EXPECT_EQ(translate({"clang", "-Xclang", "-include-pch", "-Xclang", "p.pch",
                       "-Xclang", "-include", "-Xclang", "p.h", "a.c"}),
            "-Xclang -include -Xclang p.h");
}

TEST(Commands, SkipsWhatIsNotSource) {
  EXPECT_EQ(translate({"gcc", "-x", "c-header", "a.c"}), "skipped");
  EXPECT_EQ(translate({"gcc", "a.S"}, "/src/a.S"), "skipped");
  EXPECT_EQ(translate({}), "skipped");
  EXPECT_EQ(translate({"gcc", "-x", "c", "a.in", "-o"}, "/src/a.in"), "-x c");
}

TEST(Commands, LearnsWhichFlagsClangRejects) {
  EXPECT_EQ(
      llvm::join(
          rejectedFlags(
              "clang: error: unknown argument '-fa'; did you mean '-fb'?\n"
              "clang: error: unsupported option '-mc' for target 'x86_64'\n"
              "clang: error: unsupported argument 'e' to option '-fd='\n"
              "a.c:1:1: error: unknown type name 'f'\n"),
          " "),
      "-fa -mc -fd=e");
}

} // namespace
