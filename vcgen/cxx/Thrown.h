// What a function may throw. Its contract says only when, so the classes are
// read off its body.

#ifndef PROVISO_VCGEN_CXX_THROWN_H
#define PROVISO_VCGEN_CXX_THROWN_H

#include "annotations/Specifications.h"

namespace proviso::vcgen {

struct Throwable {
  /// Null for an exception of the library.
  clang::QualType Type;
  /// Else its class in `std`, and that one's bases.
  llvm::ArrayRef<std::string> Classes = {};
};

bool cannotThrow(const clang::FunctionDecl &F);
/// Nothing if it may be anything.
std::optional<std::vector<Throwable>>
throwablesOf(acsl::Specifications &Specs, const clang::FunctionDecl &F);

} // namespace proviso::vcgen

#endif
