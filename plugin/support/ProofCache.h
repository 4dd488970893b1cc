// Proofs kept on disk between compiles.
//
// An entry is the file v1/XX/NAME, where NAME is a digest of the prover's
// identity and the obligation's key. It holds a seal and the proof. The seal is
// a digest of NAME and the proof, so an entry that is cut short, altered, moved
// or made by another build of Proviso is a miss. Entries appear by renaming and
// no lock is taken, so any number of compiles may share a cache or be killed.

#ifndef PROVISO_PLUGIN_SUPPORT_PROOFCACHE_H
#define PROVISO_PLUGIN_SUPPORT_PROOFCACHE_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <mutex>
#include <optional>
#include <set>
#include <string>

namespace proviso {

std::string sealEntry(llvm::StringRef Name, llvm::StringRef Proof);
std::optional<llvm::StringRef> unsealEntry(llvm::StringRef Name,
                                           llvm::StringRef Entry);

/// Any thread may call find and insert.
class ProofCache {
public:
  ProofCache(llvm::StringRef Folder, std::string Prover,
             std::uint64_t MostBytes);

  std::optional<std::string> find(llvm::StringRef Key) const;
  void insert(llvm::StringRef Key, llvm::StringRef Proof);

  /// Drops the entries used longest ago from the subfolders that have grown
  /// past their share of the size.
  void trim() const;
  /// Why a proof could not be kept; empty if all were.
  const std::string &trouble() const { return Trouble; }

private:
  std::string nameOf(llvm::StringRef Key) const;
  std::string shardOf(llvm::StringRef Name) const;

  std::string Root, Prover;
  std::uint64_t MostBytes;
  std::mutex Lock;
  std::set<std::string> GrownShards;
  std::string Trouble;
};

} // namespace proviso

#endif
