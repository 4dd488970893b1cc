// Giving up on a unit, by name.

#ifndef PROVISO_VCGEN_REFUSAL_H
#define PROVISO_VCGEN_REFUSAL_H

#include "annotations/Logic.h"
#include "vcgen/Verdicts.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/Twine.h"

#include "proviso/Terms.h"

namespace proviso::vcgen {

/// Thrown where lowering meets what it does not model, and caught once, where
/// the unit's lowering starts. No frame of Clang's lies in between.
struct Refusal {
  Message Cause;
};

/// \p What is a noun phrase: "inline assembly".
[[noreturn]] inline void refuse(clang::SourceLocation Where,
                                const llvm::Twine &What,
                                clang::SourceRange Range = {}) {
  throw Refusal{{Where, Range, (What + " is not supported").str()}};
}

inline void refuseIfBroken(const acsl::Defect *D) {
  if (D)
    throw Refusal{{D->Location, D->Range, D->Message}};
}

/// Runs \p Work, and gives a place to a refusal that has none yet.
template <typename Callable>
auto refusingAt(clang::SourceLocation Where, clang::SourceRange Range,
                Callable Work) {
  try {
    return Work();
  } catch (Refusal &R) {
    if (R.Cause.Location.isInvalid())
      R.Cause = {Where, Range, R.Cause.Text};
    throw;
  }
}

/// The same, and refuses work that would make too many terms.
template <typename Callable>
auto withinLimits(solver::Terms &Arena, clang::SourceLocation Where,
                  Callable Work) {
  constexpr std::size_t MostTerms = 2'000'000;
  Arena.limit(MostTerms);
  auto Lift = llvm::make_scope_exit([&] { Arena.limit(SIZE_MAX); });
  try {
    return refusingAt(Where, {}, Work);
  } catch (const solver::TooLarge &Limit) {
    refuse(Where, llvm::Twine("a function or lemma that needs ") + Limit.What);
  }
}

} // namespace proviso::vcgen

#endif
