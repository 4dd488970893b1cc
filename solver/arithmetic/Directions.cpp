#include "solver/arithmetic/Directions.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"

#include <map>

namespace proviso::solver {

namespace {

/// A unimodular change of the unknowns, built up one constraint at a time.
class Basis {
public:
  explicit Basis(Budget &Steps) : Steps(Steps) {}

  /// Changes the unknowns that are not settled so that \p Row has just one of
  /// them. Settles that one, and yields it as a sum of the original unknowns.
  const Summands *settle(Summands Row) {
    Steps.spend(2 + Shears.size() / 2);
    for (const Shear &S : Shears)
      apply(S, Row);
    auto IsOpen = [&](const Summand &E) { return !Settled.contains(E.X); };
    while (true) {
      std::optional<Summand> Least;
      for (const Summand &E : llvm::make_filter_range(Row, IsOpen))
        if (!Least || E.Coefficient.abs() <= Least->Coefficient.abs())
          Least = E;
      if (!Least)
        return nullptr;
      bool IsLast = llvm::count_if(Row, IsOpen) == 1;
      for (const Summand &E : Summands(Row))
        if (E.X != Least->X && (IsLast || IsOpen(E)))
          shear({Least->X, E.X,
                 (E.Coefficient * 2 + Least->Coefficient)
                     .floorDiv(Least->Coefficient * 2)},
                Row);
      if (IsLast) {
        Settled.insert(Least->X);
        return &meaningOf(Least->X);
      }
    }
  }

private:
  /// The unknown Into becomes Into + Factor * Other.
  struct Shear {
    Unknown Into, Other;
    Integer Factor;
  };

  static void apply(const Shear &S, Summands &Row) {
    const Summand *At = std::ranges::lower_bound(Row, S.Into, {}, &Summand::X);
    if (At != Row.end() && At->X == S.Into)
      addScaled(Row, Summand{S.Other, At->Coefficient}, -S.Factor);
  }

  void shear(const Shear &S, Summands &Row) {
    if (S.Factor == 0)
      return;
    apply(S, Row);
    const Summands &Other = meaningOf(S.Other);
    addScaled(meaningOf(S.Into), Other, S.Factor);
    Steps.spend(4 + Other.size());
    Shears.push_back(S);
  }

  Summands &meaningOf(Unknown X) {
    return Meanings.try_emplace(X, Summands{{X, 1}}).first->second;
  }

  Budget &Steps;
  std::vector<Shear> Shears;
  std::map<Unknown, Summands> Meanings;
  llvm::DenseSet<Unknown> Settled;
};

} // namespace

/// The unknowns with two bounds, the closest first, then those that sit at one.
static llvm::SmallVector<Unknown> constraintsOf(const Simplex &Tableau) {
  std::vector<std::pair<unsigned, Unknown>> Widths;
  for (Unknown X = 0; X < Tableau.size(); ++X) {
    const Simplex::Bound *Low = Tableau.bound(X, Lower),
                         *High = Tableau.bound(X, Upper);
    if (Low && High)
      Widths.emplace_back((High->Value - Low->Value).bitLength(), X);
    else if ((Low || High) &&
             (Tableau.valueOf(X) <=> (Low ? Low : High)->Value) == 0)
      Widths.emplace_back(UINT_MAX, X);
  }
  llvm::sort(Widths);
  return llvm::to_vector_of<Unknown>(llvm::make_second_range(Widths));
}

static Fraction valueOf(const Simplex &Tableau, const Summands &Sum) {
  Fraction Total;
  for (const Summand &E : Sum)
    Total.add(Tableau.valueOf(E.X), E.Coefficient);
  return Total;
}

std::optional<Form> narrowDirection(const Simplex &Tableau, Budget &Steps) {
  constexpr std::uint64_t MostSteps = 60000;
  constexpr unsigned MostBits = 66;
  Budget::Cap Share(Steps, MostSteps);
  Steps.spend(Tableau.size());
  Basis Lattice(Steps);
  for (Unknown X : constraintsOf(Tableau)) {
    Summands Row(Tableau.definitionOf(X));
    const Summands *Sum = Lattice.settle(Row.empty() ? Summands{{X, 1}} : Row);
    if (Steps.exhausted())
      break;
    if (!Sum)
      continue;
    if (llvm::any_of(*Sum, [](const Summand &E) {
          return E.Coefficient.bitLength() > MostBits;
        }))
      break;
    if (Fraction Value = valueOf(Tableau, *Sum); !Value.isInteger())
      return Form{*Sum, -Value.floor()};
  }
  return std::nullopt;
}

} // namespace proviso::solver
