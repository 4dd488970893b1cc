// Short names for Terms::make, so that a lemma reads like its formula.

#ifndef PROVISO_SOLVER_TERMS_BUILDER_H
#define PROVISO_SOLVER_TERMS_BUILDER_H

#include "solver/terms/Store.h"

namespace proviso::solver {

class Builder {
public:
  explicit Builder(Terms &Arena) : Arena(Arena) {}
  Terms &terms() const { return Arena; }
  Terms::Store &store() const { return Arena.store(); }

  Term number(const Integer &N) const { return Arena.number(N); }
  Term negate(Term A) const { return Arena.make(Op::Not, {A}); }
  Term both(Term A, Term B) const { return Arena.make(Op::And, {A, B}); }
  Term either(Term A, Term B) const { return Arena.make(Op::Or, {A, B}); }
  Term all(TermSpan Parts) const { return Arena.make(Op::And, Parts); }
  Term any(TermSpan Parts) const { return Arena.make(Op::Or, Parts); }
  Term implies(Term A, Term B) const { return either(negate(A), B); }
  Term ite(Term C, Term A, Term B) const {
    return Arena.make(Op::Ite, {C, A, B});
  }
  Term eq(Term A, Term B) const { return Arena.make(Op::Eq, {A, B}); }
  Term le(Term A, Term B) const { return Arena.make(Op::Le, {A, B}); }
  Term lt(Term A, Term B) const { return Arena.make(Op::Lt, {A, B}); }
  Term add(Term A, Term B) const { return Arena.make(Op::Add, {A, B}); }
  Term sub(Term A, Term B) const { return Arena.make(Op::Sub, {A, B}); }
  Term mul(Term A, Term B) const { return Arena.make(Op::Mul, {A, B}); }
  Term div(Term A, Term B) const { return Arena.make(Op::Div, {A, B}); }
  Term mod(Term A, Term B) const { return Arena.make(Op::Mod, {A, B}); }
  Term access(Term A, Term I) const { return Arena.make(Op::Access, {A, I}); }

private:
  Terms &Arena;
};

} // namespace proviso::solver

#endif
