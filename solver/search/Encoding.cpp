#include "solver/search/Encoding.h"

#include "solver/shostak/Reduction.h"
#include "solver/terms/Linear.h"

#include "llvm/ADT/STLExtras.h"

namespace proviso::solver {

static constexpr std::size_t LongestFlattened = 32, LongestInlinedForm = 6;

static bool dividesByNumber(const Terms::Store &S, Term T) {
  return (S.op(T) == Op::Div || S.op(T) == Op::Mod) &&
         S.isNumber(S.operand(T, 1)) && S.value(S.operand(T, 1)) != 0;
}

bool isApplication(const Terms::Store &S, Term T) {
  switch (S.op(T)) {
  case Op::Apply:
    return !S.operands(T).empty();
  case Op::Access:
    return !isDeferred(S, T);
  case Op::Mul:
    return !isSum(S, T);
  case Op::Div:
  case Op::Mod:
    return !dividesByNumber(S, T);
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
  case Op::Pow2:
    return true;
  default:
    return S.op(T) > Op::Empty;
  }
}

bool isOpaque(const Terms::Store &S, Term T) {
  return S.isBinder(T) || S.op(T) == Op::Change || isDeferred(S, T);
}

Encoding::Encoding(Terms &Arena, bool SpreadResults)
    : B(Arena), S(Arena.store()), SpreadResults(SpreadResults),
      Graph(S, Sat,
            [this](Term X, Term Y) {
              Lit L = Atoms.isZero(difference(X, Y), false);
              Graph.addAtom(*Graph.find(X), *Graph.find(Y), L);
            }),
      Atoms(Sat) {
  for (Term Truth : {Term::False, Term::True}) {
    encode(Truth, {});
    Graph.addNode(Truth);
  }
}

void Encoding::addRoot(Term Formula, Origin From, LabelSet Labels) {
  Root New{{}, From.Kind};
  TermList Pending{Formula};
  while (!Pending.empty()) {
    Term T = Pending.pop_back_val();
    bool HasRoom = New.Disjuncts.size() + Pending.size() < LongestFlattened;
    if (HasRoom && S.op(T) == Op::Or)
      llvm::append_range(Pending, llvm::reverse(S.operands(T)));
    else if (HasRoom && S.op(T) == Op::Not && S.op(S.operand(T, 0)) == Op::And)
      for (Term Part : llvm::reverse(S.operands(S.operand(T, 0))))
        Pending.push_back(B.negate(Part));
    else
      New.Disjuncts.push_back(T);
  }
  Lits Clause;
  for (Term Disjunct : New.Disjuncts)
    Clause.push_back(literalOf(Disjunct, From));
  Sat.addClause(std::move(Clause), Labels);
  Roots.push_back(std::move(New));
}

Lit Encoding::literalOf(Term Formula, Origin From) {
  encode(Formula, From);
  return slot(Formula).L;
}

void Encoding::addChoice(Term Formula) {
  Term Negation = B.negate(Formula);
  encode(Negation, {});
  Sat.prefer(literalOf(Formula, {}));
  Roots.push_back({{Formula, Negation}, Role::Fact});
}

void Encoding::encode(Term Root, Origin From) {
  llvm::SmallVector<Term, 32> Pending{Root};
  while (!Pending.empty()) {
    Term T = Pending.back();
    if (positionOf(T)) {
      Pending.pop_back();
      continue;
    }
    std::size_t Before = Pending.size();
    if (!isOpaque(S, T))
      for (Term Operand : llvm::reverse(S.operands(T)))
        if (!positionOf(Operand))
          Pending.push_back(Operand);
    if (Pending.size() == Before)
      define(T, From);
  }
}

void Encoding::define(Term T, Origin From) {
  Slot New{T, From};
  if (S.sort(T) == Sort::Bool)
    New.L = defineFormula(T);
  else if (S.sort(T) == Sort::Int && !isSum(S, T))
    New.Value = defineInteger(T);
  Slots.push_back(std::move(New));
  std::size_t Page = indexOf(T) / PageSize;
  Positions.resize(std::max(Positions.size(), Page + 1));
  Positions[Page].resize(PageSize);
  Positions[Page][indexOf(T) % PageSize] = Slots.size();

  if (isApplication(S, T))
    addApplication(T);
  else if (S.op(T) == Op::Ite && S.sort(T) != Sort::Bool)
    defineChoice(T);
}

Lit Encoding::defineFormula(Term T) {
  TermSpan X = S.operands(T);
  switch (S.op(T)) {
  case Op::Boolean:
    return Lit().is(T == Term::True);
  case Op::Not:
    return ~slot(X[0]).L;
  case Op::And:
  case Op::Or:
  case Op::Ite:
    return gate(T);
  case Op::Le:
    return Atoms.atMostZero(difference(X[0], X[1]));
  case Op::Eq:
    return S.sort(X[0]) == Sort::Bool ? gate(T) : equate(X[0], X[1], true);
  default:
    return Sat.newVariable(true);
  }
}

Lit Encoding::gate(Term T) {
  Lit Out = Sat.newVariable(false);
  Lits In;
  for (Term Operand : S.operands(T))
    In.push_back(slot(Operand).L);
  if (S.op(T) == Op::And || S.op(T) == Op::Or) {
    bool IsAnd = S.op(T) == Op::And;
    Lits Long{Out.is(IsAnd)};
    for (Lit L : In) {
      Sat.addClause({Out.is(!IsAnd), L.is(IsAnd)});
      Long.push_back(L.is(!IsAnd));
    }
    Sat.addClause(std::move(Long));
    return Out;
  }
  Lit Else = S.op(T) == Op::Ite ? In[2] : ~In[1];
  for (bool Value : {false, true}) {
    Sat.addClause({~In[0], In[1].is(!Value), Out.is(Value)});
    Sat.addClause({In[0], Else.is(!Value), Out.is(Value)});
    if (S.op(T) == Op::Ite)
      Sat.addClause({In[1].is(!Value), Else.is(!Value), Out.is(Value)});
  }
  return Out;
}

Lit Encoding::equate(Term X, Term Y, bool Decided) {
  bool IsInteger = S.sort(X) == Sort::Int;
  Lit L = IsInteger ? Atoms.isZero(difference(X, Y), Decided)
                    : Sat.newVariable(Decided);
  auto IsNode = [&](Term T) { return S.isNumber(T) || !isSum(S, T); };
  if (IsNode(X) && IsNode(Y)) {
    Closure::NodeId First = nodeOf(X);
    Graph.addAtom(First, nodeOf(Y), L);
  }
  return L;
}

void Encoding::defineChoice(Term T) {
  Lit If = slot(S.operand(T, 0)).L;
  Sat.addClause({~If, equate(T, S.operand(T, 1), false)});
  Sat.addClause({If, equate(T, S.operand(T, 2), false)});
}

Form Encoding::defineInteger(Term T) {
  if (!dividesByNumber(S, T))
    return {{{Atoms.newUnknown(S.range(T)), 1}}, 0};
  Term Dividend = S.operand(T, 0);
  const Integer &Divisor = S.value(S.operand(T, 1));
  Form Quotient{{{quotientOf(Dividend, Divisor), 1}}, 0};
  if (S.op(T) == Op::Div)
    return Quotient;
  Form Remainder = formOf(Dividend);
  Remainder.add(Quotient, -Divisor);
  if (Remainder.Terms.size() <= LongestInlinedForm)
    return Remainder;
  Form Name{{{Atoms.newUnknown(S.range(T)), 1}}, 0};
  Remainder.add(Name, -1);
  Sat.addClause({Atoms.isZero(std::move(Remainder))});
  return Name;
}

/// Shared by the Div and the Mod of the same operands.
Unknown Encoding::quotientOf(Term Dividend, const Integer &Divisor) {
  auto [Known, IsNew] = Quotients.try_emplace({Dividend, B.number(Divisor)});
  if (!IsNew)
    return Known->second;
  Range Values = S.range(Dividend);
  for (std::optional<Integer> *End : {&Values.Low, &Values.High})
    if (*End)
      *End = (*End)->floorDiv(Divisor);
  Unknown Quotient = Known->second = Atoms.newUnknown(Values);
  Form Remainder = formOf(Dividend);
  Remainder.add({{{Quotient, 1}}, 0}, -Divisor);
  Remainder.Constant += 1;
  Sat.addClause({~Atoms.atMostZero(Remainder)});
  Remainder.Constant -= Divisor;
  Sat.addClause({Atoms.atMostZero(Remainder)});
  // Arithmetic that wraps around at most once is a split into cases.
  if (Values.Low && Values.High && *Values.High - *Values.Low <= 2)
    for (Integer Case = *Values.Low; Case < *Values.High; Case += 1)
      Atoms.atMost(Quotient, Case);
  return Quotient;
}

Form Encoding::formOf(Term T) const {
  if (!isSum(S, T))
    return slot(T).Value;
  Linear Sum(S, T);
  Form Result{{}, Sum.Constant};
  for (const Monomial &M : Sum.Monomials)
    Result.add(slot(M.Atom).Value, M.Coefficient);
  return Result;
}

Form Encoding::difference(Term X, Term Y) const {
  Form Result = formOf(X);
  Result.add(formOf(Y), -1);
  return Result;
}

Closure::NodeId Encoding::nodeOf(Term T) {
  if (std::optional<Closure::NodeId> Known = Graph.find(T))
    return *Known;
  llvm::SmallVector<Closure::NodeId, 4> Arguments;
  if (isApplication(S, T))
    for (Term Operand : S.operands(T))
      Arguments.push_back(nodeOf(Operand));
  Closure::NodeId Node = Graph.addNode(T, Arguments);
  if (S.sort(T) == Sort::Bool) {
    Graph.addAtom(Node, *Graph.find(Term::True), slot(T).L);
    Graph.addAtom(Node, *Graph.find(Term::False), ~slot(T).L);
  }
  return Node;
}

void Encoding::addApplication(Term T) {
  nodeOf(T);
  if (S.op(T) != Op::Apply && S.op(T) != Op::Access)
    return;
  for (Term Operand : S.operands(T))
    spread(Operand);
  if (SpreadResults)
    spread(T);
}

/// Terms that are equal by accident cost a lemma each, so the unknowns of
/// arguments start apart.
void Encoding::spread(Term T) {
  if (S.sort(T) != Sort::Int || S.op(T) == Op::Div || S.op(T) == Op::Mod)
    return;
  if (isSum(S, T)) {
    for (Term Operand : S.operands(T))
      spread(Operand);
    return;
  }
  Unknown X = slot(T).Value.Terms[0].X;
  IsSpread.resize(Atoms.simplex().size());
  if (IsSpread[X])
    return;
  IsSpread[X] = true;
  ++SpreadCount;
  Atoms.simplex().suggest(X, SpreadResults ? SpreadCount * 37 +
                                                 SpreadCount * SpreadCount % 31
                                           : SpreadCount - 1);
}

void Encoding::openScope(Budget &Steps) {
  Sat.openScope(Steps);
  Graph.openScope();
  Atoms.openScope();
  Scopes.push_back({Slots.size(), Roots.size(), Quotients.size(), SpreadCount});
}

void Encoding::closeScope() {
  Sat.closeScope();
  Graph.closeScope();
  Atoms.closeScope();
  const Scope &Closed = Scopes.back();
  for (; Slots.size() > Closed.Slots; Slots.pop_back()) {
    std::uint32_t Index = indexOf(Slots.back().T);
    Positions[Index / PageSize][Index % PageSize] = 0;
  }
  while (Quotients.size() > Closed.Quotients)
    Quotients.pop_back();
  Roots.resize(Closed.Roots);
  IsSpread.resize(Atoms.simplex().size());
  SpreadCount = Closed.SpreadCount;
  Scopes.pop_back();
}

} // namespace proviso::solver
