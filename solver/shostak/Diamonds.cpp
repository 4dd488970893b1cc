#include "solver/shostak/Diamonds.h"

#include "solver/terms/Builder.h"

#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

TermList commonEquations(Terms &Arena, Term Formula) {
  const Terms::Store &S = Arena.store();
  if (S.op(Formula) != Op::Or ||
      llvm::any_of(S.operands(Formula),
                   [&](Term Branch) { return S.op(Branch) != Op::And; }))
    return {};
  // For each term that all branches so far equate, its class in each.
  std::map<Term, TermList> Leaders;
  for (auto [Count, Branch] : llvm::enumerate(S.operands(Formula))) {
    llvm::EquivalenceClasses<Term> Classes;
    TermList Members;
    for (Term Part : S.operands(Branch))
      if (S.op(Part) == Op::Eq) {
        Classes.unionSets(S.operand(Part, 0), S.operand(Part, 1));
        llvm::append_range(Members, S.operands(Part));
      }
    for (Term Member : Members)
      if (TermList &Known = Leaders[Member]; Known.size() == Count)
        Known.push_back(Classes.getLeaderValue(Member));
  }
  TermList Equations;
  std::map<TermList, Term> Firsts;
  for (const auto &[T, Known] : Leaders)
    if (Known.size() == S.operands(Formula).size())
      Equations.push_back(
          Builder(Arena).eq(Firsts.try_emplace(Known, T).first->second, T));
  return Equations;
}

} // namespace proviso::solver
