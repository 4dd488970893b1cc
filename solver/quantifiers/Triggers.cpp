#include "solver/quantifiers/Triggers.h"

#include "solver/search/Encoding.h"
#include "solver/terms/Traversal.h"

#include <bit>

namespace proviso::solver {

/// Stands for each variable that has no position: one of an inner binder, or
/// one too many.
static constexpr unsigned Foreign = 63;
static constexpr std::size_t MostPatterns = 200;

Triggers::Triggers(Terms &Arena, Term Forall)
    : Arena(Arena), S(Arena.store()), Formula(Arena, Forall) {
  for (const std::vector<Term> &Trigger : S.triggers(Forall)) {
    VariableSet Bound = 0;
    for (Term T : Trigger)
      Bound = boundByMatching(T, Bound);
    if (Bound == all() &&
        llvm::all_of(Trigger, [&](Term T) { return isApplication(S, T); }))
      Given.push_back(Trigger);
  }
  collect();
}

VariableSet Triggers::all() const {
  return (VariableSet(1) << std::min<std::size_t>(Formula.Variables.size(),
                                                  Foreign)) -
         1;
}

VariableSet Triggers::variablesOf(Term T) const {
  VariableSet Set = 0;
  for (Term V : S.freeVariables(T)) {
    const Term *At = llvm::find(Formula.Variables, V);
    std::size_t Position = At - Formula.Variables.begin();
    Set |=
        VariableSet(1) << (At == Formula.Variables.end() || Position > Foreign
                               ? Foreign
                               : Position);
  }
  return Set;
}

std::optional<Monomial> Triggers::solvableAtom(Term T,
                                               VariableSet Bound) const {
  std::optional<Monomial> Open;
  for (const Monomial &M : Linear(S, T).Monomials)
    if (variablesOf(M.Atom) & ~Bound && std::exchange(Open, M))
      return std::nullopt;
  if (Open && S.op(Open->Atom) != Op::Variable && !isApplication(S, Open->Atom))
    return std::nullopt;
  return Open;
}

VariableSet Triggers::boundByMatching(Term T, VariableSet Bound) const {
  if (!(variablesOf(T) & ~Bound))
    return Bound;
  if (S.op(T) == Op::Variable)
    return Bound | variablesOf(T);
  if (isSum(S, T)) {
    std::optional<Monomial> Open = solvableAtom(T, Bound);
    return Open ? boundByMatching(Open->Atom, Bound) : Bound;
  }
  if (isApplication(S, T))
    for (VariableSet Before = ~Bound; Before != Bound;) {
      Before = Bound;
      for (Term Operand : S.operands(T))
        Bound = boundByMatching(Operand, Bound);
    }
  return Bound;
}

/// Whether the body applies the head of \p T to an application of one of its
/// arguments, so that each instance would trigger another.
bool Triggers::feedsItself(Term T) const {
  return llvm::any_of(Applications, [&](Term Other) {
    if (Other == T || headOf(S, Other) != headOf(S, T))
      return false;
    for (auto [X, Y] : llvm::zip_equal(S.operands(T), S.operands(Other)))
      if (X != Y && (S.op(X) != Op::Variable || !isApplication(S, Y) ||
                     !(variablesOf(Y) & variablesOf(X))))
        return false;
    return true;
  });
}

TermList Triggers::narrowApplications() const {
  TermList Chosen = Applications;
  auto Keep = [&](auto Predicate) {
    TermList Kept;
    llvm::copy_if(Chosen, std::back_inserter(Kept), Predicate);
    if (!Kept.empty())
      Chosen = Kept;
  };
  // A variable array may be any state of a memory, and reads are only of the
  // first state. Its reads are matched in the instance.
  if (llvm::any_of(Formula.Variables,
                   [&](Term V) { return S.kind(V) == SortKind::Array; }))
    Keep([&](Term T) { return S.op(T) == Op::Apply && S.has(T, HasArray); });
  Keep([&](Term T) { return S.op(T) == Op::Apply || S.op(T) >= Op::Access; });
  Keep([&](Term T) {
    return S.op(T) != Op::Access || S.kind(T) != SortKind::Array;
  });
  Keep([&](Term T) { return boundByMatching(T, 0) == all(); });
  Keep([&](Term T) { return !feedsItself(T); });
  // The smallest patterns match most.
  Keep([&](Term T) {
    bool IsLeast = true;
    forEachSubterm(S, S.operands(T), [&](Term Part) {
      IsLeast &= boundByMatching(Part, 0) != boundByMatching(T, 0) ||
                 variablesOf(Part) != variablesOf(T) ||
                 !llvm::is_contained(Chosen, Part);
      return IsLeast && !S.isClosed(Part);
    });
    return IsLeast;
  });
  return Chosen;
}

void Triggers::addPoints(Term Comparison, VariableSet Indices) {
  Term Left = S.operand(Comparison, 0), Right = S.operand(Comparison, 1);
  bool IsNarrow =
      S.op(Comparison) == Op::Eq && variablesOf(Comparison) & Indices;
  auto Add = [&](Term T, Term Point) {
    Patterns[unsigned(Reach::Wide)].push_back({T, Point});
    if (IsNarrow)
      Patterns[unsigned(Reach::Narrow)].push_back({T, Point});
  };
  if (S.sort(Left) != Sort::Int) {
    if (S.op(Right) == Op::Variable)
      std::swap(Left, Right);
    if (S.op(Left) == Op::Variable && S.isClosed(Right))
      Add(Left, Right);
    return;
  }
  Linear Sum = Linear::ofComparison(S, Comparison);
  if (llvm::any_of(Sum.Monomials, [&](const Monomial &M) {
        return S.op(M.Atom) != Op::Variable && !S.isClosed(M.Atom);
      }))
    return;
  Term Difference = Sum.toTerm(Arena.store());
  Add(Difference, Arena.number(0));
  if (S.op(Comparison) == Op::Le)
    Add(Difference, Arena.number(1));
}

void Triggers::collect() {
  TermList Comparisons;
  VariableSet Indices = 0;
  forEachSubterm(S, Formula.Body, [&](Term T) {
    VariableSet Mentioned = variablesOf(T);
    if (!(Mentioned & all()) || S.op(T) == Op::Lambda ||
        Applications.size() + Comparisons.size() > MostPatterns)
      return false;
    if (Mentioned & ~all())
      return true;
    if (isApplication(S, T))
      Applications.push_back(T);
    if (S.op(T) == Op::Access)
      Indices |= variablesOf(S.operand(T, 1));
    if (S.op(T) == Op::Le || S.op(T) == Op::Eq)
      Comparisons.push_back(T);
    return true;
  });
  for (Term T : narrowApplications())
    Patterns[unsigned(Reach::Narrow)].push_back({T});
  for (Term T : Applications)
    Patterns[unsigned(Reach::Wide)].push_back({T});
  for (Term T : Comparisons)
    addPoints(T, Indices);
}

const std::vector<Pattern> &Triggers::next(VariableSet Bound, Reach How) {
  auto [Known, IsNew] = Choices[unsigned(How)].try_emplace(Bound);
  if (!IsNew)
    return Known->second;
  // The best variable is the one that most others come with.
  const std::vector<Pattern> &All = Patterns[unsigned(How)];
  VariableSet Most = 0;
  for (const Pattern &P : All)
    if (VariableSet New = boundByMatching(P.T, Bound) & ~Bound;
        std::popcount(New) > std::popcount(Most))
      Most = New;
  VariableSet Best = Most & -Most;
  for (const Pattern &P : All)
    if (boundByMatching(P.T, Bound) & Best)
      Known->second.push_back(P);
  return Known->second;
}

} // namespace proviso::solver
