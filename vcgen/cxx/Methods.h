// Calls of member functions and operators, and the dynamic types that virtual
// calls and downward casts depend on.
//
// No table pointer is kept in memory. An object's dynamic type is known if the
// unit has constructed it, or is doing so; any other is known by the contract
// of its static type, which every override has to meet.

#ifndef PROVISO_VCGEN_CXX_METHODS_H
#define PROVISO_VCGEN_CXX_METHODS_H

#include "vcgen/lower/Calls.h"

#include "clang/AST/ExprCXX.h"

namespace proviso::vcgen {

class Methods {
public:
  explicit Methods(Lowering &L) : L(L), Code(L.Code) {}

  /// As Calls::lower.
  Value call(const clang::CallExpr &E, std::optional<Place> Result);
  /// \p From, a pointer or the address of a glvalue, cast along a hierarchy.
  Pointer convert(const clang::CastExpr &E, Pointer From);

  /// A constructor has finished this complete object.
  void noteComplete(const Place &Object);
  /// Runs the destructor as `delete` does, then \p Release on the whole object.
  void destroyDynamic(const Place &Object, Site Where,
                      llvm::function_ref<void(Pointer)> Release);

private:
  /// An object of which a given one is a base, if Holds.
  struct Candidate {
    Place Whole;
    Term Holds;
  };

  std::vector<Candidate> candidatesFor(const Place &Part) const;
  /// Calls \p Known on the first candidate that holds, or else \p Unknown.
  void dispatch(llvm::ArrayRef<Candidate> Candidates,
                llvm::function_ref<void(const Place &)> Known,
                llvm::function_ref<void()> Unknown);
  Value callVirtual(Invocation Call, const Place &Object);
  Value invokeOn(Invocation Call, const clang::CXXMethodDecl &Method,
                 const Place &Object);
  const clang::Expr *modelledReceiver(const clang::Expr *Object) const;
  void requireObject(const Place &Object, Site Where);

  Lowering &L;
  Program &Code;
  /// Each lies in the null object on a path that has not made it.
  std::vector<Place> Complete;
};

/// Where \p Base lies in \p Derived, if that is one place.
std::optional<std::int64_t> offsetOfBase(const Layout &Types,
                                         const clang::CXXRecordDecl &Derived,
                                         const clang::CXXRecordDecl &Base);

} // namespace proviso::vcgen

#endif
