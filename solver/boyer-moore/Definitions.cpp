#include "solver/boyer-moore/Definitions.h"

#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

#include <set>

namespace proviso::solver {

Term withinRanges(Terms &Arena, TermSpan Formals, TermSpan Arguments) {
  TermList Conditions;
  for (auto [Formal, Argument] : llvm::zip_equal(Formals, Arguments))
    Conditions.push_back(liesWithin(Arena, Argument, Arena.rangeOf(Formal)));
  return Arena.make(Op::And, Conditions);
}

static std::string_view hintFor(const Terms &Arena, Term T) {
  bool Named = Arena.opOf(T) == Op::Variable || Arena.opOf(T) == Op::Apply;
  return Named ? Arena.nameOf(Arena.symbolOf(T)) : "any";
}

Term variableLike(Terms &Arena, Term Like) {
  return Arena.variable(hintFor(Arena, Like), Arena.sortOf(Like),
                        Arena.rangeOf(Like));
}

Term constantLike(Terms &Arena, Term Like) {
  return Arena.constant(hintFor(Arena, Like), Arena.sortOf(Like),
                        Arena.rangeOf(Like));
}

const std::vector<Symbol> &Definitions::dependenciesOf(Symbol F) {
  auto [Entry, New] = Dependencies.try_emplace(F);
  if (!New)
    return Entry->second;
  std::set<Symbol> Found;
  for (std::vector<Symbol> Pending{F}; !Pending.empty();) {
    const SymbolInfo &Info = S.info(Pending.back());
    Pending.pop_back();
    TermList Roots(Info.Cases.begin(), Info.Cases.end());
    Roots.push_back(Info.Body);
    forEachSubterm(S, Roots, [&](Term T) {
      if (S.op(T) == Op::Apply &&
          S.info(S.symbol(T)).Kind != Meaning::Uninterpreted &&
          Found.insert(S.symbol(T)).second)
        Pending.push_back(S.symbol(T));
      return true;
    });
  }
  Entry->second.assign(Found.begin(), Found.end());
  return Entry->second;
}

bool Definitions::dependsOn(Symbol F, Symbol G) {
  return S.info(F).Kind != Meaning::Uninterpreted &&
         llvm::binary_search(dependenciesOf(F), G);
}

bool Definitions::leadsTo(Term Root, Symbol F) {
  bool Found = false;
  forEachSubterm(S, Root, [&](Term T) {
    Found |=
        S.op(T) == Op::Apply && (S.symbol(T) == F || dependsOn(S.symbol(T), F));
    return !Found;
  });
  return Found;
}

bool Definitions::isRecursive(Symbol F) {
  return S.info(F).Kind == Meaning::Defined && dependsOn(F, F);
}

bool Definitions::isRecursiveCall(Term T) {
  return S.op(T) == Op::Apply && isRecursive(S.symbol(T));
}

bool Definitions::needsInduction(Symbol F) {
  auto Needs = [&](Symbol G) {
    return S.info(G).Kind == Meaning::Inductive || isRecursive(G);
  };
  return S.info(F).Kind != Meaning::Uninterpreted &&
         (Needs(F) || llvm::any_of(dependenciesOf(F), Needs));
}

const Definition &Definitions::definitionOf(Symbol F) {
  auto [Entry, New] = Bodies.try_emplace(F);
  Definition &D = Entry->second;
  if (New) {
    const SymbolInfo &Info = S.info(F);
    for (Term Formal : Info.Formals)
      D.Formals.push_back(
          S.op(Formal) == Op::Variable ? Formal : variableLike(Arena, Formal));
    D.Body = std::ranges::equal(D.Formals, Info.Formals)
                 ? Info.Body
                 : Arena.substitute(Info.Body, Info.Formals, D.Formals);
  }
  return D;
}

const Recursion &Definitions::recursionOf(Symbol F) {
  if (auto Known = Recursions.find(F); Known != Recursions.end())
    return Known->second;
  return Recursions.emplace(F, analyseRecursion(*this, F)).first->second;
}

const Inductive *Definitions::inductiveOf(Symbol F) {
  auto [Entry, New] = Inductives.try_emplace(F);
  if (New && S.info(F).Kind == Meaning::Inductive)
    Entry->second = analyseInductive(*this, F);
  return Entry->second ? &*Entry->second : nullptr;
}

std::optional<Term> Definitions::expansionOf(Term Call) {
  if (S.op(Call) != Op::Apply ||
      S.info(S.symbol(Call)).Kind != Meaning::Defined || isRecursiveCall(Call))
    return std::nullopt;
  const Definition &D = definitionOf(S.symbol(Call));
  if (withinRanges(Arena, D.Formals, S.operands(Call)) != Term::True)
    return std::nullopt;
  return Arena.substitute(D.Body, D.Formals, S.operands(Call));
}

Term Definitions::expanded(Term Root) {
  return rewrite(
      S, Root, Expansions,
      [&](Term T) -> std::optional<Term> {
        if (S.op(T) == Op::Apply || S.has(T, HasFunction))
          return std::nullopt;
        return T;
      },
      [&](Term T, TermSpan Operands) {
        Term Rebuilt = Arena.withOperands(T, Operands);
        std::optional<Term> Body = expansionOf(Rebuilt);
        return Body ? expanded(*Body) : Rebuilt;
      });
}

Symbol Definitions::stepCounterFor(Term Key, TermSpan Formals) {
  auto [Entry, New] = StepCounters.try_emplace(Key);
  if (New) {
    std::vector<Sort> Parameters;
    for (Term Formal : Formals)
      Parameters.push_back(S.sort(Formal));
    Entry->second = Arena.declare("steps", Parameters, Sort::Int, {-1, {}});
  }
  return Entry->second;
}

} // namespace proviso::solver
