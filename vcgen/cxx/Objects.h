// The lives of objects of class type: constructors, destructors, temporaries,
// `new` and `delete`.

#ifndef PROVISO_VCGEN_CXX_OBJECTS_H
#define PROVISO_VCGEN_CXX_OBJECTS_H

#include "vcgen/lower/Calls.h"

#include "clang/AST/ExprCXX.h"

namespace proviso::vcgen {

/// Whether a parameter of the type is the caller's object itself, not a copy of
/// its bytes.
bool isPassedInPlace(clang::QualType T);

class Objects {
public:
  explicit Objects(Lowering &L) : L(L), Code(L.Code) {}

  /// Returns whether \p Init is one of the ways to construct an object.
  bool initialize(const Place &Target, const clang::Expr &Init);
  /// The initialisers of the active constructor.
  void initializeParts(const clang::CXXConstructorDecl &Constructor);

  void destroy(const Place &Object, Site Where);
  /// Destroys it at the end of the innermost scope, on the paths through here.
  void destroyLater(const Place &Object, Site Where);
  /// The members and bases, at the end of the active destructor.
  void destroyPartsLater(const Place &Whole, Site Where);
  /// A callee has destroyed this temporary, or a caller will.
  void handOver(const Place &Object);

  /// Makes room, in the current scope, for the temporaries that live as long as
  /// \p V. Call it before the initialiser is evaluated.
  void reserveExtended(const clang::VarDecl &V);
  Place materialize(const clang::MaterializeTemporaryExpr &E);
  /// A local variable of class or array type, with its initialiser.
  Place declare(const clang::VarDecl &V);

  Pointer allocate(const clang::CXXNewExpr &E);
  void deallocate(const clang::CXXDeleteExpr &E);

private:
  void construct(const Place &Target, const clang::CXXConstructExpr &E);
  void callConstructor(const Place &Target, const clang::CXXConstructExpr &E);
  void forEachElement(const Place &Array, bool Backwards,
                      llvm::function_ref<void(const Place &)> Visit);
  void copyElements(const Place &Target, const clang::ArrayInitLoopExpr &E);
  void fillParts(const Place &Target,
                 llvm::ArrayRef<const clang::Expr *> Inits);
  void initializeList(const Place &Target,
                      const clang::CXXStdInitializerListExpr &E);
  void initializeElements(const Place &First, Term Count,
                          const clang::Expr &Init);
  /// The variable that says whether the object is to be destroyed.
  Term pushDestructor(const Place &Object, Site Where);
  bool isCopyObservable(clang::QualType T) const;

  struct Pending {
    Place Object;
    Term IsAlive;
  };
  /// A variable that may be the function's result itself.
  struct Elision {
    Term Happens, IsAlive;
  };

  Lowering &L;
  Program &Code;
  std::vector<Pending> ToDestroy;
  std::map<const clang::MaterializeTemporaryExpr *, Pending> Extended;
  std::map<std::pair<const Activation *, const clang::VarDecl *>, Elision>
      Elided;
};

} // namespace proviso::vcgen

#endif
