#include "vcgen/ir/Term.h"

#include "llvm/ADT/APSInt.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallString.h"

#include <span>

namespace proviso::vcgen {

std::optional<Integer> Term::number() const {
  if (op() != Op::Number)
    return std::nullopt;
  return Arena->valueOf(Id);
}

Term Term::operator[](Term Index) const {
  return make(Op::Access, {*this, Index});
}

std::vector<solver::Term> idsOf(llvm::ArrayRef<Term> List) {
  std::vector<solver::Term> Ids;
  for (Term T : List)
    Ids.push_back(T.id());
  return Ids;
}

Term make(Op O, llvm::ArrayRef<Term> Operands) {
  llvm::SmallVector<solver::Term, 4> Ids;
  for (Term T : Operands)
    Ids.push_back(T.id());
  solver::Terms &Arena = Operands.front().arena();
  return {Arena, Arena.make(O, std::span(Ids.data(), Ids.size()))};
}

Term Leaves::apply(solver::Symbol F, llvm::ArrayRef<Term> Arguments) const {
  return {*Arena, Arena->apply(F, idsOf(Arguments))};
}

Term Leaves::all(llvm::ArrayRef<Term> Conjuncts) const {
  return Conjuncts.empty() ? truth(true) : make(Op::And, Conjuncts);
}

Term Leaves::any(llvm::ArrayRef<Term> Disjuncts) const {
  return Disjuncts.empty() ? truth(false) : make(Op::Or, Disjuncts);
}

static Term bind(Op Binder, llvm::ArrayRef<Term> Variables, Term Body) {
  if (Variables.empty())
    return Body;
  return {Body.arena(), Body.arena().bind(Binder, idsOf(Variables), Body.id())};
}

Term Leaves::array(llvm::function_ref<Term(Term)> Element) const {
  Term Index = variable("i");
  return bind(Op::Lambda, {Index}, Element(Index));
}

Term forall(llvm::ArrayRef<Term> Variables, Term Body) {
  return bind(Op::Forall, Variables, Body);
}

Term exists(llvm::ArrayRef<Term> Variables, Term Body) {
  return bind(Op::Exists, Variables, Body);
}

Integer toInteger(const llvm::APSInt &N) {
  if (N.isRepresentableByInt64())
    return N.getExtValue();
  llvm::SmallString<48> Digits;
  N.toString(Digits);
  return Integer::parse(std::string_view(Digits.str()));
}

Term floorDiv(Term A, const Integer &Divisor) {
  return Divisor == 1 ? A : make(Op::Div, {A, A.literal(Divisor)});
}

Term floorMod(Term A, const Integer &Divisor) {
  return make(Op::Mod, {A, A.literal(Divisor)});
}

Term asInteger(Term Condition) {
  return ite(Condition, Condition.literal(1), Condition.literal(0));
}

Term isNonZero(Term Number) {
  if (Number.op() == Op::Ite && Number.operand(1).number() &&
      Number.operand(2).number())
    return ite(Number.operand(0), ne(Number.operand(1), 0),
               ne(Number.operand(2), 0));
  return ne(Number, 0);
}

Term within(Term Number, const Range &Bounds) {
  return (Bounds.Low ? Number >= *Bounds.Low : Number.truth(true)) &&
         (Bounds.High ? Number <= *Bounds.High : Number.truth(true));
}

bool covers(const Range &Outer, const Range &Inner) {
  return (!Outer.Low || (Inner.Low && *Outer.Low <= *Inner.Low)) &&
         (!Outer.High || (Inner.High && *Inner.High <= *Outer.High));
}

Term substitute(Term T, llvm::ArrayRef<Term> From, llvm::ArrayRef<Term> To) {
  return {T.arena(), T.arena().substitute(T.id(), idsOf(From), idsOf(To))};
}

Term replaced(Term T, llvm::ArrayRef<Term> From, llvm::ArrayRef<Term> To) {
  llvm::SmallDenseMap<solver::Term, Term, 16> Done;
  for (auto [Old, New] : llvm::zip(From, To))
    Done[Old.id()] = New;
  auto Visit = [&](auto &Self, Term Part) -> Term {
    if (Term Known = Done.lookup(Part.id()); Known || Part.size() == 0)
      return Known ? Known : Part;
    TermList Operands;
    for (unsigned I = 0; I < Part.size(); ++I)
      Operands.push_back(Self(Self, Part.operand(I)));
    return Done[Part.id()] = {
               T.arena(), T.arena().withOperands(Part.id(), idsOf(Operands))};
  };
  return From.empty() ? T : Visit(Visit, T);
}

void walk(llvm::ArrayRef<Term> Roots, llvm::function_ref<bool(Term)> Visit) {
  llvm::SmallDenseSet<solver::Term, 32> Seen;
  llvm::SmallVector<Term, 32> Pending(Roots.rbegin(), Roots.rend());
  while (!Pending.empty()) {
    Term T = Pending.pop_back_val();
    if (!Seen.insert(T.id()).second || !Visit(T))
      continue;
    for (unsigned I = T.size(); I-- > 0;)
      Pending.push_back(T.operand(I));
  }
}

bool mentions(Term T, llvm::function_ref<bool(Term)> Wanted) {
  bool Found = false;
  walk({T}, [&](Term Part) {
    Found = Found || Wanted(Part);
    return !Found;
  });
  return Found;
}

std::optional<Integer> coefficientOf(Term T, Term X) {
  Term AtZero = substitute(T, {X}, {X.literal(0)});
  std::optional<Integer> Step =
      (substitute(T, {X}, {X.literal(1)}) - AtZero).number();
  if (Step && AtZero + X * *Step == T)
    return Step;
  return std::nullopt;
}

} // namespace proviso::vcgen
