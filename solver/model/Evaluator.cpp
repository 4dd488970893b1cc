#include "solver/model/Evaluator.h"

#include "solver/model/Binders.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

static constexpr unsigned DeepestEvaluation = 3000, DeepestDirect = 500;
static constexpr std::int64_t LongestView = 1 << 16;
static constexpr unsigned LargestProductBits = 1 << 16;

std::optional<Value> Evaluator::valueOf(Term T, TermSpan Variables,
                                        llvm::ArrayRef<Value> Values) {
  for (auto [Variable, V] : llvm::zip_equal(Variables, Values))
    Bindings.emplace_back(Variable, V);
  Memo Outer = std::exchange(Open, Memo());
  std::optional<Value> Result = valueOf(T);
  Open = std::move(Outer);
  Bindings.resize(Bindings.size() - Variables.size());
  return Result;
}

std::optional<Value> Evaluator::valueOf(Term T) {
  if (S.isNumber(T))
    return S.value(T);
  bool IsClosed = S.isClosed(T), IsKept = IsClosed || S.depth(T) > 4;
  if (const Memo &Known = IsClosed ? Closed : Open; IsKept)
    if (auto Found = Known.find(T); Found != Known.end())
      return Found->second;
  if (!Steps.spend(2) || Depth > DeepestEvaluation)
    return std::nullopt;
  bool IsDeep = Depth++ == 0 && S.depth(T) > DeepestDirect;
  if (IsDeep) {
    // From the leaves up, to spare the stack.
    std::vector<Term> Parts;
    forEachSubterm(S, S.operands(T), [&](Term Part) {
      if (S.isClosed(Part))
        Parts.push_back(Part);
      return !Closed.contains(Part);
    });
    llvm::sort(Parts);
    for (Term Part : Parts)
      valueOf(Part);
  }
  std::optional<Value> Result = compute(T);
  --Depth;
  if (IsKept)
    (IsClosed ? Closed : Open)[T] = Result;
  return Result;
}

std::optional<Value> Evaluator::junction(Term T) {
  bool Decisive = S.op(T) == Op::Or, IsKnown = true;
  // The guard of a recursive call goes before the call.
  for (bool Costly : {false, true})
    for (Term Operand : S.operands(T)) {
      if (S.has(Operand, HasFunction | HasQuantifier) != Costly)
        continue;
      std::optional<Value> Part = valueOf(Operand);
      if (Part && Part->isTrue() == Decisive)
        return Part;
      IsKnown &= Part.has_value();
    }
  return IsKnown ? std::optional(Value::ofTruth(!Decisive)) : std::nullopt;
}

std::optional<Value> Evaluator::lookUp(Term T,
                                       const std::vector<Value> &Arguments) {
  const Model::Table &Table = Meanings.tableOf(T);
  auto Found = Table.find(Arguments);
  return Found == Table.end() ? Meanings.defaultFor(T) : Found->second;
}

std::optional<Value> Evaluator::call(Term T,
                                     const std::vector<Value> &Arguments) {
  const SymbolInfo &Info = S.info(S.symbol(T));
  if (Info.Kind == Meaning::Inductive)
    return std::nullopt;
  if (Info.Kind == Meaning::Uninterpreted)
    return lookUp(T, Arguments);
  for (auto [Formal, Argument] : llvm::zip_equal(Info.Formals, Arguments))
    if (!Meanings.fits(Argument, S.sort(Formal), S.range(Formal)))
      return lookUp(T, Arguments);

  auto [Call, IsNew] = Calls.try_emplace({S.symbol(T), Arguments});
  if (!IsNew)
    return Call->second;
  Steps.spend(10);
  if (Info.Kind == Meaning::Defined)
    return Call->second = valueOf(Info.Body, Info.Formals, Arguments);
  // The table's value stands only if it has the specified property.
  if ((Call->second = lookUp(T, Arguments))) {
    std::optional<Value> Holds = valueOf(Info.Body, Info.Formals, Arguments);
    if (!Holds || !Holds->isTrue())
      Call->second.reset();
  }
  return Call->second;
}

