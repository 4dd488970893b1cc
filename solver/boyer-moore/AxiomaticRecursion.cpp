#include "solver/boyer-moore/AxiomaticRecursion.h"

#include "solver/bledsoe/Inequality.h"
#include "solver/boyer-moore/Inductive.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

/// \p Call has only variables as arguments.
static std::optional<Recursion> stepBetween(Terms &Arena, Term Call, Term Other,
                                            TermSpan Literals) {
  Terms::Store &S = Arena.store();
  Builder B(Arena);
  Walk Path;
  for (auto [Here, There] : llvm::zip(S.operands(Call), S.operands(Other))) {
    if (Here != There &&
        (S.sort(Here) != Sort::Int || !S.isNumber(B.sub(There, Here))))
      return std::nullopt;
    Path.Strides.push_back(Here == There ? 0 : S.value(B.sub(There, Here)));
  }
  for (Term Literal : Literals)
    for (const Linear &Bound : linearize(S, B.negate(Literal))) {
      Term Measure = B.sub(B.number(0), Bound.toTerm(S));
      Integer Fall;
      for (auto [Formal, Stride] : llvm::zip(S.operands(Call), Path.Strides))
        Fall += Bound.coefficientOf(Formal) * Stride;
      if (Fall == 0 || S.has(Measure, HasFunction | HasArray))
        continue;
      Recursion R{{{S.operands(Call).begin(), S.operands(Call).end()}}};
      R.Calls = {Arena.withOperands(
          Call, Path.advanced(Arena, R.Formals, B.number(Fall.sign())))};
      R.Measure = Measure;
      return R;
    }
  return std::nullopt;
}

std::map<Symbol, Recursion> recursionsSuggestedBy(Terms &Arena,
                                                  TermSpan Axioms) {
  constexpr std::size_t MostCalls = 8;
  const Terms::Store &S = Arena.store();
  std::map<Symbol, Recursion> Found;
  for (Term Axiom : Axioms) {
    TermList Variables, Literals, Calls;
    openClause(Arena, Axiom, Variables, Literals);
    forEachSubterm(S, Literals, [&](Term T) {
      if (S.op(T) == Op::Apply && Calls.size() < MostCalls &&
          S.info(S.symbol(T)).Kind == Meaning::Uninterpreted)
        Calls.push_back(T);
      return !S.isClosed(T);
    });
    for (Term Call : Calls)
      for (Term Other : Calls)
        if (Call != Other && S.symbol(Call) == S.symbol(Other) &&
            std::ranges::is_permutation(S.operands(Call),
                                        S.freeVariables(Call)))
          if (std::optional<Recursion> R =
                  stepBetween(Arena, Call, Other, Literals))
            Found.try_emplace(S.symbol(Call), std::move(*R));
  }
  return Found;
}

} // namespace proviso::solver
