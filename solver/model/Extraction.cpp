#include "solver/model/Extraction.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {
namespace {

class Extraction {
public:
  Extraction(Round &R, const ModelHints &Hints, Filling How)
      : R(R), S(R.terms().store()), Values(R.snapshot()), Hints(Hints),
        How(How), Result{Model(R.terms())} {}

  std::optional<Extracted> run() {
    // A quantifier may mention a constant that nothing relevant does.
    TermList Sources;
    for (const Encoding::Slot &Slot : Values.encoding().slots())
      if (Values.isRelevant(Slot.T) ||
          (S.op(Slot.T) == Op::Apply && S.operands(Slot.T).empty()))
        Sources.push_back(Slot.T);
    R.budget().spend(4 * Sources.size());
    for (Term T : Sources)
      if (S.kind(T) == SortKind::Declared &&
          Known.try_emplace(Values.classOf(T), meanings().Sizes[S.sort(T)])
              .second) {
        ++meanings().Sizes[S.sort(T)];
        Result.Members[S.sort(T)].push_back(T);
      }
    for (Term T : Sources)
      if (isTabulated(T) && !tabulate(T))
        return std::nullopt;
    for (Term T : Sources)
      if (S.op(T) == Op::Eq && S.kind(S.operand(T, 0)) == SortKind::Array &&
          Values.truthOf(T) == true)
        solveForArray(T);
    return std::move(Result);
  }

private:
  Model &meanings() { return Result.Meanings; }

  bool isTabulated(Term T) const {
    if (S.op(T) == Op::Div || S.op(T) == Op::Mod)
      return Values.integerOf(S.operand(T, 1)) == Integer(0);
    return S.op(T) == Op::Apply || S.op(T) == Op::Nth;
  }

  bool tabulate(Term T) {
    std::vector<Value> Arguments;
    for (Term Operand : S.operands(T)) {
      std::optional<Value> Argument =
          isComposite(S, Operand) ? evaluate(Operand) : valueOf(Operand);
      if (!Argument) {
        Result.IsFaithful = false;
        return true;
      }
      Arguments.push_back(std::move(*Argument));
    }
    Value V = valueOf(T);
    auto Entry =
        meanings().tableOf(T).try_emplace(std::move(Arguments), V).first;
    if (S.op(T) == Op::Apply &&
        S.info(S.symbol(T)).Kind == Meaning::Uninterpreted)
      Result.IsFaithful &= Entry->second == V;
    return meanings().fits(V, S.sort(T), S.range(T));
  }

  /// In the model so far, once all constants are in it.
  std::optional<Value> evaluate(Term T) {
    if (!Partial) {
      for (const Encoding::Slot &Slot : Values.encoding().slots())
        if (S.op(Slot.T) == Op::Apply && S.operands(Slot.T).empty())
          meanings().tableOf(Slot.T)[{}] = valueOf(Slot.T);
      Partial.emplace(
          R.terms(), meanings(), R.budget(),
          [](Term, TermSpan, std::vector<Value> &) { return Answer::Unknown; });
    }
    return Partial->valueOf(T);
  }

  /// Reads cannot tell all of an array that equals a Lambda.
  void solveForArray(Term Equation) {
    for (unsigned Side : {0, 1}) {
      Term Name = S.operand(Equation, Side), Array = S.operand(Equation, !Side);
      if (S.op(Name) != Op::Apply || !S.operands(Name).empty() ||
          !(S.has(Array, HasLambda) || Solved))
        continue;
      Partial.reset();
      Solved = true;
      std::optional<Value> V = evaluate(Array);
      if (V && meanings().fits(*V, S.sort(Name), S.range(Name)))
        meanings().tableOf(Name)[{}] = Known[Values.classOf(Name)] = *V;
      return;
    }
  }

  Value valueOfArray(Term Class, const Range &Bounds) {
    const SortInfo &Info = S.info(S.sort(Class));
    std::map<Integer, Value> Elements;
    for (Term Read : Values.readsOf(Class))
      Elements.try_emplace(
          meanings().keyOf(valueOf(S.operand(Read, 1)), Info.Index),
          valueOf(Read));
    Value Default = meanings().defaultOf(Info.Element, Bounds);
    bool Extends = How == Filling::Neighbour && Info.Index == Sort::Int;
    std::vector<Value> Steps{
        Extends && !Elements.empty() ? Elements.begin()->second : Default};
    for (const auto &[Key, Element] : Elements)
      Steps.insert(Steps.end(),
                   {Key, Element, Key + 1, Extends ? Element : Default});
    return meanings().trimmed(Value::ofSteps(Steps), S.sort(Class));
  }

  Value valueOf(Term T) {
    Term Class = Values.classOf(T);
    if (S.sort(T) == Sort::Int)
      return S.isNumber(Class) ? S.value(Class) : Integer(0);
    if (S.sort(T) == Sort::Bool)
      return Value::ofTruth(Class == Term::True);
    if (auto Found = Known.find(Class); Found != Known.end())
      return Found->second;
    Value V;
    if (S.kind(T) == SortKind::Array) {
      V = valueOfArray(Class, S.range(T));
    } else if (S.kind(T) == SortKind::Sequence) {
      std::vector<Value> Items;
      for (Term Element : Hints.Sequences.lookup(Class))
        Items.push_back(valueOf(Element));
      V = Value::ofItems(std::move(Items));
    }
    return Known[Class] = V;
  }

  Round &R;
  const Terms::Store &S;
  const Snapshot &Values;
  const ModelHints &Hints;
  Filling How;
  Extracted Result;
  /// By class.
  llvm::DenseMap<Term, Value> Known;
  std::optional<Evaluator> Partial;
  bool Solved = false;
};

} // namespace

std::optional<Extracted> extractModel(Round &R, const ModelHints &Hints,
                                      Filling How) {
  return Extraction(R, Hints, How).run();
}

} // namespace proviso::solver
