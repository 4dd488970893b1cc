// Clauses as assumptions and obligations, and the verified function's own side
// of its contract. lower/Calls.h has the caller's side.

#ifndef PROVISO_VCGEN_LOWER_CONTRACTS_H
#define PROVISO_VCGEN_LOWER_CONTRACTS_H

#include "vcgen/lower/Memory.h"

namespace proviso::vcgen {

/// A contract, with the arguments and the state on entry that it speaks of.
struct BoundContract {
  const acsl::Contract *Clauses = nullptr;
  LabelId Before = {};
  std::vector<Operand> Arguments = {};
  std::optional<Pointer> This = std::nullopt;
  /// It belongs to a statement, so it may name local variables.
  bool InBody = false;
  /// Null for a statement's contract.
  const clang::FunctionDecl *Function = nullptr;
  /// For a library's entry: what its callable yields for each element.
  Term Applied = {};
};

class Contracts {
public:
  explicit Contracts(Lowering &L) : L(L), Code(L.Code) {}

  Moment at(LabelId Label);
  /// For an annotation at the current point of the active function.
  Environment inBody();
  Environment before(const BoundContract &C);
  Environment after(const BoundContract &C, std::optional<Operand> Result);
  /// The value of a clause of \p C as the call begins.
  Term termBefore(const BoundContract &C, const acsl::Clause &Clause);

  /// How the failure of a clause is worded: Noun 'conjunct' Fails.
  struct Wording {
    ObligationKind Kind;
    std::string Noun, Holds = " holds", Fails = " can be false";
    /// Where to report it, if not at the clause, which then gets a note.
    std::optional<Site> At = std::nullopt;
    std::vector<Message> Notes = {};
    /// What to add about the parameter at a position, given its name.
    std::function<std::string(unsigned, const std::string &)> Explain = nullptr;
  };
  void require(const acsl::Clause &C, const Environment &Env, Term When,
               const Wording &Words);
  /// The clause where it may be assumed, and else true.
  Term assumption(const acsl::Clause &C, const Environment &Env, Term When);
  void assume(const acsl::Clause &C, const Environment &Env, Term When) {
    Code.assume(assumption(C, Env, When));
  }

  /// Whether the behavior's `assumes` held on entry.
  Term applies(const BoundContract &C, const acsl::Behavior &B);
  /// Whether a clause with `for a, b:` is in force.
  Term guardOf(const acsl::Clause &C);
  Frame assignsOf(const BoundContract &C);
  Frame freesOf(const BoundContract &C);
  void requirePreconditions(const BoundContract &C, const Wording &Words);
  void assumePreconditions(const BoundContract &C);
  void requirePostconditions(const BoundContract &C,
                             std::optional<Operand> Result, Site Return);

  /// The global invariants, and the type invariants of these operands.
  void
  dataInvariants(llvm::ArrayRef<std::pair<Operand, clang::QualType>> Values,
                 std::optional<Site> RequiredAt);

  /// Emits annotations that stand before a statement, and the statement.
  void around(llvm::ArrayRef<acsl::CodeAnnotation> Notes,
              llvm::function_ref<void()> Statement);

  void enterFunction();
  void leaveFunction(Site Return);
  /// The program ends here, as by `exit`.
  void exitProgram(Site Call);
  /// When the code at this point has to end.
  Term mustTerminate();

  /// The verified function's contract. Its Clauses may be null.
  BoundContract Own;

private:
  void requireBehaviorSets(const BoundContract &C);
  void statementContract(const acsl::Contract &C,
                         llvm::function_ref<void()> Statement);
  std::vector<std::pair<Operand, clang::QualType>> ownOperands() const;
  void assumeDistinctStructures();

  Lowering &L;
  Program &Code;
};

} // namespace proviso::vcgen

#endif
