// Where lowering turns to for what C does not have. It only hands each case to
// the part of this folder that knows it.

#ifndef PROVISO_VCGEN_CXX_CXXLOWERING_H
#define PROVISO_VCGEN_CXX_CXXLOWERING_H

#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"

#include "llvm/Support/SaveAndRestore.h"

namespace proviso::vcgen {

class Bindings;
class Buffers;
class ClassContracts;
class Exceptions;
class LoopFrame;
class Methods;
class Objects;

class CxxLowering {
public:
  explicit CxxLowering(Lowering &L);
  ~CxxLowering();

  // The nodes that lower/ does not know. Each refuses what it does not either.
  Value value(const clang::Expr *E);
  Place place(const clang::Expr *E);
  void initialize(const Place &Target, const clang::Expr *Init);
  void lower(const clang::Stmt &S);

  // These say whether they have dealt with it.
  bool declare(const clang::VarDecl &V);
  bool bind(const clang::ParmVarDecl &P, const Operand &Argument);
  std::optional<Value> invoke(const Invocation &Call);
  /// A temporary has got its value, so it must be destroyed.
  void constructed(const Place &Temporary, Site Where);

  /// For the verified function: once its scalar parameters exist, before its
  /// preconditions are assumed, after they are, and after its postconditions
  /// are proved.
  void declareThis();
  void enterFunction();
  void extendFrame();
  void leaveFunction(std::optional<Operand> Result, Site Return);
  Place objectOfThis() const;
  /// For any active function, once its parameters are bound.
  void enterBody();

  /// For a call by contract: the object that a constructor fills, and what
  /// comes between the callee's writes and its postconditions.
  std::optional<Place> constructedBy(const Invocation &Call);
  void maybeThrow(const Invocation &Call, const BoundContract &Bound);
  /// As in Owners.h.
  bool exchangesOwners(const Invocation &Call);
  std::vector<Region> objectsGivenUp(const BoundContract &Bound,
                                     const acsl::Behavior &B);
  /// At the head of a loop, once the cells that it writes are forgotten.
  void forgetInLoop(const LoopFrame &Frame, LabelId Entry);

  /// While it lives, the place is what default member initialisers call `this`.
  struct Initializing : llvm::SaveAndRestore<std::optional<Pointer>> {
    Initializing(CxxLowering &Owner, const Place &Whole)
        : SaveAndRestore(Owner.Filling, Whole.At) {}
  };

  std::unique_ptr<Objects> Lives;
  std::unique_ptr<Bindings> Names;
  std::unique_ptr<Methods> Members;
  std::unique_ptr<Exceptions> Throws;
  std::unique_ptr<Buffers> Storage;
  std::unique_ptr<ClassContracts> Classes;

private:
  template <typename Work>
  auto fullExpression(const clang::Expr *E, Work Inner);
  void compareThreeWays(const Place &Target, const clang::BinaryOperator &E);

  Lowering &L;
  bool IsCxx;
  std::optional<Pointer> Filling;
};

/// The object that a member function works on.
Place receiverOf(const clang::FunctionDecl &Method, Pointer This);

} // namespace proviso::vcgen

#endif
