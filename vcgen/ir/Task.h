// A lowered unit: all that proving it needs, with no more use for Clang.

#ifndef PROVISO_VCGEN_IR_TASK_H
#define PROVISO_VCGEN_IR_TASK_H

#include "proviso/Solver.h"
#include "vcgen/ir/Program.h"

namespace proviso::acsl {
struct Proposition;
} // namespace proviso::acsl

namespace proviso::vcgen {

/// Something that holds before any obligation of a unit.
struct Premise {
  solver::Term Formula;
  solver::Role Role;
  /// Null for what follows from a declaration, such as a `reads` clause.
  const acsl::Proposition *Source;
};

/// An annotation that a loop might have. Its checks name it in Check::Guess.
struct Guess {
  enum Kind : std::uint8_t { Invariant, Variant };
  Kind K;
  /// The variable that says whether it is in force.
  Term Enabled;
  /// The same for all the guesses of one cut of a loop, or of a recursion.
  unsigned Group;
  clang::SourceLocation Loop;
  /// In ACSL.
  std::string Text;
};

struct Task {
  solver::Terms Arena;
  Program Code{Arena};
  std::vector<Premise> Premises;
  std::vector<Guess> Guesses;
  std::vector<Assumption> Assumes;
  /// Whether some loop relies on its written invariants alone.
  bool HasUnguessedLoops = false;
  /// Whether some loop has no annotation at all.
  bool HasBareLoops = false;
};

} // namespace proviso::vcgen

#endif
