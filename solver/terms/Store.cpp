#include "solver/terms/Store.h"

#include "solver/terms/Ranges.h"

#include "llvm/ADT/STLExtras.h"

#include <algorithm>

namespace proviso::solver {

Terms::Store::Store() : Table(1024), Ranges(1), Lists(1), TriggerSets(1) {
  Sorts.push_back({SortKind::Bool});
  Sorts.push_back({SortKind::Int});
  intern(Op::Boolean, Sort::Bool, {}, 0);
  intern(Op::Boolean, Sort::Bool, {}, 1);
}

Terms::Store::Store(const Store &Other)
    : Nodes(Other.Nodes), Table(Other.Table), Sorts(Other.Sorts),
      Symbols(Other.Symbols), Numbers(Other.Numbers),
      NumberTerms(Other.NumberTerms), Ranges(Other.Ranges), Lists(Other.Lists),
      ListIndex(Other.ListIndex), TriggerSets(Other.TriggerSets),
      TriggerIndex(Other.TriggerIndex),
      CanonicalVariables(Other.CanonicalVariables) {
  for (Node &N : Nodes)
    N.Operands = copyOf({N.Operands, N.Count});
  for (TermSpan &List : Lists)
    List = {copyOf(List), List.size()};
}

const Term *Terms::Store::copyOf(TermSpan Operands) {
  if (Operands.empty())
    return nullptr;
  Term *Copy = Memory.Allocate<Term>(Operands.size());
  std::ranges::copy(Operands, Copy);
  return Copy;
}

Sort Terms::Store::internSort(const SortInfo &Info) {
  if (Info.Kind != SortKind::Declared)
    for (auto [I, Known] : llvm::enumerate(Sorts))
      if (Known.Kind == Info.Kind && Known.Index == Info.Index &&
          Known.Element == Info.Element)
        return Sort(I);
  Sorts.push_back(Info);
  return Sort(Sorts.size() - 1);
}

Symbol Terms::Store::addSymbol(SymbolInfo Info) {
  Symbols.push_back(std::move(Info));
  return Symbol(Symbols.size() - 1);
}

Term Terms::Store::internNumber(const Integer &Value) {
  constexpr unsigned MostBits = 1 << 22;
  if (auto Known = NumberTerms.find(Value); Known != NumberTerms.end())
    return Known->second;
  if (!Value.toInt64() && Value.bitLength() > MostBits)
    throw TooLarge{"a number of more than a million digits"};
  Numbers.push_back(Value);
  Term T = intern(Op::Number, Sort::Int, {}, Numbers.size() - 1);
  return NumberTerms[Value] = T;
}

std::uint32_t Terms::Store::internList(TermSpan List) {
  if (List.empty())
    return 0;
  auto [Entry, IsNew] =
      ListIndex.try_emplace(TermList(List.begin(), List.end()), Lists.size());
  if (IsNew)
    Lists.emplace_back(copyOf(List), List.size());
  return Entry->second;
}

std::uint32_t
Terms::Store::internTriggers(const std::vector<std::vector<Term>> &Triggers) {
  if (Triggers.empty())
    return 0;
  auto [Entry, IsNew] = TriggerIndex.try_emplace(Triggers, TriggerSets.size());
  if (IsNew)
    TriggerSets.push_back(Triggers);
  return Entry->second;
}

Term Terms::Store::canonicalVariable(Term Like, unsigned Position) {
  if (CanonicalVariables.size() <= Position)
    CanonicalVariables.resize(Position + 1);
  for (Term Known : CanonicalVariables[Position])
    if (sort(Known) == sort(Like) && range(Known).Low == range(Like).Low &&
        range(Known).High == range(Like).High)
      return Known;
  Symbol Name = addSymbol(info(symbol(Like)));
  Term Variable = intern(Op::Variable, sort(Like), {}, indexOf(Name));
  CanonicalVariables[Position].push_back(Variable);
  return Variable;
}

Term Terms::Store::intern(Op O, Sort S, TermSpan Operands,
                          std::uint32_t Payload) {
  constexpr std::uint64_t Mixer = 0x9E3779B97F4A7C15ULL;
  std::uint64_t Mixed =
      (std::uint64_t(Payload) << 24 ^ indexOf(S) << 8 ^ unsigned(O)) * Mixer;
  for (Term Operand : Operands)
    Mixed = ((Mixed ^ Mixed >> 29) + indexOf(Operand)) * Mixer;
  auto Hash = std::uint32_t(Mixed >> 32);

  std::size_t Mask = Table.size() - 1, Slot = Hash & Mask;
  for (; Table[Slot]; Slot = (Slot + 1) & Mask) {
    const Node &N = Nodes[Table[Slot] - 1];
    if (N.Hash == Hash && N.Operator == O && N.Payload == Payload &&
        N.Type == S &&
        std::ranges::equal(TermSpan(N.Operands, N.Count), Operands))
      return Term(Table[Slot] - 1);
  }
  if (Nodes.size() >= MostTerms)
    throw TooLarge{"millions of terms"};
  auto T = Term(Nodes.size());
  Nodes.push_back({copyOf(Operands), std::uint32_t(Operands.size()), Payload,
                   Hash, 0, 0, 0, S, 0, O, 0});
  Table[Slot] = Nodes.size();
  describeNew(T);
  if (Nodes.size() * 2 > Table.size())
    growTable();
  return T;
}

void Terms::Store::growTable() {
  Table.assign(Table.size() * 4, 0);
  std::size_t Mask = Table.size() - 1;
  for (auto [I, N] : llvm::enumerate(Nodes)) {
    std::size_t Slot = N.Hash & Mask;
    while (Table[Slot])
      Slot = (Slot + 1) & Mask;
    Table[Slot] = I + 1;
  }
}

void Terms::Store::describeNew(Term T) {
  Node &N = Nodes[indexOf(T)];
  N.Free = freeVariablesOfNew(T);
  N.Features = featuresOfNew(T);
  for (Term Operand : operands(T)) {
    N.Depth = std::max(N.Depth, depth(Operand) + 1);
    N.Height = std::max(N.Height, node(Operand).Height);
  }
  if (isClosed(T))
    N.Height = 0;
  else if (isBinder(T))
    N.Height += N.Count - 1;
  if (N.Type == Sort::Bool)
    return;
  if (Range Bounds = evidentRange(*this, T); Bounds.Low || Bounds.High) {
    N.Bounds = Ranges.size();
    Ranges.push_back(std::move(Bounds));
  }
}

std::uint32_t Terms::Store::freeVariablesOfNew(Term T) {
  if (op(T) == Op::Variable)
    return internList({&T, 1});
  std::uint32_t Shared = 0;
  bool Differ = isBinder(T);
  for (Term Operand : operands(T))
    if (std::uint32_t Free = node(Operand).Free) {
      Differ |= Shared && Shared != Free;
      Shared = Free;
    }
  if (!Differ)
    return Shared;
  TermList Free;
  for (Term Operand : operands(T))
    llvm::append_range(Free, freeVariables(Operand));
  llvm::sort(Free);
  Free.erase(llvm::unique(Free), Free.end());
  if (isBinder(T))
    for (Term Bound : boundVariables(T))
      llvm::erase(Free, Bound);
  return internList(Free);
}

std::uint8_t Terms::Store::featuresOfNew(Term T) const {
  unsigned Features = kind(T) == SortKind::Array      ? HasArray
                      : kind(T) == SortKind::Sequence ? HasSequence
                      : kind(T) == SortKind::Declared ? HasDeclaredSort
                                                      : 0;
  for (Term Operand : operands(T))
    Features |= node(Operand).Features;
  switch (op(T)) {
  case Op::Forall:
    return Features | HasQuantifier;
  case Op::Lambda:
    return Features | HasLambda;
  case Op::Ite:
    return Features | HasIte;
  case Op::Apply:
    return Features | (operands(T).empty() ? 0 : HasFunction);
  case Op::Mul:
    return Features | (isNumber(operand(T, 0)) ? 0 : HasNonlinear);
  case Op::Div:
  case Op::Mod:
    if (isNumber(operand(T, 1)) && value(operand(T, 1)) != 0)
      return Features;
    [[fallthrough]];
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
  case Op::Pow2:
    return Features | HasNonlinear;
  default:
    return Features;
  }
}

} // namespace proviso::solver
