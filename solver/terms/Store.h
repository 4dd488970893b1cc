// The representation of terms, and the normal form that Terms::make keeps.
//
// Never stored: Implies (an Or), Lt (a Le), Sub (an Add), Exists (Not Forall
// Not), and Min, Max and Abs (an Ite, as in Shostak's section 6).
//
//   sum      Add(m1, ..., mn [, Number]), ordered by atom. A monomial is an
//            atom or Mul(Number, atom), and may also stand alone.
//   atom     Any other integer term. Mul(f1, ..., fn) without a Number is a
//            product of ordered factors; only in a huge one is a factor a sum.
//   Le       Le(s, Number), where s has no constant, coprime coefficients and
//            a positive first one. So x >= 1 is Not(Le(x, 0)).
//   Eq       Of integers: Eq(atom, atom), or else Eq(s, Number) as for Le.
//            Of Booleans, it is "if and only if".
//   And, Or  Two or more ordered operands; small nested ones are flattened.
//   Ite      Its condition is no Not.
//   Div, Mod A numeric divisor is above 1, or 0, which leaves the value open.
//   Access   Skips each Change at an evidently different index, and applies a
//            Lambda unless that is very deep.
//   binders  Their variables are renamed to canonical ones, so formulas that
//            differ only in bound names are one term. Read them from the
//            operands. An inner binder may shadow an outer one.
//
// Sequence operators are stored as given, but for Length of Empty and of Unit.

#ifndef PROVISO_SOLVER_TERMS_STORE_H
#define PROVISO_SOLVER_TERMS_STORE_H

#include "proviso/Terms.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/Support/Allocator.h"

#include <deque>
#include <map>
#include <string>
#include <unordered_map>

namespace proviso::solver {

using TermList = llvm::SmallVector<Term, 4>;
using TermSpan = std::span<const Term>;

/// Handles count from 0 in the order of their making, operands first.
template <typename Handle> constexpr std::uint32_t indexOf(Handle H) {
  return static_cast<std::uint32_t>(H);
}

struct IntegerHash {
  std::size_t operator()(const Integer &N) const { return N.hash(); }
};

enum class SortKind : std::uint8_t { Bool, Int, Array, Sequence, Declared };

struct SortInfo {
  SortKind Kind;
  Sort Index = Sort::Int;   ///< Of an array.
  Sort Element = Sort::Int; ///< Of an array or a sequence.
  std::string Name;         ///< Of a declared sort.
};

enum class Meaning : std::uint8_t {
  Uninterpreted,
  Variable,
  Defined,   ///< F(Formals) = Body
  Specified, ///< Body holds of F(Formals)
  Inductive  ///< By Cases
};

struct SymbolInfo {
  std::string Name;
  std::vector<Sort> Parameters;
  Sort Result;
  Range Values;
  Meaning Kind = Meaning::Uninterpreted;
  /// Variables or constants. Body speaks only of arguments in their ranges.
  std::vector<Term> Formals;
  Term Body = Term::True;
  std::vector<Term> Cases;
};

/// What occurs somewhere in a term, not counting the bodies of definitions.
enum Feature : std::uint8_t {
  HasQuantifier = 1,
  HasLambda = 2,
  HasFunction = 4, ///< An Apply with arguments.
  HasArray = 8,
  HasSequence = 16,
  HasNonlinear = 32, ///< A product, a bit operation, Pow2, or an odd divisor.
  HasIte = 64,
  HasDeclaredSort = 128
};

class Terms::Store {
public:
  Store();
  Store(const Store &Other);

  const SortInfo &info(Sort S) const { return Sorts[indexOf(S)]; }
  const SymbolInfo &info(Symbol F) const { return Symbols[indexOf(F)]; }
  SymbolInfo &info(Symbol F) { return Symbols[indexOf(F)]; }
  std::size_t termCount() const { return Nodes.size(); }
  std::size_t symbolCount() const { return Symbols.size(); }
  /// Making a term beyond it throws TooLarge.
  std::size_t MostTerms = SIZE_MAX;

