// Cutting a loop: prove the invariant on entry, forget what the loop changes,
// assume the invariant, run one iteration, and prove it again.

#ifndef PROVISO_VCGEN_LOWER_LOOPS_H
#define PROVISO_VCGEN_LOWER_LOOPS_H

#include "vcgen/lower/Scopes.h"

namespace proviso::vcgen {

struct LoopSource {
  clang::SourceLocation Location;
  const acsl::LoopAnnotation *Notes = nullptr;
  /// For a loop with a hidden counter: an invariant and a variant of its own,
  /// which are proved like written ones.
  Term Invariant = {}, Variant = {};
};

class Loops {
public:
  explicit Loops(Lowering &L) : L(L), Code(L.Code) {}

  /// Emits one iteration. It jumps to the target to repeat, and leaves the loop
  /// by running off its own end.
  using Iteration = llvm::function_ref<void(Scopes::Target)>;
  void lower(const LoopSource &Source, Iteration Once);

private:
  /// The program's call into a system header that is being lowered, if any.
  const Activation *libraryCall() const;
  void cut(const LoopSource &Source, Iteration Once);
  void unroll(const LoopSource &Source, Iteration Once);
  void requireInvariants(const LoopSource &Source, bool OnEntry);

  Lowering &L;
  Program &Code;
  /// The library call in one of whose loops this is.
  const Activation *LoopingLibrary = nullptr;
};

} // namespace proviso::vcgen

#endif
