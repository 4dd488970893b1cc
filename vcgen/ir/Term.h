// The solver's terms, with operators, so that an encoding reads as a formula.

#ifndef PROVISO_VCGEN_IR_TERM_H
#define PROVISO_VCGEN_IR_TERM_H

#include "proviso/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

namespace llvm {
class APSInt;
} // namespace llvm

namespace proviso::vcgen {

using solver::Integer;
using solver::Op;
using solver::Range;
using solver::Sort;

/// A term and its arena. `==` compares handles; eq() makes an equation.
class Term {
public:
  Term() = default;
  Term(solver::Terms &Arena, solver::Term Id) : Arena(&Arena), Id(Id) {}

  explicit operator bool() const { return Arena != nullptr; }
  bool operator==(const Term &) const = default;

  solver::Term id() const { return Id; }
  solver::Terms &arena() const { return *Arena; }
  Op op() const { return Arena->opOf(Id); }
  Sort sort() const { return Arena->sortOf(Id); }
  Range range() const { return Arena->rangeOf(Id); }
  unsigned size() const { return Arena->operandsOf(Id).size(); }
  Term operand(unsigned I) const { return {*Arena, Arena->operandsOf(Id)[I]}; }
  bool isTrue() const { return Id == solver::Term::True; }
  bool isFalse() const { return Id == solver::Term::False; }
  bool isConstant() const { return op() == Op::Apply && size() == 0; }
  std::optional<Integer> number() const;

  /// Literals of the same arena.
  Term literal(const Integer &N) const { return {*Arena, Arena->number(N)}; }
  Term truth(bool B) const {
    return {*Arena, B ? solver::Term::True : solver::Term::False};
  }

  Term operator[](Term Index) const;

private:
  solver::Terms *Arena = nullptr;
  solver::Term Id = solver::Term::False;
};

using TermList = llvm::SmallVector<Term, 2>;

/// Makes the leaves of terms.
class Leaves {
public:
  explicit Leaves(solver::Terms &Arena) : Arena(&Arena) {}

  solver::Terms &arena() const { return *Arena; }
  Term number(const Integer &N) const { return {*Arena, Arena->number(N)}; }
  Term truth(bool B) const {
    return {*Arena, B ? solver::Term::True : solver::Term::False};
  }
  Term variable(std::string_view Name, Sort S = Sort::Int,
                const Range &Values = {}) const {
    return {*Arena, Arena->variable(Name, S, Values)};
  }
  Term apply(solver::Symbol F, llvm::ArrayRef<Term> Arguments) const;
  Term all(llvm::ArrayRef<Term> Conjuncts) const;
  Term any(llvm::ArrayRef<Term> Disjuncts) const;
  /// The array whose element at each index is Element(index).
  Term array(llvm::function_ref<Term(Term)> Element) const;

private:
  solver::Terms *Arena;
};

Term make(Op O, llvm::ArrayRef<Term> Operands);
std::vector<solver::Term> idsOf(llvm::ArrayRef<Term> List);
Integer toInteger(const llvm::APSInt &N);

inline Term operator+(Term A, Term B) { return make(Op::Add, {A, B}); }
inline Term operator-(Term A, Term B) { return make(Op::Sub, {A, B}); }
inline Term operator*(Term A, Term B) { return make(Op::Mul, {A, B}); }
inline Term operator<(Term A, Term B) { return make(Op::Lt, {A, B}); }
inline Term operator<=(Term A, Term B) { return make(Op::Le, {A, B}); }
inline Term operator>(Term A, Term B) { return B < A; }
inline Term operator>=(Term A, Term B) { return B <= A; }
inline Term operator&&(Term A, Term B) { return make(Op::And, {A, B}); }
inline Term operator||(Term A, Term B) { return make(Op::Or, {A, B}); }
inline Term negation(Term A) { return make(Op::Not, {A}); }
inline Term eq(Term A, Term B) { return make(Op::Eq, {A, B}); }
inline Term ne(Term A, Term B) { return negation(eq(A, B)); }
inline Term implies(Term A, Term B) { return make(Op::Implies, {A, B}); }
inline Term ite(Term C, Term A, Term B) { return make(Op::Ite, {C, A, B}); }
inline Term change(Term A, Term I, Term V) {
  return make(Op::Change, {A, I, V});
}

inline Term operator+(Term A, const Integer &B) { return A + A.literal(B); }
inline Term operator-(Term A, const Integer &B) { return A - A.literal(B); }
inline Term operator*(Term A, const Integer &B) { return A * A.literal(B); }
inline Term operator-(Term A) { return A.literal(0) - A; }
inline Term operator<(Term A, const Integer &B) { return A < A.literal(B); }
inline Term operator<=(Term A, const Integer &B) { return A <= A.literal(B); }
inline Term operator>(Term A, const Integer &B) { return A > A.literal(B); }
inline Term operator>=(Term A, const Integer &B) { return A >= A.literal(B); }
inline Term eq(Term A, const Integer &B) { return eq(A, A.literal(B)); }
inline Term ne(Term A, const Integer &B) { return negation(eq(A, B)); }

/// Division by a positive constant, rounding down, and its remainder.
Term floorDiv(Term A, const Integer &Divisor);
Term floorMod(Term A, const Integer &Divisor);

/// A condition as 0 or 1, and back.
Term asInteger(Term Condition);
Term isNonZero(Term Number);

Term within(Term Number, const Range &Bounds);
bool covers(const Range &Outer, const Range &Inner);

Term forall(llvm::ArrayRef<Term> Variables, Term Body);
Term exists(llvm::ArrayRef<Term> Variables, Term Body);
Term substitute(Term T, llvm::ArrayRef<Term> From, llvm::ArrayRef<Term> To);
/// The same for any subterms.
Term replaced(Term T, llvm::ArrayRef<Term> From, llvm::ArrayRef<Term> To);

/// Calls \p Visit once on each distinct subterm, parents first. It says whether
/// to go into the operands.
void walk(llvm::ArrayRef<Term> Roots, llvm::function_ref<bool(Term)> Visit);
bool mentions(Term T, llvm::function_ref<bool(Term)> Wanted);
/// The coefficient of \p X, if \p T is linear in it with no other occurrence.
std::optional<Integer> coefficientOf(Term T, Term X);

} // namespace proviso::vcgen

#endif
