// A function's input: from a model to the C statements that build it.

#ifndef PROVISO_VCGEN_EXPLAIN_REPLAY_INPUT_H
#define PROVISO_VCGEN_EXPLAIN_REPLAY_INPUT_H

#include "vcgen/lower/Lowering.h"
#include "vcgen/prove/Prover.h"

namespace proviso::vcgen {

struct ConcreteInput {
  /// They make the objects that the arguments and the globals lead to.
  std::vector<std::string> Statements;
  /// The value of each scalar argument, and the address of any other.
  std::vector<std::string> Arguments;
  std::string This;
};

/// The state on entry, as terms. It outlives the lowering that it comes from.
class EntryState {
public:
  /// Right after \p L has lowered \p F.
  EntryState(Lowering &L, const clang::FunctionDecl &F);

  /// What makes an input easy to build.
  TermList wishes(const Prover &P, const Obligation &O);
  /// Throws a Refusal for an input that cannot be built.
  ConcreteInput read(Prover &Model, const Obligation &O);

private:
  class Builder;

  bool isUsed(const Place &Scalar);
  State memoryAt(const Prover &P, const Obligation &O);
  /// Whether every element of the pointer's object is 0.
  Term isBlank(const State &Memory, const Place &Target);

  const clang::FunctionDecl &Function;
  acsl::Specifications &Specs;
  Survey Found;
  Heap Cells;
  std::map<Plane, Term> Planes;
  std::vector<Operand> Arguments;
  std::optional<Pointer> This;
  std::vector<std::pair<const clang::ValueDecl *, Place>> Globals;
};

} // namespace proviso::vcgen

#endif
