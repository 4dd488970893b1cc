// Congruence closure that can be undone, with Nieuwenhuis and Oliveras's proof
// forest for explanations. It finds at once the violations of substitutivity
// that follow from asserted equations; Substitutivity.h finds those that only
// arithmetic brings about.

#ifndef PROVISO_SOLVER_SHOSTAK_CONGRUENCE_H
#define PROVISO_SOLVER_SHOSTAK_CONGRUENCE_H

#include "solver/search/Cdcl.h"
#include "solver/terms/Store.h"

#include <functional>

namespace proviso::solver {

/// Equal for two applications just if they apply the same function.
inline std::uint64_t headOf(const Terms::Store &S, Term T) {
  std::uint64_t Name = S.op(T) == Op::Apply ? indexOf(S.symbol(T))
                                            : indexOf(S.sort(S.operand(T, 0)));
  return Name << 32 | S.operands(T).size() << 8 | unsigned(S.op(T));
}

/// Folds \p Part into a hash that is never one of DenseMap's reserved keys.
inline std::uint64_t mix(std::uint64_t Hash, std::uint64_t Part) {
  Hash = (Hash ^ Hash >> 31) * 0x9E3779B97F4A7C15ULL + Part;
  return (Hash ^ Hash >> 29) * 0xBF58476D1CE4E5B9ULL >> 1;
}

class Closure final : public Propagator {
public:
  using NodeId = std::uint32_t;
  /// Told of two integer applications that have become congruent.
  using Listener = std::function<void(Term, Term)>;

  Closure(const Terms::Store &S, Cdcl &Sat, Listener OnIntegers);

  std::optional<NodeId> find(Term T) const;
  /// Only at level 0.
  NodeId addNode(Term T, llvm::ArrayRef<NodeId> Arguments = {});
  /// Makes \p L hold just if the two are equal.
  void addAtom(NodeId A, NodeId B, Lit L);

  Term representativeOf(Term T) const;
  /// Whether no other term is known to equal \p T.
  bool isAlone(Term T) const;

  void openScope();
  void closeScope();

  void assign(Lit L) override;
  void settle(Budget &Steps) override;
  void explain(std::uint32_t Hint, Lits &Premises) override;
  void mark() override;
  void undo(unsigned Count) override;

private:
  static constexpr NodeId NoNode = UINT32_MAX;
  /// Why two nodes are equal: a literal, or else their arguments.
  using Reason = std::optional<Lit>;

  struct Node {
    Term T;
    NodeId Root, Next;
    std::uint32_t Size = 1;
    NodeId ProofParent = NoNode;
    Reason ProofReason;
    std::uint64_t OnPath = 0, Explained = 0;
    llvm::SmallVector<NodeId, 2> Arguments, Parents, Atoms;
  };
  struct Equation {
    NodeId A, B;
    Reason Why;
  };
  struct Merge {
    NodeId Absorbed, A, B;
  };
  struct Extent {
    std::size_t First, Second;
  };

  bool areCongruent(NodeId A, NodeId B) const;
  void lookUp(NodeId Application);
  void merge(Equation E);
  void mergePending();
  void makeProofRoot(NodeId N);
  NodeId commonAncestor(NodeId A, NodeId B);

  const Terms::Store &S;
  Cdcl &Sat;
  unsigned Id;
  Listener OnIntegers;

  std::vector<Node> Nodes;
  llvm::DenseMap<Term, NodeId> NodeOf;
  std::vector<Equation> Atoms, Pending;
  std::vector<llvm::SmallVector<std::uint32_t, 2>> AtomsOfVariable;
  /// By the hash of a head and the roots of the arguments. An entry whose
  /// arguments have new roots stays, for when the merge is undone.
  llvm::DenseMap<std::uint64_t, NodeId> Signatures;
  std::vector<std::uint64_t> Inserted;
  std::vector<Merge> Merges;
  std::vector<std::pair<Term, Term>> CongruentIntegers;
  /// The sizes of Merges and Inserted; of Nodes and Atoms.
  std::vector<Extent> Marks, Scopes;
  std::uint64_t Clock = 0, Work = 0;
};

} // namespace proviso::solver

#endif
