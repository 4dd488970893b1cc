// Walks over the graph of a term that keep their own stack, since a program's
// states nest as deep as the program is long.

#ifndef PROVISO_SOLVER_TERMS_TRAVERSAL_H
#define PROVISO_SOLVER_TERMS_TRAVERSAL_H

#include "solver/terms/Store.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

/// Calls \p Enter once on each subterm, parents first. It says whether to go
/// on to the operands.
template <typename Visitor>
void forEachSubterm(const Terms::Store &S, TermSpan Roots, Visitor Enter) {
  llvm::SmallDenseSet<Term, 32> Seen;
  llvm::SmallVector<Term, 32> Pending(Roots.rbegin(), Roots.rend());
  while (!Pending.empty()) {
    Term T = Pending.pop_back_val();
    if (Seen.insert(T).second && Enter(T))
      Pending.append(S.operands(T).rbegin(), S.operands(T).rend());
  }
}

template <typename Visitor>
void forEachSubterm(const Terms::Store &S, Term Root, Visitor Enter) {
  forEachSubterm(S, TermSpan(&Root, 1), Enter);
}

/// Rewrites \p Root from the leaves up, and remembers results in \p Done.
/// \p Shortcut may give a term's result without a look at its operands;
/// otherwise \p Rebuild gets the term and its rewritten operands.
template <typename Map, typename Before, typename After>
Term rewrite(const Terms::Store &S, Term Root, Map &Done, Before Shortcut,
             After Rebuild) {
  struct Frame {
    Term T;
    unsigned Next;
  };
  llvm::SmallVector<Frame, 16> Frames;
  llvm::SmallVector<Term, 32> Results;
  auto Open = [&](Term T) {
    if (auto Found = Done.find(T); Found != Done.end())
      Results.push_back(Found->second);
    else if (std::optional<Term> Result = Shortcut(T))
      Results.push_back(*Result);
    else
      Frames.push_back({T, 0});
  };
  Open(Root);
  while (!Frames.empty()) {
    auto [T, Next] = Frames.back();
    if (Next < S.operands(T).size()) {
      ++Frames.back().Next;
      Open(S.operand(T, Next));
      continue;
    }
    Term Result = Rebuild(T, TermSpan(Results).last(Next));
    Results.pop_back_n(Next);
    Results.push_back(Result);
    Done[T] = Result;
    Frames.pop_back();
  }
  return Results.back();
}

} // namespace proviso::solver

#endif
