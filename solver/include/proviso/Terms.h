// Sorts, symbols and terms: immutable, interned, and simplified as they are
// made, so that equal handles mean equal terms.

#ifndef PROVISO_TERMS_H
#define PROVISO_TERMS_H

#include "proviso/Integer.h"

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace proviso::solver {

enum class Sort : std::uint32_t { Bool, Int };
enum class Symbol : std::uint32_t {};
enum class Term : std::uint32_t { False, True };

/// Inclusive bounds; a missing one is infinite.
struct Range {
  std::optional<Integer> Low, High;
};

// clang-format off
enum class Op : std::uint8_t {
  Boolean, Number, Variable, Apply,       // A constant is an Apply to nothing.
  Not, And, Or, Implies, Ite, Eq, Le, Lt,
  Add, Sub, Mul, Min, Max, Abs,
  Div, Mod,                               // Euclidean, as in SMT-LIB.
  BitAnd, BitOr, BitXor,                  // Two's complement of unbounded width.
  Pow2,                                   // 1 for a negative exponent.
  Access, Change,                         // (array, index [, value])
  Forall, Exists, Lambda,                 // (variables..., body)
  Empty, Unit, Concat, Length, Nth, Sorted,
  Extract,                                // (sequence, start, length)
  Update,                                 // (sequence, index, element)
  View                                    // (array, start, length)
};
// clang-format on

/// Thrown in place of a term that would pass a limit. The arena stays usable.
struct TooLarge {
  const char *What;
};

/// The arena. A copy keeps every handle and shares nothing with the original.
class Terms {
public:
  Terms();
  Terms(const Terms &Other);
  Terms &operator=(const Terms &) = delete;
  ~Terms();

  /// Allows so many more terms.
  void limit(std::size_t More);

  Sort arraySort(Sort Index, Sort Element);
  Sort sequenceSort(Sort Element);
  Sort declareSort(std::string_view Name);

  /// A new symbol; names need not differ. \p Values bounds every integer that
  /// it yields, the elements of nested arrays and sequences included.
  Symbol declare(std::string_view Name, std::span<const Sort> Parameters,
                 Sort Result, const Range &Values = {});
  Term constant(std::string_view Name, Sort S, const Range &Values = {});
  /// A new variable to bind. It ranges over what lies within \p Values.
  Term variable(std::string_view Name, Sort S, const Range &Values = {});

  /// F(Parameters) = Body, wherever the recursion is known to end.
  void define(Symbol F, std::span<const Term> Parameters, Term Body);
  /// \p Property, which mentions F(Parameters), holds of every application.
  void specify(Symbol F, std::span<const Term> Parameters, Term Property);
  /// F is the least predicate that satisfies the closed Horn clauses \p Cases.
  void defineInductive(Symbol F, std::span<const Term> Cases);

  Term number(const Integer &Value);
  Term empty(Sort Element);
  Term apply(Symbol F, std::span<const Term> Arguments);
  Term make(Op O, std::span<const Term> Operands);
  Term make(Op O, std::initializer_list<Term> Operands) {
    return make(O, std::span(Operands.begin(), Operands.size()));
  }
  /// Forall, Exists, or a Lambda of one variable, which is an array.
  Term bind(Op Binder, std::span<const Term> Variables, Term Body,
            std::span<const std::vector<Term>> Triggers = {});
  /// Replaces constants or free variables, all at once.
  Term substitute(Term T, std::span<const Term> From, std::span<const Term> To);

  Op opOf(Term T) const;
  Sort sortOf(Term T) const;
  /// Stays valid as long as the arena.
  std::span<const Term> operandsOf(Term T) const;
  const Integer &valueOf(Term Number) const;
  Symbol symbolOf(Term ApplyOrVariable) const;
  std::string_view nameOf(Symbol F) const;
  /// Bounds on the integers that \p T yields, evident from its form alone.
  Range rangeOf(Term T) const;
  /// \p T with other operands, simplified again; binders keep their triggers.
  Term withOperands(Term T, std::span<const Term> Operands);

  class Store;
  /// The representation, for the solver's own code.
  Store &store() const { return *Self; }

private:
  std::unique_ptr<Store> Self;
};

} // namespace proviso::solver

#endif
