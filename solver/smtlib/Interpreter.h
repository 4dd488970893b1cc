// Runs SMT-LIB 2.6 scripts.

#ifndef PROVISO_SOLVER_SMTLIB_INTERPRETER_H
#define PROVISO_SOLVER_SMTLIB_INTERPRETER_H

#include "proviso/Solver.h"

#include <iosfwd>

namespace proviso::solver {

/// The stack that the deepest term which a script may hold needs.
inline constexpr unsigned ScriptStackBytes = 192U << 20;

/// Answers the commands of \p Input on \p Output as they arrive, and says which
/// procedures did the work on \p Statistics, if given. Returns whether no
/// command was in error. Once an assertion or a declaration has been refused,
/// every check answers unknown.
bool runScript(std::istream &Input, std::ostream &Output,
               const Settings &Options, std::ostream *Statistics = nullptr);

} // namespace proviso::solver

#endif
