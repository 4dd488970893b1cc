// Local variables, and what must happen when control leaves their blocks.

#ifndef PROVISO_VCGEN_LOWER_SCOPES_H
#define PROVISO_VCGEN_LOWER_SCOPES_H

#include "vcgen/lower/Lowering.h"

namespace proviso::vcgen {

class Scopes {
public:
  explicit Scopes(Lowering &L) : L(L) {}

  struct Cleanup {
    /// Emits what happens on each way out. May be null.
    std::function<void()> Leave;
    /// Emits what a jump past the declaration does. Null if none may.
    std::function<void()> Bypass = nullptr;
    /// Called once, when lowering is done with the scope. May be null.
    std::function<void()> Forget = nullptr;
  };
  using Stack = std::vector<std::shared_ptr<const Cleanup>>;

  /// Where a `break` or `continue` goes.
  struct Target {
    BlockId To = BlockId::None;
    unsigned Depth = 0;
    bool IsGhost = false;
  };

  /// A lexical scope. Lowering may be abandoned by a refusal at any point, so
  /// it is closed by a call and not by its destructor.
  class Block {
  public:
    explicit Block(Scopes &S) : S(S), Depth(S.depth()), Watched(S.L.Watched) {}
    void close();

  private:
    Scopes &S;
    unsigned Depth;
    const Watch *Watched;
  };

  unsigned depth() const { return Cleanups.size(); }
  const Stack &stack() const { return Cleanups; }
  void push(Cleanup C);
  /// Emits the clean-ups above \p Depth, innermost first, and keeps them.
  void unwindTo(unsigned Depth);
  /// Emits the way from a jump whose stack was \p From to the current scope.
  void arriveFrom(const Stack &From, Site Jump);
  Target targetHere(BlockId To) const { return {To, depth(), L.InGhost}; }
  void jumpTo(const Target &T, Site Jump);

  /// The place of a local variable or parameter of the active function.
  std::optional<Place> find(const clang::ValueDecl &D) const;
  void declare(const clang::VarDecl &V);
  void bind(const clang::ParmVarDecl &P, const Operand &Argument);
  /// Storage without a value, that lasts until the innermost scope ends.
  Place reserve(const clang::VarDecl &V, bool GetsValue);
  Place temporary(clang::QualType T);
  /// The size of an array whose length is variable.
  Term bytesOf(const clang::VariableArrayType &T) const;

private:
  Place reserveObject(const clang::VarDecl &V);
  void addCleanupCall(const clang::VarDecl &V, const Place &P);

  Lowering &L;
  Stack Cleanups;
  std::deque<Register> Registers;
  std::map<const clang::Expr *, Term> VariableSizes;
};

} // namespace proviso::vcgen

#endif