std::optional<Value> Evaluator::arithmetic(Term T,
                                           const std::vector<Value> &X) {
  const Integer &A = X.front().number(), &B = X.back().number();
  Integer Total = A;
  switch (S.op(T)) {
  case Op::Le:
    return Value::ofTruth(A <= B);
  case Op::Add:
    for (const Value &Part : llvm::drop_begin(X))
      Total += Part.number();
    return Total;
  case Op::Mul:
    for (const Value &Part : llvm::drop_begin(X))
      if ((Total *= Part.number()).bitLength() > LargestProductBits)
        return std::nullopt;
    return Total;
  case Op::Div:
    return B == 0 ? lookUp(T, X) : A.euclideanDiv(B);
  case Op::Mod:
    return B == 0 ? lookUp(T, X) : A.mod(B);
  case Op::BitAnd:
    return A & B;
  case Op::BitOr:
    return A | B;
  case Op::BitXor:
    return A ^ B;
  default:
    if (A > LargestExponent)
      return std::nullopt;
    return Integer::pow2(*clamp(A, {0, {}}).toInt64());
  }
}

std::optional<Value> Evaluator::sequence(Term T, const std::vector<Value> &X) {
  if (S.op(T) == Op::Empty || S.op(T) == Op::Unit)
    return Value::ofItems(X);
  llvm::ArrayRef<Value> Items = X[0].items();
  Integer Length = std::ssize(Items);
  std::optional<std::size_t> Index;
  if (X.size() > 1 && X[1].number() >= 0 && X[1].number() < Length)
    Index = X[1].number().toInt64();
  Steps.spend(Items.size() / 8);
  std::vector<Value> Result;
  switch (S.op(T)) {
  case Op::Length:
    return Length;
  case Op::Nth:
    return Index ? Items[*Index] : lookUp(T, X);
  case Op::Sorted:
    return Value::ofTruth(llvm::is_sorted(Items));
  case Op::Concat:
    for (const Value &Part : X)
      llvm::append_range(Result, Part.items());
    break;
  case Op::Extract:
    if (Index)
      Result = Items.drop_front(*Index).take_front(
          *clamp(X[2].number(), {0, Length}).toInt64());
    break;
  case Op::Update:
    Result = Items;
    if (Index)
      Result[*Index] = X[2];
    break;
  default:
    if (X[2].number() > LongestView)
      return std::nullopt;
    for (Integer I = 0; I < X[2].number(); I += 1)
      Result.push_back(X[0].at(X[1].number() + I));
  }
  if (!Steps.spend(Result.size()))
    return std::nullopt;
  return Value::ofItems(std::move(Result));
}

std::optional<Value> Evaluator::compute(Term T) {
  switch (S.op(T)) {
  case Op::Boolean:
    return Value::ofTruth(T == Term::True);
  case Op::Variable:
    for (const auto &[Variable, V] : llvm::reverse(Bindings))
      if (Variable == T)
        return V;
    return std::nullopt;
  case Op::And:
  case Op::Or:
    return junction(T);
  case Op::Ite:
    if (std::optional<Value> If = valueOf(S.operand(T, 0)))
      return valueOf(S.operand(T, If->isTrue() ? 1 : 2));
    return std::nullopt;
  case Op::Forall:
    if (std::optional<bool> Holds = evaluateForall(*this, T).Holds)
      return Value::ofTruth(*Holds);
    return std::nullopt;
  case Op::Lambda:
    return evaluateLambda(*this, T);
  default:
    break;
  }

  std::vector<Value> X;
  X.reserve(S.operands(T).size());
  for (Term Operand : S.operands(T)) {
    std::optional<Value> Part = valueOf(Operand);
    if (!Part)
      return std::nullopt;
    X.push_back(std::move(*Part));
  }
  switch (S.op(T)) {
  case Op::Apply:
    return call(T, X);
  case Op::Not:
    return Value::ofTruth(!X[0].isTrue());
  case Op::Eq:
    return Value::ofTruth(X[0] == X[1]);
  case Op::Access:
    return X[0].at(Meanings.keyOf(X[1], S.sort(S.operand(T, 1))));
  case Op::Change:
    Steps.spend(X[0].items().size() / 2);
    return Meanings.trimmed(
        X[0].with(Meanings.keyOf(X[1], S.sort(S.operand(T, 1))), X[2]),
        S.sort(T));
  default:
    return S.op(T) >= Op::Empty ? sequence(T, X) : arithmetic(T, X);
  }
}

} // namespace proviso::solver
