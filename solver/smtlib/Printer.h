// Terms as text: a script for other solvers, and a line for people.

#ifndef PROVISO_SOLVER_SMTLIB_PRINTER_H
#define PROVISO_SOLVER_SMTLIB_PRINTER_H

#include "proviso/Terms.h"

#include <string>

namespace proviso::solver {

/// A self-contained SMT-LIB script that asks whether \p Assertions can hold
/// together, with the meaning of each symbol in them. The text does not depend
/// on what else the arena holds.
std::string toScript(const Terms &Arena, std::span<const Term> Assertions);

/// \p T in infix notation, cut short if it is very long.
std::string toString(const Terms &Arena, Term T);

} // namespace proviso::solver

#endif
