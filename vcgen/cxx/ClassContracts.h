// What a C++ function promises and may assume beyond its written clauses: that
// `this` is valid, class invariants, and the contracts that it overrides.
//
// A class invariant holds of each operand at the edges of a function: `this` of
// a public member, references, pointers, values and the result. The caller
// proves it on the way in, and the callee on the way out.

#ifndef PROVISO_VCGEN_CXX_CLASSCONTRACTS_H
#define PROVISO_VCGEN_CXX_CLASSCONTRACTS_H

#include "vcgen/cxx/Buffers.h"
#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"

#include "clang/AST/DeclCXX.h"

namespace proviso::vcgen {

class Translator;

class ClassContracts {
public:
  explicit ClassContracts(Lowering &L) : L(L), Code(L.Code) {}

  // The verified function's side.
  void enterFunction();
  void extendFrame();
  void leaveFunction(std::optional<Operand> Result, Site Return);
  void leaveByException(Site Throw);
  Term mayThrow();
  /// The contract whose `decreases` clause binds the function: its own, or else
  /// one that it overrides. Null if there is none.
  const BoundContract *measured() const;

  // The side of a caller that uses the contract.
  void beforeCall(const Invocation &Call);
  void afterWrites(const Invocation &Call, const BoundContract &Bound);
  void afterReturn(const Invocation &Call, const BoundContract &Bound);

private:
  /// An object that crosses the edge of a function, if When.
  struct Crossing {
    Place Object;
    Term When;
  };
  /// A contract that the verified function overrides.
  struct Inherited {
    const clang::CXXMethodDecl *Method;
    BoundContract Bound;
    /// Whether its preconditions held on entry.
    Term Applies;
  };
  enum Edge : std::uint8_t { Entering, Returning, Throwing };

  std::vector<Crossing> crossings(const clang::FunctionDecl &F,
                                  llvm::ArrayRef<Operand> Arguments,
                                  std::optional<Pointer> This, Edge At);
  /// Proves the invariants at \p RequiredAt, or without it assumes them.
  void invariants(const Crossing &C, std::optional<Site> RequiredAt);
  void assumeOperands();
  void requireEndsAsPromised(const Inherited &Base);
  void inherit(const clang::CXXMethodDecl &Method);
  void markInitialized(const clang::CXXConstructorDecl &Constructor,
                       const Place &Object);

  Lowering &L;
  Program &Code;
  std::vector<Inherited> Overridden;
};

/// Whether a member function overrides one that has a contract, or is one that
/// could break an invariant of its class.
bool hasImplicitContract(acsl::Specifications &Specs,
                         const clang::FunctionDecl &F);
/// When the contract lets an exception out.
Term throwsWhen(Lowering &L, const BoundContract &Bound);
Pointer addressOf(Translator &Clause, const acsl::Expr &Place);
/// The containers that an `assigns` clause names as a whole.
std::vector<Modelled> containersOf(Lowering &L, const acsl::Locations &Clause,
                                   const Environment &Env);

} // namespace proviso::vcgen

#endif
