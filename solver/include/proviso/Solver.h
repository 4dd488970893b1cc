// The public interface of Proviso's solver: make terms, add them, check, and
// read the model or the support. docs/solver.md is the manual.

#ifndef PROVISO_SOLVER_H
#define PROVISO_SOLVER_H

#include "proviso/Terms.h"

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace proviso::solver {

enum class Answer : std::uint8_t { Sat, Unsat, Unknown };

enum class Procedure : std::uint8_t {
  Shostak,
  SupInf,
  Cooper,
  BoyerMoore,
  Friedman
};

/// The name that users see: "shostak", "sup-inf", "boyer-moore", ...
const char *nameOf(Procedure P);

/// What a model owes to a formula.
enum class Role : std::uint8_t {
  /// The evaluator must find it true.
  Fact,
  /// It gives meaning to uninterpreted symbols, and is used only where they
  /// occur. A model must satisfy its instances on the applications it rests on.
  Axiom,
  /// It follows from the definitions and axioms, so a model owes it nothing.
  Lemma
};

struct Settings {
  /// Multiplies the step budget of each check. 0 lifts the budget.
  unsigned Effort = 1;
  /// Puts one procedure in charge; outside its fragment the answer is Unknown.
  std::optional<Procedure> Only;
  /// Whether to try induction on what the search leaves open.
  bool Induction = true;
  /// Whether a satisfiable check must be answered with a model. Without it the
  /// solver answers Unknown as soon as it sees no way to a refutation.
  bool Models = true;
  /// If not 0, the step budget of each check, whatever the effort.
  std::uint64_t Steps = 0;
};

struct Result {
  Answer Verdict = Answer::Unknown;
  /// After Unsat: the labels of the formulas that the refutation used.
  std::vector<unsigned> Support;
  std::vector<Procedure> Procedures;
  std::uint64_t Steps = 0;
  /// After Unknown: what ran out, or what lies outside every fragment.
  std::string Reason;
};

/// A stack of formulas. Equal calls give equal results on every machine.
class Solver {
public:
  explicit Solver(Terms &Arena, Settings Options = {});
  ~Solver();
  Solver(const Solver &) = delete;
  Solver &operator=(const Solver &) = delete;

  void add(Term Formula, Role R = Role::Fact,
           std::optional<unsigned> Label = std::nullopt);
  void push();
  void pop(unsigned Levels = 1);

  /// Is the stack satisfiable? Sat means that the evaluator confirmed a model.
  Result check();
  /// Is the stack satisfiable with \p Goal false? Unsat proves the goal, which
  /// steers slicing, instantiation and induction.
  Result prove(Term Goal);

  /// After Sat, until the stack changes: the value of a closed term, as a term
  /// made of literals. Nothing if the evaluator cannot tell.
  std::optional<Term> valueOf(Term T);
  /// Bounds on an integer term that follow from the stack, by SUP-INF.
  Range boundsOf(Term T);

private:
  class State;
  std::unique_ptr<State> Self;
};

} // namespace proviso::solver

#endif
