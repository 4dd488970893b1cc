#include "solver/quantifiers/Probe.h"

#include "solver/terms/Linear.h"

namespace proviso::solver {

/// Shared subterms are visited anew each time, so a question is dropped after
/// so many visits.
static constexpr unsigned MostVisits = 1500;

class Probe::Visit {
public:
  explicit Visit(Probe &P) : P(P) { P.Visited = P.Depth++ ? P.Visited + 1 : 1; }
  ~Visit() {
    if (--P.Depth == 0)
      P.Steps.spend(1 + P.Visited / 2);
  }
  bool isTooMany() const { return P.Visited > MostVisits; }

private:
  Probe &P;
};

std::optional<bool> Probe::truthOfJunction(Term T) {
  bool Decisive = S.op(T) == Op::Or;
  std::optional<bool> Result = !Decisive;
  for (Term Operand : S.operands(T)) {
    std::optional<bool> Part = truthOf(Operand);
    if (Part == Decisive)
      return Part;
    if (!Part)
      Result.reset();
  }
  return Result;
}

std::optional<bool> Probe::truthOf(Term T) {
  Visit Here(*this);
  if (Here.isTooMany())
    return std::nullopt;
  if (Values.isRelevant(T))
    return Values.truthOf(T);
  TermSpan X = S.operands(T);
  switch (S.op(T)) {
  case Op::Not:
    if (std::optional<bool> Inner = truthOf(X[0]))
      return !*Inner;
    return std::nullopt;
  case Op::And:
  case Op::Or:
    return truthOfJunction(T);
  case Op::Le:
  case Op::Eq:
    if (S.sort(X[0]) == Sort::Int) {
      std::optional<Integer> Left = integerOf(X[0]), Right;
      if (!Left || !(Right = integerOf(X[1])))
        return std::nullopt;
      return S.op(T) == Op::Le ? *Left <= *Right : *Left == *Right;
    }
    if (auto Left = classOf(X[0]))
      if (auto Right = classOf(X[1]))
        if (Left == Right || S.sort(X[0]) == Sort::Bool ||
            S.kind(X[0]) == SortKind::Declared)
          return Left == Right;
    return std::nullopt;
  case Op::Forall:
    return std::nullopt;
  default:
    if (std::optional<Term> Class = classOf(T))
      return *Class == Term::True;
    return std::nullopt;
  }
}

std::optional<Integer> Probe::integerOf(Term T) {
  if (S.isNumber(T))
    return S.value(T);
  Visit Here(*this);
  Op O = S.op(T);
  bool IsArithmetic =
      O == Op::Add || O == Op::Mul || O == Op::Div || O == Op::Mod;
  if (!IsArithmetic || isApplication(S, T) || Values.isRelevant(T)) {
    std::optional<Term> Class = classOf(T);
    return Class ? std::optional(S.value(*Class)) : std::nullopt;
  }
  std::optional<Integer> Total = integerOf(S.operand(T, 0));
  for (Term Operand : S.operands(T).subspan(1)) {
    std::optional<Integer> Part;
    if (!Total || !(Part = integerOf(Operand)))
      return std::nullopt;
    Total = O == Op::Add   ? *Total + *Part
            : O == Op::Mul ? *Total * *Part
            : O == Op::Div ? Total->euclideanDiv(*Part)
                           : Total->mod(*Part);
  }
  return Total;
}

std::optional<Term> Probe::classOfApplication(Term T) {
  std::uint64_t Signature = headOf(S, T);
  for (Term Operand : S.operands(T)) {
    std::optional<Term> Class = classOf(Operand);
    if (!Class)
      return std::nullopt;
    Signature = mix(Signature, indexOf(*Class));
  }
  std::optional<Term> Known = Values.applicationWith(Signature);
  return Known ? std::optional(Values.classOf(*Known)) : std::nullopt;
}

std::optional<Term> Probe::classOf(Term T) {
  Op O = S.op(T);
  if (O == Op::Number || O == Op::Boolean)
    return T;
  if (O == Op::Variable) {
    for (const Binding &B : Bindings)
      if (B.first == T)
        return B.second;
    return std::nullopt;
  }
  if (Values.isRelevant(T))
    return Values.classOf(T);
  Visit Here(*this);
  if (Here.isTooMany())
    return std::nullopt;
  if (isApplication(S, T))
    return classOfApplication(T);
  if (O == Op::Ite) {
    std::optional<bool> If = truthOf(S.operand(T, 0));
    return If ? classOf(S.operand(T, *If ? 1 : 2)) : std::nullopt;
  }
  if (S.operands(T).empty() || isOpaque(S, T)) {
    bool IsKnown = S.kind(T) == SortKind::Array
                       ? S.isClosed(T)
                       : S.operands(T).empty() && Values.isEncoded(T);
    return IsKnown ? std::optional(Values.classOf(T)) : std::nullopt;
  }
  if (S.sort(T) == Sort::Int) {
    std::optional<Integer> Value = integerOf(T);
    return Value ? std::optional(Arena.number(*Value)) : std::nullopt;
  }
  if (std::optional<bool> Truth = truthOf(T))
    return *Truth ? Term::True : Term::False;
  return std::nullopt;
}

} // namespace proviso::solver
