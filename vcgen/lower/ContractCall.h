// A call that knows its callee by the contract alone. Without a contract, the
// callee may write everything that it can reach.

#ifndef PROVISO_VCGEN_LOWER_CONTRACTCALL_H
#define PROVISO_VCGEN_LOWER_CONTRACTCALL_H

#include "vcgen/lower/Calls.h"
#include "vcgen/lower/Contracts.h"
#include "vcgen/lower/Definedness.h"

namespace proviso::vcgen {

/// Whether one of those clauses, or a definition that it uses, has such a node.
bool uses(const acsl::Contract &C,
          std::vector<acsl::Clause> acsl::Behavior::*Clauses,
          acsl::ExprKind Kind);

class ContractCall {
public:
  /// Marks the state before the call. \p Clauses may be null.
  ContractCall(Lowering &L, const Invocation &Call,
               const acsl::Contract *Clauses);

  void requirePreconditions();
  /// The whole call, preconditions included.
  Value lower();

  const BoundContract &contract() const { return Bound; }

  void setApplied(Term Results) { Bound.Applied = Results; }

private:
  void requireInputsInitialized(const acsl::Expr &Requires);
  void requireTermination();
  void forgetWrites();
  void forgetHeap();
  std::optional<Operand> result();
  void maybeExit();
  void recordReads();
  std::vector<std::pair<Operand, clang::QualType>> operands() const;

  Lowering &L;
  Program &Code;
  const Invocation &Call;
  const clang::FunctionDecl &Callee;
  BoundContract Bound;
  Definedness Given;
};

} // namespace proviso::vcgen

#endif
