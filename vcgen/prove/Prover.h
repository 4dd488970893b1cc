// One solver for many obligations of a unit. They come in the program's order,
// so the facts of one are mostly those of the last.

#ifndef PROVISO_VCGEN_PROVE_PROVER_H
#define PROVISO_VCGEN_PROVE_PROVER_H

#include "vcgen/ir/Passify.h"
#include "vcgen/ir/Task.h"

namespace proviso::vcgen {

class Prover {
public:
  /// \p Arena is the task's own or a copy. A result's support lists premises.
  Prover(solver::Terms &Arena, const Task &Unit, const Conditions &Known,
         solver::Settings Settings, bool WithLemmas = true);

  solver::Result prove(const Obligation &O);
  /// The same, with one more assumption. \p IfRefuted may read the model.
  solver::Result proveAssuming(const Obligation &O, Term Extra,
                               llvm::function_ref<void()> IfRefuted = nullptr);
  std::optional<Term> valueOf(Term T);
  Range boundsAt(const Obligation &O, Term T);

  /// The obligation as SMT-LIB, where `unsat` proves it.
  std::string scriptOf(const Obligation &O) const;
  Term wrap(solver::Term Id) const { return {Arena, Id}; }

  const Task &Unit;
  const Conditions &Known;

private:
  void moveTo(unsigned Fact);

  solver::Terms &Arena;
  solver::Solver Engine;
  /// The facts on the solver's stack, and where among them each level starts.
  std::vector<unsigned> Stack, Levels;
};

} // namespace proviso::vcgen

#endif
