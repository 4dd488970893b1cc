// Predicates that are the least solution of a set of Horn clauses.

#ifndef PROVISO_SOLVER_BOYER_MOORE_INDUCTIVE_H
#define PROVISO_SOLVER_BOYER_MOORE_INDUCTIVE_H

#include "solver/terms/Store.h"

namespace proviso::solver {

class Definitions;

/// For all Variables, Premise implies Head.
struct Rule {
  Term Formula;
  TermList Variables;
  Term Premise, Head;
};

struct Inductive {
  TermList Formals;
  std::vector<Rule> Rules;
};

/// Nothing if the cases of \p F have no least solution that is known.
std::optional<Inductive> analyseInductive(Definitions &Logic, Symbol F);

/// Says that \p Atom holds only if one of the rules derives it.
Term inversionOf(Terms &Arena, const Inductive &Predicate, Term Atom);

/// There are \p Variables for which \p Patterns equal \p Values and \p Body
/// holds. A pattern that is a bare variable is solved on the spot. That is an
/// equivalence, but for an array with a range, whose range is then not claimed.
Term someMatch(Terms &Arena, TermSpan Variables, TermSpan Patterns,
               TermSpan Values, Term Body);

/// Opens the disjunctions and the universal quantifiers at the top of
/// \p Formula: it holds if for all \p Variables one of \p Literals does.
void openClause(Terms &Arena, Term Formula, TermList &Variables,
                TermList &Literals);

} // namespace proviso::solver

#endif
