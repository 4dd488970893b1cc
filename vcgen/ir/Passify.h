// From a program to its obligations.
//
// The blocks are run once each, symbolically. Where paths meet, a variable
// becomes an if-then-else and the facts of each side become an implication, so
// the terms grow with the program and not with its paths (Flanagan and Saxe).

#ifndef PROVISO_VCGEN_IR_PASSIFY_H
#define PROVISO_VCGEN_IR_PASSIFY_H

#include "vcgen/ir/Program.h"

#include <array>
#include <memory>

namespace proviso::vcgen {

/// The value of each variable. Copies share the chunks that neither changed.
class Valuation {
public:
  static constexpr unsigned ChunkSize = 64;
  using Chunk = std::array<std::optional<solver::Term>, ChunkSize>;

  std::optional<solver::Term> get(unsigned Variable) const;
  void set(unsigned Variable, solver::Term Value);
  /// The variables on which the two differ.
  std::vector<unsigned> differences(const Valuation &Other) const;

  /// \p T with each variable replaced by its value, made in T's arena.
  /// The subterms \p From have the values \p To.
  Term evaluate(Term T, const Program &Code, llvm::ArrayRef<Term> From = {},
                llvm::ArrayRef<Term> To = {}) const;

private:
  std::vector<std::shared_ptr<Chunk>> Chunks;
};

/// A node of the tree of what is known: it holds along with its ancestors.
struct Fact {
  solver::Term Formula = solver::Term::True;
  unsigned Parent = 0, Depth = 0;
  /// The outcome of branches, as opposed to something assumed.
  bool IsDecision = false;
  /// Whether its parent has another child.
  bool HasSibling = false;
};

struct Obligation {
  unsigned CheckIndex;
  /// The newest fact that holds here. Fact 0 is the root, and says nothing.
  unsigned Known;
  /// The goal, and the assert's own term over the program's variables.
  solver::Term Goal, Written;
  BlockId Where;
  Valuation Values;
};

/// The value of a supposition, and the newest fact that holds before it.
struct Supposed {
  unsigned Index, Known;
  solver::Term Formula;
};

struct Conditions {
  std::vector<Fact> Facts;
  std::vector<Obligation> Obligations;
  std::vector<Supposed> Suppositions;
  /// The value of the condition that ends each block, if it has one.
  llvm::DenseMap<BlockId, solver::Term> Branches;
  /// The constants that stand in for something, and for what.
  llvm::DenseMap<solver::Term, const char *> Approximations;

  /// The facts from the root down to \p Newest, without the root.
  std::vector<unsigned> pathTo(unsigned Newest) const;
};

/// Given the index of a check, says whether to leave its asserts out.
using CheckFilter = llvm::function_ref<bool(unsigned)>;

/// \p Given assigns variables before the first block.
Conditions passify(const Program &Code, CheckFilter Skip = nullptr,
                   const Valuation &Given = {});

} // namespace proviso::vcgen

#endif
