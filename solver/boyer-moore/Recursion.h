// Where a recursion is known to end. Boyer and Moore admit a definition only
// with a measure that falls; a definition here is always admitted, but says
// nothing about the arguments on which it may run for ever.

#ifndef PROVISO_SOLVER_BOYER_MOORE_RECURSION_H
#define PROVISO_SOLVER_BOYER_MOORE_RECURSION_H

#include "solver/terms/Store.h"

namespace proviso::solver {

class Definitions;

struct Definition {
  /// Variables.
  TermList Formals;
  Term Body = Term::True;
};

/// A recursion with one call, which adds a constant to each argument. For
///   len(a, i) = a[i] == 0 ? 0 : 1 + len(a, i + 1)
/// the strides are 0 and 1, Continues is a[i] != 0, and Total is Steps.
struct Walk {
  std::vector<Integer> Strides;
  /// Where this is false the value does not depend on the call.
  Term Continues;
  /// The body with the variable Rest in place of the call.
  Term Step, Rest;
  /// How many calls come before Continues is false; -1 if it never is. Present
  /// if no measure tells that much.
  std::optional<Term> Steps;
  /// The value in terms of Steps, without recursion.
  std::optional<Term> Total;
  /// If each step wraps around: what Total is to be taken modulo, unless the
  /// walk stops at once.
  std::optional<Integer> Modulus;

  /// \p Arguments after \p Count calls.
  TermList advanced(Terms &Arena, TermSpan Arguments, Term Count) const;
};

/// Its terms speak of Formals, and only of arguments in their ranges.
struct Recursion : Definition {
  /// The applications of the function to which its body leads.
  TermList Calls;
  /// Where the defining equation holds.
  Term Guard = Term::False;
  /// The same without a quantifier, in terms of the steps of Path.
  Term Ends = Term::False;
  /// The part of Guard that needs no search for a terminator.
  Term Evident = Term::False;
  /// Where Evident holds and a call is made, it is not negative and falls.
  std::optional<Term> Measure;
  std::optional<Walk> Path;
};

Recursion analyseRecursion(Definitions &Logic, Symbol F);

} // namespace proviso::solver

#endif
