#include "solver/quantifiers/Matching.h"

#include "solver/terms/Ranges.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {
namespace {

constexpr std::size_t MostMatches = 2000;

class Matcher {
public:
  Matcher(Round &R, Triggers &Of, Reach How)
      : R(R), S(R.terms().store()), Values(R.snapshot()), Of(Of), How(How),
        Eye(R) {}

  std::vector<Hit> run() {
    if (How == Reach::Wide || Of.given().empty()) {
      extend();
      return std::move(Found);
    }
    for (const std::vector<Term> &Trigger : Of.given()) {
      Goals All;
      for (Term T : Trigger)
        All.push_back({T, std::nullopt});
      solve(All, 0);
    }
    return std::move(Found);
  }

private:
  struct Goal {
    Term Source;
    /// Without one, any application will do.
    std::optional<Term> Target;
  };
  using Goals = llvm::SmallVector<Goal, 8>;

  bool isOpen(Term T) const {
    return !S.isClosed(T) && Of.variablesOf(T) & ~Bound;
  }
  bool mayGoOn() { return R.budget().spend() && Found.size() < MostMatches; }

  /// Binds one more variable, or else reports the match.
  void extend() {
    std::optional<bool> Truth = Eye.truthOf(Of.formula().Body);
    if (Truth == true)
      return;
    const std::vector<Pattern> &Next = Of.next(Bound, How);
    if (Next.empty() && Bound) {
      Found.push_back(Current);
      Found.back().Conflicts = Truth.has_value();
    }
    for (const Pattern &P : Next)
      solve({{P.T, P.Point}}, Bound);
  }

  void finish(VariableSet Before) {
    // The order of the variables must not matter, hence a sum.
    std::uint64_t Hash = 0;
    for (auto [B, How] : llvm::zip_equal(Eye.Bindings, Current.Solutions))
      Hash += mix(mix(indexOf(B.first), indexOf(B.second.value_or(How.Target))),
                  B.second ? 0 : indexOf(How.Source));
    if (Bound != Before && Seen.insert(Hash >> 1).second)
      extend();
  }

  void solve(Goals Open, VariableSet Before) {
    // Comparisons come first, as they cut the search short.
    for (std::size_t I = 0; I < Open.size();) {
      if (!Open[I].Target || isOpen(Open[I].Source)) {
        ++I;
        continue;
      }
      if (Open[I].Source != *Open[I].Target &&
          Eye.classOf(Open[I].Source) != Values.classOf(*Open[I].Target))
        return;
      Open.erase(&Open[I]);
    }
    for (Goal &G : Open) {
      std::optional<Monomial> Atom = Monomial{G.Source, 1};
      if (isSum(S, G.Source))
        Atom = Of.solvableAtom(G.Source, Bound);
      if (!Atom ||
          (S.op(Atom->Atom) != Op::Variable && !isApplication(S, Atom->Atom)))
        continue;
      Goal Chosen = G;
      Open.erase(&G);
      return solveFor(*Atom, Chosen, Open, Before);
    }
    finish(Before);
  }

  /// The class that \p Atom must have for \p G to hold. Clears \p Possible if
  /// no integer will do.
  std::optional<Term> requiredClass(const Monomial &Atom, const Goal &G,
                                    bool &Possible) {
    if (Atom.Atom == G.Source)
      return Eye.classOf(*G.Target);
    std::optional<Integer> Rest = Eye.integerOf(*G.Target);
    Linear Sum(S, G.Source);
    for (const Monomial &M : Sum.Monomials) {
      if (M.Atom == Atom.Atom)
        continue;
      std::optional<Integer> Part = Eye.integerOf(M.Atom);
      if (!Rest || !Part)
        return std::nullopt;
      *Rest -= *Part * M.Coefficient;
    }
    if (!Rest)
      return std::nullopt;
    *Rest -= Sum.Constant;
    Possible = Rest->mod(Atom.Coefficient) == 0;
    return R.terms().number(Rest->floorDiv(Atom.Coefficient));
  }

