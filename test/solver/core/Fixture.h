// An arena with a few symbols, and short names for making formulas.

#ifndef PROVISO_TEST_SOLVER_CORE_FIXTURE_H
#define PROVISO_TEST_SOLVER_CORE_FIXTURE_H

#include "proviso/Solver.h"
#include "solver/terms/Builder.h"

#include <gtest/gtest.h>

namespace proviso::solver {

class Fixture : private Terms, public Builder, public testing::Test {
protected:
  Fixture() : Builder(static_cast<Terms &>(*this)) {}
  using Builder::number;

  Term integer(const Range &Values = {}) {
    return terms().constant("x", Sort::Int, Values);
  }
  Term forall(const TermList &Variables, Term Body) {
    return terms().bind(Op::Forall, Variables, Body);
  }
  Term within(Term Low, Term T, Term End) {
    return both(le(Low, T), lt(T, End));
  }
  Term change(Term Array, Term Index, Term Value) {
    return terms().make(Op::Change, {Array, Index, Value});
  }
  Term call(Symbol F, const TermList &Arguments) {
    return terms().apply(F, Arguments);
  }

  Sort Row = terms().arraySort(Sort::Int, Sort::Int);
  Term Zero = number(0), One = number(1);
  Term X = integer(), Y = integer(), N = integer();
  Term A = terms().constant("a", Row);
  Term I = terms().variable("i", Sort::Int);
  Term J = terms().variable("j", Sort::Int);
};

} // namespace proviso::solver

#endif
