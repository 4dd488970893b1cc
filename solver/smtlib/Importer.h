// Copies terms into an arena of their own. The normal form orders operands by
// age; the copy makes them in an order that depends on their shape alone, so
// its handles forget the history of the original.

#ifndef PROVISO_SOLVER_SMTLIB_IMPORTER_H
#define PROVISO_SOLVER_SMTLIB_IMPORTER_H

#include "solver/terms/Store.h"

namespace proviso::solver::smtlib {

class Importer {
public:
  Importer(const Terms &Source, Terms &Target)
      : S(Source.store()), Target(Target) {}

  /// The copy of \p T. Its symbols bring their meanings along.
  Term copyOf(Term T);

private:
  Sort copyOf(Sort Of);
  Symbol copyOf(Symbol F);
  std::vector<Term> copiesOf(TermSpan List);
  Term build(Term T);
  /// The same for two terms that differ only by the ages of their atoms.
  std::uint64_t shapeOf(Term T);

  const Terms::Store &S;
  Terms &Target;
  llvm::DenseMap<Term, Term> Copies;
  llvm::DenseMap<Sort, Sort> Sorts;
  llvm::DenseMap<Symbol, Symbol> Symbols;
  llvm::DenseMap<Term, std::uint64_t> Shapes;
};

} // namespace proviso::solver::smtlib

#endif