  void solveFor(const Monomial &Atom, const Goal &G, const Goals &Rest,
                VariableSet Before) {
    Term T = Atom.Atom;
    bool Possible = true;
    std::optional<Term> Class;
    if (G.Target)
      Class = requiredClass(Atom, G, Possible);
    if (!Possible)
      return;
    if (S.op(T) == Op::Variable)
      return bind({T, G.Source, *G.Target}, Class, Rest, Before);

    TermSpan Targets;
    if (G.Target) {
      if (Class)
        Targets = Values.applicationsIn(headOf(S, T), *Class);
    } else if (S.op(T) != Op::Access || isOpen(S.operand(T, 0))) {
      Targets = Values.applicationsOf(headOf(S, T));
    } else if (std::optional<Term> Array = Eye.classOf(S.operand(T, 0))) {
      Targets = Values.readsOf(*Array);
    }
    // What is known of count(a, 0, m, v) for all v bears on count(a, 0, n, w),
    // as a recursion relates its calls.
    bool IsLoose =
        !G.Target && S.op(T) == Op::Apply && S.sort(T) != Sort::Bool &&
        S.info(S.symbol(T)).Kind == Meaning::Defined &&
        llvm::none_of(S.freeVariables(T),
                      [&](Term V) { return S.kind(V) == SortKind::Array; });
    unsigned Generation = Current.Generation;
    for (Term Target : Targets) {
      if (!mayGoOn())
        break;
      Goals Open;
      for (auto [X, Y] : llvm::zip_equal(S.operands(T), S.operands(Target)))
        if (!IsLoose || !S.isClosed(X) || S.sort(X) != Sort::Int)
          Open.push_back({X, Y});
      Open.append(Rest);
      Current.Generation =
          std::max(Generation, Values.originOf(Target).Generation);
      solve(std::move(Open), Before);
    }
    Current.Generation = Generation;
  }

  void bind(Hit::Solution New, std::optional<Term> Class, const Goals &Rest,
            VariableSet Before) {
    if (Class && S.isNumber(*Class) &&
        !contains(S.range(New.Variable), S.value(*Class)))
      return;
    VariableSet Old =
        std::exchange(Bound, Bound | Of.variablesOf(New.Variable));
    Eye.Bindings.emplace_back(New.Variable, Class);
    Current.Solutions.push_back(New);
    solve(Rest, Before);
    Current.Solutions.pop_back();
    Eye.Bindings.pop_back();
    Bound = Old;
  }

  Round &R;
  const Terms::Store &S;
  const Snapshot &Values;
  Triggers &Of;
  Reach How;
  Probe Eye;
  VariableSet Bound = 0;
  Hit Current;
  llvm::SmallDenseSet<std::uint64_t, 16> Seen;
  std::vector<Hit> Found;
};

} // namespace

std::vector<Hit> findMatches(Round &R, Triggers &Of, Reach How) {
  return Matcher(R, Of, How).run();
}

Term instanceOf(Terms &Arena, const Prenex &Formula, const Hit &M) {
  Builder B(Arena);
  Terms::Store &S = B.store();
  TermList From, To, Conditions, Rest = Formula.Variables;
  for (auto [Variable, Source, Value] : M.Solutions) {
    if (Source != Variable) {
      Linear Others(S, Source);
      Integer Coefficient = Others.coefficientOf(Variable);
      Others.add(Linear(S, Variable), -Coefficient);
      Value = B.sub(Value, Arena.substitute(Others.toTerm(S), From, To));
      Value = B.div(Value, B.number(Coefficient));
    }
    From.push_back(Variable);
    To.push_back(Value);
    Conditions.push_back(liesWithin(Arena, Value, S.range(Variable)));
    llvm::erase(Rest, Variable);
  }
  Term Body = Arena.substitute(Formula.Body, From, To);
  Term Instance = Arena.bind(Op::Forall, Rest, Body);
  return B.implies(B.all(Conditions), Instance);
}

} // namespace proviso::solver