  Op op(Term T) const { return node(T).Operator; }
  Sort sort(Term T) const { return node(T).Type; }
  SortKind kind(Term T) const { return info(sort(T)).Kind; }
  TermSpan operands(Term T) const { return {node(T).Operands, node(T).Count}; }
  Term operand(Term T, unsigned I) const { return node(T).Operands[I]; }
  bool isNumber(Term T) const { return op(T) == Op::Number; }
  const Integer &value(Term Number) const {
    return Numbers[node(Number).Payload];
  }
  Symbol symbol(Term T) const { return Symbol(node(T).Payload); }
  const Range &range(Term T) const { return Ranges[node(T).Bounds]; }
  /// Whether \p T has any of \p Features.
  bool has(Term T, unsigned Features) const {
    return node(T).Features & Features;
  }
  /// The longest path from \p T to a leaf.
  unsigned depth(Term T) const { return node(T).Depth; }

  /// In the order of their handles.
  TermSpan freeVariables(Term T) const { return Lists[node(T).Free]; }
  bool isClosed(Term T) const { return node(T).Free == 0; }
  bool isBinder(Term T) const {
    return op(T) == Op::Forall || op(T) == Op::Lambda;
  }
  TermSpan boundVariables(Term Binder) const {
    return operands(Binder).first(node(Binder).Count - 1);
  }
  Term body(Term Binder) const { return operands(Binder).back(); }
  const std::vector<std::vector<Term>> &triggers(Term Binder) const {
    return TriggerSets[node(Binder).Payload];
  }

  // What follows makes things as given. Terms is the way to the normal form.
  Sort internSort(const SortInfo &Info);
  Symbol addSymbol(SymbolInfo Info);
  Term internNumber(const Integer &Value);
  Term intern(Op O, Sort S, TermSpan Operands, std::uint32_t Payload = 0);
  /// The payload of a binder with these triggers.
  std::uint32_t internTriggers(const std::vector<std::vector<Term>> &Triggers);
  /// The variable at \p Position among those with the sort and range of
  /// \p Like.
  Term canonicalVariable(Term Like, unsigned Position);
  /// The first position that no binder with free variables in \p T has taken.
  unsigned height(Term T) const { return node(T).Height; }

private:
  struct Node {
    const Term *Operands;
    std::uint32_t Count;
    /// The number, the symbol, or the triggers.
    std::uint32_t Payload;
    std::uint32_t Hash, Free, Bounds, Depth;
    Sort Type;
    std::uint16_t Height;
    Op Operator;
    std::uint8_t Features;
  };

  const Node &node(Term T) const { return Nodes[indexOf(T)]; }
  const Term *copyOf(TermSpan Operands);
  std::uint32_t internList(TermSpan List);
  std::uint32_t freeVariablesOfNew(Term T);
  std::uint8_t featuresOfNew(Term T) const;
  void describeNew(Term T);
  void growTable();

  std::vector<Node> Nodes;
  /// Open addressing; holds a term's index plus one.
  std::vector<std::uint32_t> Table;
  llvm::BumpPtrAllocator Memory;
  std::deque<SortInfo> Sorts;
  std::deque<SymbolInfo> Symbols;
  std::deque<Integer> Numbers;
  std::unordered_map<Integer, Term, IntegerHash> NumberTerms;
  std::deque<Range> Ranges;
  std::vector<TermSpan> Lists;
  std::map<TermList, std::uint32_t> ListIndex;
  std::deque<std::vector<std::vector<Term>>> TriggerSets;
  std::map<std::vector<std::vector<Term>>, std::uint32_t> TriggerIndex;
  /// By position.
  std::vector<TermList> CanonicalVariables;
};

} // namespace proviso::solver

#endif
