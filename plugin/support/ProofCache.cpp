#include "plugin/support/ProofCache.h"

#include "plugin/support/Files.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BLAKE3.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"

#include <utime.h>
#include <vector>

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace proviso {
namespace {

constexpr StringLiteral Format = "v1";
constexpr unsigned ShardCount = 256;
constexpr unsigned DigestBytes = 20;
constexpr std::uint64_t BlockBytes = 4096;
constexpr std::uint64_t MostEntryBytes = 1 << 20;

std::string digestOf(StringRef First, StringRef Second) {
  BLAKE3 Hash;
  Hash.update(utostr(First.size()) + ":");
  Hash.update(First);
  Hash.update(Second);
  return toHex(Hash.final<DigestBytes>(), /*LowerCase=*/true);
}

/// An entry, or the draft of one that a killed compile left behind.
bool isOurs(StringRef Path) {
  StringRef Name = sys::path::filename(Path).split('.').first;
  return Name.size() == 2 * DigestBytes && all_of(Name, isHexDigit);
}

void trimShard(StringRef Shard, std::uint64_t MostBytes) {
  struct Entry {
    sys::TimePoint<> Used;
    std::string Path;
    std::uint64_t Bytes;
  };
  std::vector<Entry> Entries;
  std::error_code Problem;
  for (fs::directory_iterator File(Shard, Problem), End;
       !Problem && File != End; File.increment(Problem))
    if (auto Status = File->status(); Status && isOurs(File->path()))
      Entries.push_back({Status->getLastModificationTime(), File->path(),
                         alignTo(Status->getSize(), BlockBytes)});

  sort(Entries, [](const Entry &A, const Entry &B) { return A.Used > B.Used; });
  std::uint64_t Total = 0;
  for (const Entry &E : Entries)
    if ((Total += E.Bytes) > MostBytes)
      removeStaleFile(E.Path);
}

} // namespace

std::string sealEntry(StringRef Name, StringRef Proof) {
  return digestOf(Name, Proof) + "\n" + Proof.str();
}

std::optional<StringRef> unsealEntry(StringRef Name, StringRef Entry) {
  StringRef Proof = Entry.split('\n').second;
  if (Entry != sealEntry(Name, Proof))
    return std::nullopt;
  return Proof;
}

ProofCache::ProofCache(StringRef Folder, std::string Prover,
                       std::uint64_t MostBytes)
    : Root((Folder + "/" + Format).str()), Prover(std::move(Prover)),
      MostBytes(MostBytes) {}

std::string ProofCache::nameOf(StringRef Key) const {
  return digestOf(Prover, Key);
}

std::string ProofCache::shardOf(StringRef Name) const {
  return Root + "/" + Name.take_front(2).str();
}

std::optional<std::string> ProofCache::find(StringRef Key) const {
  std::string Name = nameOf(Key), Path = shardOf(Name) + "/" + Name;
  fs::file_status Status;
  if (fs::status(Path, Status) || !fs::is_regular_file(Status) ||
      Status.getSize() > MostEntryBytes)
    return std::nullopt;
  auto Entry = MemoryBuffer::getFileAsStream(Path);
  if (!Entry)
    return std::nullopt;
  std::optional<StringRef> Proof = unsealEntry(Name, (*Entry)->getBuffer());
  if (!Proof)
    return std::nullopt;
  ::utime(Path.c_str(), nullptr);
  return Proof->str();
}

void ProofCache::insert(StringRef Key, StringRef Proof) {
  std::string Name = nameOf(Key), Shard = shardOf(Name);
  Error Problem = replaceFile(Shard + "/" + Name, [&](raw_ostream &Out) {
    Out << sealEntry(Name, Proof);
  });
  std::lock_guard Guard(Lock);
  GrownShards.insert(Shard);
  if (Problem)
    Trouble = toString(std::move(Problem));
}

void ProofCache::trim() const {
  for (const std::string &Shard : GrownShards)
    trimShard(Shard, MostBytes / ShardCount);
}

} // namespace proviso
