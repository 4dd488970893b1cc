// `throw`, `try` and `noexcept`.
//
// Each throw has a static type, so its handler is found while lowering, and the
// way there is a jump through the clean-ups in between. Only what a callee
// out of sight throws has no type, and may go to any handler.

#ifndef PROVISO_VCGEN_CXX_EXCEPTIONS_H
#define PROVISO_VCGEN_CXX_EXCEPTIONS_H

#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"

#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"

namespace proviso::vcgen {

/// With neither field, it may be anything.
struct Thrown {
  std::optional<Place> Object = std::nullopt;
  /// Else the names of its class and of that one's bases, in `std`.
  llvm::ArrayRef<std::string> Classes = {};
};

class Exceptions {
public:
  explicit Exceptions(Lowering &L) : L(L), Code(L.Code) {}

  void lower(const clang::CXXThrowExpr &E);
  void lower(const clang::CXXTryStmt &S);
  /// Throws from here. What follows is not reached.
  void raise(const Thrown &What, Site Where);
  /// The path on which a callee that is not inlined throws.
  void maybeRaiseFrom(const Invocation &Call, const BoundContract &Bound);

  /// The clean-ups that are being emitted are those of an exception.
  bool IsUnwinding = false;

private:
  struct Handler {
    const clang::CXXCatchStmt *Source;
    BlockId Entry;
    /// The position in Arrivals of what it has caught, and its address.
    Term Which;
    TermList Address;
    std::vector<Thrown> Arrivals = {};
  };
  struct Try {
    const Activation *Owner;
    unsigned Depth;
    bool IsGhost;
    std::vector<Handler> Handlers = {};
  };

  Term catches(const Handler &H, const Thrown &What);
  void enter(const Try &Block, Handler &H, const Thrown &What, Site Where);
  void lowerHandler(Handler &H);
  void bindCaught(const Handler &H, const clang::VarDecl &V);
  void leaveUnit(const Thrown &What, Site Where);
  void unwindTo(unsigned Depth);

  Lowering &L;
  Program &Code;
  std::vector<Try *> Tries;
  /// The innermost handler that is running, for `throw;`.
  const Handler *Handling = nullptr;
};

} // namespace proviso::vcgen

#endif
