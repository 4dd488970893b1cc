#include "plugin/support/ProofCache.h"

#include <gtest/gtest.h>

#include <csignal>
#include <filesystem>
#include <fstream>
#include <sys/resource.h>

using namespace proviso;
namespace fs = std::filesystem;

namespace {

constexpr std::uint64_t Megabyte = 1 << 20;

class ProofCacheTest : public testing::Test {
protected:
  void SetUp() override { ASSERT_TRUE(mkdtemp(Folder.data())); }
  void TearDown() override { fs::remove_all(Folder); }

  ProofCache open(std::string Prover = "prover") {
    return ProofCache(Folder, std::move(Prover), Megabyte);
  }

  std::vector<fs::path> entries() {
    std::vector<fs::path> Found;
    for (const auto &File : fs::recursive_directory_iterator(Folder))
      if (File.is_regular_file())
        Found.push_back(File);
    return Found;
  }

  std::string Folder = fs::temp_directory_path() / "proviso-cache-XXXXXX";
};

TEST_F(ProofCacheTest, FindsOnlyWhatThisProverKept) {
  open().insert("key", "proof");
  EXPECT_EQ(open().find("key"), "proof");
  EXPECT_FALSE(open().find("other key"));
  EXPECT_FALSE(open("other prover").find("key"));
}

TEST(ProofCacheEntry, NoDamagePassesTheSeal) {
  std::string Entry = sealEntry("name", "a proof\nof two lines");
  ASSERT_EQ(unsealEntry("name", Entry), "a proof\nof two lines");
  EXPECT_FALSE(unsealEntry("other name", Entry));
  for (size_t I = 0; I < Entry.size(); ++I) {
    std::string Altered = Entry;
    Altered[I] ^= 1;
    EXPECT_FALSE(unsealEntry("name", Altered));
    EXPECT_FALSE(unsealEntry("name", Entry.substr(0, I)));
  }
}

TEST_F(ProofCacheTest, StaysWithinItsSizeAndSparesOtherFiles) {
  ProofCache Cache = open();
  for (int I = 0; I < 1000; ++I)
    Cache.insert(std::to_string(I), "proof");
  fs::path Foreign = entries().front().replace_filename("notes.txt");
  std::ofstream(Foreign) << "mine";
  Cache.trim();
  EXPECT_LE(entries().size(), Megabyte / 4096 + 1);
  EXPECT_GT(entries().size(), 200u);
  EXPECT_TRUE(fs::exists(Foreign));
}

TEST_F(ProofCacheTest, AFailedWriteLeavesNothing) {
  auto WriteToFullDisk = [&] {
    ProofCache Cache = open();
    Cache.insert("first", "sets up LLVM's signal handlers");
    std::signal(SIGXFSZ, SIG_IGN);
    rlimit Limit{10, 10};
    setrlimit(RLIMIT_FSIZE, &Limit);
    Cache.insert("key", "proof");
    std::_Exit(Cache.trouble().empty());
  };
  EXPECT_EXIT(WriteToFullDisk(), testing::ExitedWithCode(0), "");
  EXPECT_EQ(entries().size(), 1u);
  EXPECT_FALSE(open().find("key"));
}

} // namespace
