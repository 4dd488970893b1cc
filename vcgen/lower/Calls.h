// Calls: by contract, by inlining, or with everything forgotten.

#ifndef PROVISO_VCGEN_LOWER_CALLS_H
#define PROVISO_VCGEN_LOWER_CALLS_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

/// A call whose arguments are evaluated. No term in it may change afterwards.
struct Invocation {
  const clang::FunctionDecl *Callee;
  Site Where;
  std::vector<Operand> Arguments = {};
  /// The arguments as written, where there are such.
  std::vector<const clang::Expr *> Written = {};
  std::optional<Pointer> This = std::nullopt;
  /// Where an aggregate result goes.
  std::optional<Place> Result = std::nullopt;
  /// Some override may run in the callee's stead, so its body says nothing.
  bool IsVirtual = false;
};

class Calls {
public:
  explicit Calls(Lowering &L) : L(L), Code(L.Code) {}

  /// These yield a scalar result, or the address that a reference names.
  Value lower(const clang::CallExpr &E, std::optional<Place> Result);
  Value invoke(const Invocation &Call);
  Value inlined(const Invocation &Call, const clang::FunctionDecl &Definition);

  /// Evaluates the arguments into \p Call. \p First is an operand that is
  /// unordered with them, and \p Evaluate evaluates it.
  void addArguments(Invocation &Call,
                    llvm::ArrayRef<const clang::Expr *> Written,
                    const clang::Expr *First = nullptr,
                    llvm::function_ref<void()> Evaluate = nullptr,
                    bool InOrder = false);

private:
  Operand argument(const clang::Expr *E, clang::QualType Parameter);
  Value dispatch(const Invocation &Call);
  void heedAttributes(const Invocation &Call);
  Value indirect(const clang::CallExpr &E, std::optional<Place> Result);
  const clang::FunctionDecl *bodyToInline(const Invocation &Call,
                                          bool HasContract) const;

  Lowering &L;
  Program &Code;
};

} // namespace proviso::vcgen

#endif
