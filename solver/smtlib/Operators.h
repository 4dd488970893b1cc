// The functions that SMT-LIB's theories provide: their signatures, and the
// terms that they stand for.

#ifndef PROVISO_SOLVER_SMTLIB_OPERATORS_H
#define PROVISO_SOLVER_SMTLIB_OPERATORS_H

#include "solver/smtlib/Syntax.h"
#include "solver/smtlib/Types.h"

namespace proviso::solver::smtlib {

struct Operator;

/// Null if no supported theory has a function of this name.
const Operator *findOperator(llvm::StringRef Name);

/// Checks the sorts and applies \p Function, the head of \p Call.
std::optional<TypedTerm> applyOperator(const Operator &Function,
                                       const Expression &Call,
                                       llvm::ArrayRef<TypedTerm> Arguments,
                                       Terms &Arena, Types &Sorts,
                                       Fault &Error);

/// "unknown WHAT 'NAME'", or the unsupported theory that the name belongs to.
std::string complaintAbout(llvm::StringRef What, llvm::StringRef Name);

} // namespace proviso::solver::smtlib

#endif
