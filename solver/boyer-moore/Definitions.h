// What the solver has worked out about the user's functions and predicates.

#ifndef PROVISO_SOLVER_BOYER_MOORE_DEFINITIONS_H
#define PROVISO_SOLVER_BOYER_MOORE_DEFINITIONS_H

#include "solver/boyer-moore/Inductive.h"
#include "solver/boyer-moore/Recursion.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::solver {

/// Analyses each symbol once, when first asked.
class Definitions {
public:
  explicit Definitions(Terms &Arena) : Arena(Arena), S(Arena.store()) {}

  Terms &terms() const { return Arena; }
  /// Whether the meaning of \p F mentions \p G, directly or not.
  bool dependsOn(Symbol F, Symbol G);
  /// Whether \p T applies \p F, or a symbol that depends on it.
  bool leadsTo(Term T, Symbol F);
  /// Whether \p F is defined, and in terms of itself.
  bool isRecursive(Symbol F);
  /// Whether \p T applies a recursive function.
  bool isRecursiveCall(Term T);
  /// Whether \p F is recursive or inductive, or depends on such a symbol.
  bool needsInduction(Symbol F);

  /// Of a defined or a specified symbol.
  const Definition &definitionOf(Symbol F);
  const Recursion &recursionOf(Symbol F);
  /// Null unless the cases of \p F are Horn clauses that use it positively.
  const Inductive *inductiveOf(Symbol F);

  /// The body for \p Call, if that applies a definition without recursion to
  /// arguments that evidently lie in its ranges.
  std::optional<Term> expansionOf(Term Call);
  /// \p T with all such calls expanded.
  Term expanded(Term T);
  /// The one symbol for the length of the walk that \p Key describes.
  Symbol stepCounterFor(Term Key, TermSpan Formals);

private:
  const std::vector<Symbol> &dependenciesOf(Symbol F);

  Terms &Arena;
  const Terms::Store &S;
  std::map<Symbol, std::vector<Symbol>> Dependencies;
  std::map<Symbol, Definition> Bodies;
  std::map<Symbol, Recursion> Recursions;
  std::map<Symbol, std::optional<Inductive>> Inductives;
  llvm::DenseMap<Term, Symbol> StepCounters;
  llvm::DenseMap<Term, Term> Expansions;
};

/// Implies that \p Arguments lie in the ranges of \p Formals.
Term withinRanges(Terms &Arena, TermSpan Formals, TermSpan Arguments);
/// A new variable, or a new constant, with the sort and the range of \p Like.
Term variableLike(Terms &Arena, Term Like);
Term constantLike(Terms &Arena, Term Like);

} // namespace proviso::solver

#endif
