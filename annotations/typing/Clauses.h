// Types clauses, and gathers them into contracts and loop annotations.

#ifndef PROVISO_ANNOTATIONS_TYPING_CLAUSES_H
#define PROVISO_ANNOTATIONS_TYPING_CLAUSES_H

#include "annotations/typing/Theory.h"

namespace proviso::acsl {

/// Types the clauses that stand in one place. Each function rejects a clause
/// that is malformed or uses what is.
class ClauseChecker {
public:
  ClauseChecker(Theory &Logic, const Scope &Names, const Setting &Rules)
      : Logic(Logic), Names(Names), Rules(Rules) {}

  /// Adds all of \p Items that are not declarations. Instead of rejecting one,
  /// it marks the contract Broken and goes on.
  void addToContract(Contract &Whole, llvm::ArrayRef<const Item *> Items);
  void addToLoop(LoopAnnotation &Loop, const Item &I);
  CodeAnnotation codeAnnotation(const Item &I);
  /// Rejects nothing: the result may be Broken.
  DataInvariant dataInvariant(const Item &I);

private:
  void addClause(Contract &Whole, unsigned &Current, const Item &I);
  Clause claim(const Item &I, const Setting &With, const Type &Wanted);
  void addLocations(std::optional<Locations> &Into, const Item &I,
                    const Setting &With);

  Theory &Logic;
  const Scope &Names;
  Setting Rules;
};

/// Rejects \p I if the parser found it malformed.
void requireParsed(const Item &I);
/// The index of the behavior \p Name, which must exist.
unsigned behaviorNamed(const Contract *Whole, const Token &Name);

} // namespace proviso::acsl

#endif
