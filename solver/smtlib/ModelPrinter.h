// The values of a model, in the sorts that the script declared.

#ifndef PROVISO_SOLVER_SMTLIB_MODELPRINTER_H
#define PROVISO_SOLVER_SMTLIB_MODELPRINTER_H

#include "proviso/Solver.h"
#include "solver/smtlib/Elaborator.h"
#include "solver/terms/Store.h"

namespace proviso::solver::smtlib {

class ModelPrinter {
public:
  ModelPrinter(Terms &Arena, Solver &Engine, TermSpan Assertions)
      : S(Arena.store()), Engine(Engine), Assertions(Assertions) {}

  std::optional<std::string> value(const TypedTerm &T);
  /// The define-fun for a declared symbol. A function's table lists the closed
  /// applications in the assertions.
  std::optional<std::string> definition(llvm::StringRef Name,
                                        const Function &F);

private:
  std::string literal(Term Value, const Type &Of) const;
  std::string sequence(Term Value, const Type &Of) const;

  const Terms::Store &S;
  Solver &Engine;
  TermSpan Assertions;
};

} // namespace proviso::solver::smtlib

#endif
