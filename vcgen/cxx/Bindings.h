// What C++'s local names stand for: references, structured bindings and the
// captures of lambdas.

#ifndef PROVISO_VCGEN_CXX_BINDINGS_H
#define PROVISO_VCGEN_CXX_BINDINGS_H

#include "vcgen/lower/Lowering.h"

#include "clang/AST/ExprCXX.h"

namespace proviso::vcgen {

class Bindings {
public:
  explicit Bindings(Lowering &L) : L(L) {}

  /// Returns false for a variable that is just as in C.
  bool declare(const clang::VarDecl &V);

  /// Fills a closure object.
  void capture(const Place &Closure, const clang::LambdaExpr &E);
  /// Brings the captures into the scope of the active lambda.
  void bindCaptures(const Place &Closure);

  /// What `*i` names, for the hidden iterator `i` of a range-based `for`.
  std::map<const clang::ValueDecl *, Place> Elements;
  std::optional<Place> elementNamedBy(const clang::Expr &E) const;

private:
  void declareReference(const clang::VarDecl &V);
  bool declareConstant(const clang::VarDecl &V);
  void decompose(const clang::DecompositionDecl &Whole);

  Lowering &L;
};

} // namespace proviso::vcgen

#endif
