// libFuzzer's entry, for one source file of each target to include.

#ifndef PROVISO_TEST_FUZZ_FUZZER_H
#define PROVISO_TEST_FUZZ_FUZZER_H

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <cstdlib>

void tryInput(llvm::StringRef Input);

inline void require(bool Holds) {
  if (!Holds)
    std::abort();
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *Data, size_t Size) {
  tryInput({reinterpret_cast<const char *>(Data), Size});
  return 0;
}

#endif
