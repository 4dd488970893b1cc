// Cooper's procedure on whole formulas.

#ifndef PROVISO_SOLVER_COOPER_PRESBURGER_H
#define PROVISO_SOLVER_COOPER_PRESBURGER_H

#include "solver/search/Problem.h"
#include "solver/search/Theory.h"

namespace proviso::solver {

/// Whether \p Formula has only linear arithmetic over constants and variables.
bool isPresburger(const Terms::Store &S, Term Formula);

/// An equivalent of \p Formula without quantifiers. Its bound variables may
/// occur only in linear arithmetic; its closed terms may be anything.
std::optional<Term> withoutQuantifiers(Terms &Arena, Term Formula,
                                       Budget &Steps);

/// Decides a problem whose formulas all are Presburger's, by elimination alone.
Result decideByElimination(Problem &P);

/// Gives the search the quantifiers of pure arithmetic. Where the expansion is
/// large, it adds only the disjunct that each candidate violates.
std::unique_ptr<Theory> makeEliminationTheory();

} // namespace proviso::solver

#endif
