// An interpretation of the symbols: finite tables, and a default elsewhere.

#ifndef PROVISO_SOLVER_MODEL_MODEL_H
#define PROVISO_SOLVER_MODEL_MODEL_H

#include "solver/model/Value.h"
#include "solver/terms/Store.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::solver {

class Model {
public:
  using Table = std::map<std::vector<Value>, Value>;

  explicit Model(Terms &Arena) : Arena(&Arena) {}

  /// Of the head of \p T: a symbol, or an operator that is partial.
  Table &tableOf(Term T);
  /// What the head of \p T yields outside its table. Nothing if axioms or a
  /// specification would have to be consulted.
  std::optional<Value> defaultFor(Term T);
  Value defaultOf(Sort S, const Range &Values) const;
  /// Whether the integers in \p V lie within \p Values.
  bool fits(const Value &V, Sort S, const Range &Values) const;

  /// The number of members of a sort, if it is finite.
  std::optional<unsigned> sizeOf(Sort S) const;
  /// Where an array keeps the element for \p Index.
  Integer keyOf(const Value &Index, Sort S);
  /// \p Array with nothing of note at keys that are no index.
  Value trimmed(Value Array, Sort S) const;

  /// \p V as a term of literals. A member of a declared sort is a constant of
  /// its own, or with \p Numbered its position.
  Term termOf(const Value &V, Sort S, bool Numbered = false);

  llvm::DenseMap<Sort, unsigned> Sizes;
  /// The symbols that axioms speak of.
  llvm::DenseSet<Symbol> Axiomatized;

private:
  Term termOfArray(const Value &V, Sort S, bool Numbered);

  Terms *Arena;
  std::map<std::uint64_t, Table> Tables;
  /// The arrays and sequences that have served as indices, by key.
  std::map<Sort, std::vector<Value>> Indices;
  std::map<std::pair<Sort, Integer>, Term> Members;
};

} // namespace proviso::solver

#endif
