#include "solver/model/Model.h"

#include "solver/shostak/Congruence.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

Model::Table &Model::tableOf(Term T) {
  return Tables[headOf(Arena->store(), T)];
}

std::optional<Value> Model::defaultFor(Term T) {
  const Terms::Store &S = Arena->store();
  if (S.op(T) != Op::Apply)
    return defaultOf(S.sort(T), {});
  Meaning Kind = S.info(S.symbol(T)).Kind;
  if (Kind == Meaning::Specified || Kind == Meaning::Inductive ||
      Axiomatized.contains(S.symbol(T)))
    return std::nullopt;
  // A value in use is likelier than any other to suit a universal formula.
  const Table &Known = tableOf(T);
  return Known.empty() ? defaultOf(S.sort(T), S.range(T))
                       : Known.rbegin()->second;
}

Value Model::defaultOf(Sort S, const Range &Values) const {
  const SortInfo &Info = Arena->store().info(S);
  if (Info.Kind == SortKind::Array)
    return Value::constantArray(defaultOf(Info.Element, Values));
  if (Info.Kind == SortKind::Sequence)
    return Value::ofItems({});
  return S == Sort::Int ? clamp(0, Values) : Integer(0);
}

bool Model::fits(const Value &V, Sort S, const Range &Values) const {
  if (S == Sort::Int)
    return contains(Values, V.number());
  const SortInfo &Info = Arena->store().info(S);
  std::size_t Stride = Info.Kind == SortKind::Array ? 2 : 1;
  if (Values.Low || Values.High)
    for (std::size_t I = 0; I < V.items().size(); I += Stride)
      if (!fits(V.items()[I], Info.Element, Values))
        return false;
  return true;
}

std::optional<unsigned> Model::sizeOf(Sort S) const {
  if (S == Sort::Bool)
    return 2;
  if (Arena->store().info(S).Kind == SortKind::Declared)
    return std::max(Sizes.lookup(S), 1U);
  return std::nullopt;
}

Integer Model::keyOf(const Value &Index, Sort S) {
  if (S == Sort::Int || sizeOf(S))
    return Index.number();
  std::vector<Value> &Known = Indices[S];
  std::int64_t Key = llvm::find(Known, Index) - Known.begin();
  if (Key == std::ssize(Known))
    Known.push_back(Index);
  return Key;
}

Value Model::trimmed(Value Array, Sort S) const {
  std::optional<unsigned> Size = sizeOf(Arena->store().info(S).Index);
  if (!Size)
    return Array;
  std::vector<Value> Steps{Array.at(0)};
  llvm::ArrayRef<Value> Items = Array.items();
  for (std::size_t I = 1; I < Items.size(); I += 2)
    if (Items[I].number() > 0 && Items[I].number() < *Size)
      Steps.insert(Steps.end(), {Items[I], Items[I + 1]});
  return Value::ofSteps(Steps);
}

Term Model::termOfArray(const Value &V, Sort S, bool Numbered) {
  Builder B(*Arena);
  Sort Index = B.store().info(S).Index, Element = B.store().info(S).Element;
  llvm::ArrayRef<Value> Items = V.items();
  Term Variable = Arena->variable(
      "i", Arena->sortOf(termOf(defaultOf(Index, {}), Index, Numbered)));
  Term Body = termOf(Items[0], Element, Numbered);
  auto Choose = [&](Term If, const Value &Then) {
    Body = B.ite(If, termOf(Then, Element, Numbered), Body);
  };
  if (Arena->sortOf(Variable) == Sort::Int) {
    for (std::size_t I = 1; I < Items.size(); I += 2)
      Choose(B.le(B.number(Items[I].number()), Variable), Items[I + 1]);
  } else {
    std::optional<unsigned> Size = sizeOf(Index);
    for (unsigned Key = 0; Key < Size.value_or(Indices[Index].size()); ++Key) {
      Value At = Size ? Value(Key) : Indices[Index][Key];
      if (V.at(Key) != Items[0])
        Choose(B.eq(Variable, termOf(At, Index, Numbered)), V.at(Key));
    }
  }
  return Arena->bind(Op::Lambda, {&Variable, 1}, Body);
}

Term Model::termOf(const Value &V, Sort S, bool Numbered) {
  const SortInfo &Info = Arena->store().info(S);
  switch (Info.Kind) {
  case SortKind::Bool:
    return V.isTrue() ? Term::True : Term::False;
  case SortKind::Array:
    return termOfArray(V, S, Numbered);
  case SortKind::Sequence: {
    TermList Units;
    for (const Value &Item : V.items())
      Units.push_back(
          Arena->make(Op::Unit, {termOf(Item, Info.Element, Numbered)}));
    if (!Units.empty())
      return Arena->make(Op::Concat, Units);
    return Arena->empty(Arena->sortOf(
        termOf(defaultOf(Info.Element, {}), Info.Element, Numbered)));
  }
  case SortKind::Declared:
    if (!Numbered) {
      auto [Known, IsNew] = Members.try_emplace({S, V.number()});
      if (IsNew) {
        Known->second = Arena->constant(Info.Name + "!" + V.number().str(), S);
        tableOf(Known->second)[{}] = V;
      }
      return Known->second;
    }
    break;
  case SortKind::Int:
    break;
  }
  return Arena->number(V.number());
}

} // namespace proviso::solver
