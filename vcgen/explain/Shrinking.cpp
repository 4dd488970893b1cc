#include "vcgen/explain/Shrinking.h"

#include "llvm/ADT/DenseSet.h"

namespace proviso::vcgen {
namespace {

constexpr std::uint64_t StepsPerQuery = 150'000, StepsInAll = 600'000;
constexpr unsigned MostQueries = 24;

/// Asks for a group of wishes at once, and halves a group that is refused, as
/// Junker's QuickXplain does.
class Shrinker {
public:
  Shrinker(Prover &First, const Obligation &O, llvm::ArrayRef<Term> Wishes,
           llvm::function_ref<void(Prover &)> Read)
      : Own(First.wrap(O.Goal).arena(), First.Unit, First.Known,
            {.Induction = false, .Steps = StepsPerQuery},
            /*WithLemmas=*/false),
        O(O), Wishes(Wishes), Read(Read),
        Granted(First.wrap(solver::Term::True)) {
    accept(First);
  }

  void grant(llvm::ArrayRef<Term> Group) {
    if (Group.empty())
      return;
    Term Wanted = Granted && make(Op::And, Group);
    if (llvm::all_of(Group, [&](Term W) { return Met.contains(W.id()); }) ||
        isPossible(Wanted)) {
      Granted = Wanted;
    } else if (Group.size() > 1) {
      grant(Group.take_front(Group.size() / 2));
      grant(Group.drop_front(Group.size() / 2));
    }
  }

private:
  bool isPossible(Term Wanted) {
    if (Wanted.isFalse() || Spent > StepsInAll || ++Queries > MostQueries)
      return false;
    solver::Result R = Own.proveAssuming(O, Wanted, [&] { accept(Own); });
    Spent += R.Steps;
    return R.Verdict == solver::Answer::Sat;
  }

  void accept(Prover &Model) {
    Met.clear();
    for (Term W : Wishes)
      if (std::optional<Term> V = Model.valueOf(W); V && V->isTrue())
        Met.insert(W.id());
    Read(Model);
  }

  Prover Own;
  const Obligation &O;
  llvm::ArrayRef<Term> Wishes;
  llvm::function_ref<void(Prover &)> Read;
  Term Granted;
  /// The wishes that the newest model grants.
  llvm::DenseSet<solver::Term> Met;
  std::uint64_t Spent = 0;
  unsigned Queries = 0;
};

} // namespace

void shrinkModel(Prover &P, const Obligation &O, llvm::ArrayRef<Term> Wishes,
                 llvm::function_ref<void(Prover &)> Read) {
  Shrinker(P, O, Wishes, Read).grant(Wishes);
}

} // namespace proviso::vcgen
