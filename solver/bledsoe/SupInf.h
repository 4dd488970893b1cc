// Bledsoe's SUP-INF method: symbolic bounds on a linear term, under a set of
// inequalities over the rationals. Each inequality is solved for each of its
// variables, which is his natural form.
//
// A bound is a minimum of linear forms, so it is kept as their list; the empty
// list is infinity. INF(J) is -SUP(-J), and INFF likewise, so only SUP and SUPP
// are written out. Variables range over the integers, not his naturals.

#ifndef PROVISO_SOLVER_BLEDSOE_SUPINF_H
#define PROVISO_SOLVER_BLEDSOE_SUPINF_H

#include "solver/bledsoe/Inequality.h"

namespace proviso::solver {

class SupInf {
public:
  /// When \p Steps run out, bounds only get wider.
  SupInf(const Terms::Store &S, Budget &Steps) : S(S), Steps(Steps) {}

  /// Takes \p L into account if it is an inequality or an equation.
  void assume(const Assumption &L);

  struct Bound {
    Integer Value;
    LabelList From;
  };
  /// The greatest integer that \p J can be, following chains of at most
  /// \p Depth inequalities.
  std::optional<Bound> supremum(const Linear &J, unsigned Depth);
  /// Looks for a variable whose interval holds no integer.
  std::optional<LabelList> contradiction();

private:
  /// Sum / Divisor, with a positive divisor.
  struct Form {
    Linear Sum;
    Integer Divisor = 1;
    LabelList From;
  };
  using Minimum = llvm::SmallVector<Form, 1>;
  struct Variable {
    /// The inequalities that bound it from below and from above.
    llvm::SmallVector<unsigned, 2> Bounds[2];
    bool Described = false;
  };

  void add(Inequality I);
  static void include(Minimum &Least, Form F);
  Minimum sup(const Form &J);
  Minimum supOfVariable(Term X, int Sign);
  std::optional<Form> supp(Term X, int Sign, Form Y);

  const Terms::Store &S;
  Budget &Steps;
  std::deque<Inequality> Inequalities;
  llvm::DenseMap<Term, Variable> Variables;
  TermList Order;
  /// Bledsoe's L: the variables that a bound may still mention.
  TermList Kept;
  unsigned Chain = 0, LongestChain = 0;
  /// Set when SUPP finds x <= x - c, where Bledsoe returns minus infinity.
  std::optional<LabelList> Absurd;
};

} // namespace proviso::solver

#endif
