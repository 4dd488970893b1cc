// Where lowering turns to for what C does not have.

#ifndef PROVISO_VCGEN_CXX_CXXLOWERING_H
#define PROVISO_VCGEN_CXX_CXXLOWERING_H

#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"

namespace proviso::vcgen {

class CxxLowering {
public:
  explicit CxxLowering(Lowering &L) : L(L) {}

  // The nodes that lower/ does not know. Each refuses what it does not either.
  Value value(const clang::Expr *E);
  Place place(const clang::Expr *E);
  void initialize(const Place &Target, const clang::Expr *Init);
  void lower(const clang::Stmt &S);

  // These say whether they have dealt with it.
  bool declare(const clang::VarDecl &V);
  bool bind(const clang::ParmVarDecl &, const Operand &) { return false; }
  std::optional<Place> find(const clang::DeclRefExpr &) { return std::nullopt; }
  std::optional<Value> invoke(const Invocation &Call);
  /// A local variable that an annotation names.
  std::optional<Place> findInLogic(const clang::ValueDecl &D);

  /// For the verified function: before its parameters exist, before its
  /// preconditions are assumed, and after its postconditions are proved.
  void declareThis();
  void enterFunction() {}
  void leaveFunction(std::optional<Operand>, Site) {}
  Place objectOfThis() const;
  /// For any active function, once its parameters are bound.
  void enterBody() {}

  /// For a call by contract: the object that a constructor fills, and the path
  /// of an exception, between the callee's writes and its postconditions.
  std::optional<Place> constructedBy(const Invocation &) {
    return std::nullopt;
  }
  void maybeThrow(const Invocation &, const BoundContract &) {}

  /// While it lives, a braced list is filling the place.
  struct Initializing {
    Initializing(CxxLowering &, const Place &) {}
  };

private:
  Lowering &L;
};

} // namespace proviso::vcgen

#endif
