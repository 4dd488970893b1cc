// The functions whose effect no contract can state: the compiler's builtins,
// allocation, the byte functions on objects of any type, and format strings.

#ifndef PROVISO_VCGEN_LOWER_BUILTINS_H
#define PROVISO_VCGEN_LOWER_BUILTINS_H

#include "vcgen/lower/Calls.h"

namespace proviso::vcgen {

class Builtins {
public:
  explicit Builtins(Lowering &L) : L(L), Code(L.Code) {}

  /// The calls that do not simply evaluate all of their arguments.
  std::optional<Value> lowerUnevaluated(const clang::CallExpr &E);
  /// Nothing if the call is an ordinary one, to be lowered as such.
  std::optional<Value> lower(const Invocation &Call);
  /// Whether the expression yields new memory, which has no type yet.
  bool isAllocation(const clang::Expr &E) const;

private:
  /// Its name in the standard, if the library's contract is the one in force.
  llvm::StringRef libraryName(const clang::FunctionDecl &F) const;
  Value allocate(Term Bytes, Term Succeeds);
  Value reallocate(const Invocation &Call);
  Value setBytes(const Invocation &Call);
  Value copyBytes(const Invocation &Call);
  Region bytesWritten(const Invocation &Call);

  std::vector<const Cell *> allKinds() const;

  Lowering &L;
  Program &Code;
};

} // namespace proviso::vcgen

#endif
