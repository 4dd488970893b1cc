#include "solver/cooper/Block.h"

#include "solver/cooper/Elimination.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Ranges.h"
#include "solver/terms/Traversal.h"

namespace proviso::solver {

static bool isFreeIn(const Terms::Store &S, Term Variable, Term T) {
  return std::ranges::binary_search(S.freeVariables(T), Variable);
}

static bool anyFreeIn(const Terms::Store &S, TermSpan Variables, Term T) {
  return llvm::any_of(Variables, [&](Term V) { return isFreeIn(S, V, T); });
}

Term valueUnder(Terms &Arena, const Assignment &Values, Term T) {
  TermSpan Free = Arena.store().freeVariables(T);
  TermList Literals;
  for (Term V : Free) {
    auto Found = Values.find(V);
    Literals.push_back(Found != Values.end() ? Found->second
                       : Arena.sortOf(V) == Sort::Bool
                           ? Term::False
                           : Arena.number(clamp(0, Arena.rangeOf(V))));
  }
  return Arena.substitute(T, Free, Literals);
}

Block::Block(Terms &Arena, TermSpan Bound, Term Body) : Arena(Arena) {
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  TermList Parts;
  auto Introduce = [&](Sort Of) {
    return Variables.emplace_back(Arena.variable("x", Of));
  };
  llvm::DenseMap<Term, Term> Done, Quotients;
  for (Term V : Bound) {
    Term Plain = Done[V] = Introduce(S.sort(V));
    Parts.push_back(liesWithin(Arena, Plain, S.range(V)));
  }
  auto QuotientOf = [&](Term Dividend, Term Divisor) {
    auto [Entry, New] = Quotients.try_emplace(B.div(Dividend, Divisor));
    if (New) {
      Entry->second = Introduce(Sort::Int);
      Parts.push_back(liesWithin(Arena,
                                 B.sub(Dividend, B.mul(Divisor, Entry->second)),
                                 {0, S.value(Divisor) - 1}));
    }
    return Entry->second;
  };
  auto Unbound = [&](Term T) {
    return anyFreeIn(S, Bound, T) ? std::nullopt : std::optional(T);
  };
  auto Purified = [&](Term T, TermSpan X) {
    if (S.op(T) == Op::Div)
      return QuotientOf(X[0], X[1]);
    if (S.op(T) == Op::Mod)
      return B.sub(X[0], B.mul(X[1], QuotientOf(X[0], X[1])));
    if (S.op(T) != Op::Ite || S.sort(T) != Sort::Int)
      return Arena.withOperands(T, X);
    Term Choice = Introduce(Sort::Int);
    Parts.push_back(B.ite(X[0], B.eq(Choice, X[1]), B.eq(Choice, X[2])));
    return Choice;
  };
  // Divisibility is a basic relation, and needs no quotient.
  auto Basic = [&](Term T) {
    std::optional<Term> Kept = Unbound(T);
    if (std::optional<Divisibility> C =
            Kept ? std::nullopt : Divisibility::of(S, T))
      return std::optional(Divisibility{
          C->Modulus, Linear(S, rewrite(S, C->Sum.toTerm(Arena.store()), Done,
                                        Unbound, Purified))}
                               .toTerm(Arena));
    return Kept;
  };
  Term Pure = rewrite(S, Body, Done, Basic, Purified);
  Parts.push_back(Pure);
  Matrix = B.all(Parts);
}

/// Of the first few integer \p Variables in \p Formula, the one with the fewest
/// disjuncts.
static std::unique_ptr<Elimination> cheapest(Terms &Arena, TermSpan Variables,
                                             Term Formula, Budget &Steps) {
  unsigned Looks = 4;
  std::unique_ptr<Elimination> Best;
  for (Term V : Variables) {
    if (!isFreeIn(Arena.store(), V, Formula))
      continue;
    auto Next = std::make_unique<Elimination>(Arena, V, Formula);
    Steps.spend(10 * Next->size());
    if (!Best || Next->cost() < Best->cost())
      Best = std::move(Next);
    if (Best->cost() == 1 || --Looks == 0)
      break;
  }
  return Best;
}

namespace {

/// Goes through the disjuncts of a block depth first. Offsets stay variables
/// until all others are gone, as in the paper's section on the delta expansion.
class Expansion {
public:
  Expansion(Terms &Arena, TermSpan Variables, Budget &Steps)
      : Arena(Arena), S(Arena.store()), Variables(Variables), Steps(Steps) {}

  /// Says whether it met the disjunct True; Values then solve \p Formula.
  bool expand(Term Formula);

  TermList Disjuncts;
  Assignment Values;

private:
  bool expandAt(Term Formula, Term V, Term Value);
  bool expandBoundary(const Elimination &E, const Boundary &Where);
  bool expandOffset(Term Formula, Term Offset);

  Terms &Arena;
  const Terms::Store &S;
  TermSpan Variables;
  Budget &Steps;
  TermList Offsets;
  llvm::DenseSet<Term> Seen;
};

bool Expansion::expandAt(Term Formula, Term V, Term Value) {
  Steps.spend(20 * (S.operands(Formula).size() + S.depth(Formula)));
  if (!expand(Arena.substitute(Formula, {&V, 1}, {&Value, 1})))
    return false;
  Values[V] = Value;
  return true;
}

bool Expansion::expandBoundary(const Elimination &E, const Boundary &Where) {
  if (!Steps.spend(30 * E.size()))
    return false;
  Term Offset = Where.Offsets == 1
                    ? Arena.number(0)
                    : Arena.variable("j", Sort::Int, {0, Where.Offsets - 1});
  Offsets.push_back(Offset);
  bool Found = expand(E.instance(Where, Offset));
  Offsets.pop_back();
  if (Found) {
    auto ValueOf = [&](Term T) {
      return S.value(valueUnder(Arena, Values, T));
    };
    Term Value = Arena.number(E.witness(Where, ValueOf(Offset), ValueOf));
    Values[E.variable()] = Value;
  }
  return Found;
}

bool Expansion::expandOffset(Term Formula, Term Offset) {
  std::vector<Divisibility> System;
  Integer Low = 0, High = *S.range(Offset).High;
  forEachSubterm(S, Formula, [&](Term T) {
    bool Negated = S.op(T) == Op::Not;
    Term Atom = Negated ? S.operand(T, 0) : T;
    if (std::optional<Divisibility> C = Divisibility::of(S, T))
      System.push_back(std::move(*C));
    else if (S.op(Atom) == Op::Le && S.operand(Atom, 0) == Offset && Negated)
      Low = std::max(Low, S.value(S.operand(Atom, 1)) + 1);
    else if (S.op(Atom) == Op::Le && S.operand(Atom, 0) == Offset)
      High = std::min(High, S.value(S.operand(Atom, 1)));
    return S.op(T) == Op::And;
  });
  Steps.spend(50 * System.size() * System.size());
  std::optional<Progression> Solutions = solutionsFor(Offset, System);
  if (!Solutions)
    return false;
  for (Integer J = Low + (Solutions->First - Low).mod(Solutions->Period);
       J <= High && !Steps.exhausted(); J += Solutions->Period)
    if (expandAt(Formula, Offset, Arena.number(J)))
      return true;
  return false;
}

bool Expansion::expand(Term Formula) {
  if (Formula == Term::True)
    return true;
  if (Formula == Term::False || !Steps.spend() || !Seen.insert(Formula).second)
    return false;
  if (!anyFreeIn(S, Variables, Formula) && !anyFreeIn(S, Offsets, Formula)) {
    Disjuncts.push_back(Formula);
    return false;
  }
  // "It is advantageous to distribute existential quantifiers over disjuncts."
  if (S.op(Formula) == Op::Or)
    return llvm::any_of(S.operands(Formula),
                        [&](Term Part) { return expand(Part); });
  for (Term V : Variables)
    if (S.sort(V) == Sort::Bool && isFreeIn(S, V, Formula))
      return expandAt(Formula, V, Term::False) ||
             expandAt(Formula, V, Term::True);
  if (std::unique_ptr<Elimination> E =
          cheapest(Arena, Variables, Formula, Steps))
    return llvm::any_of(E->boundaries(), [&](const Boundary &Where) {
      return expandBoundary(*E, Where);
    });
  return expandOffset(Formula, *llvm::find_if(Offsets, [&](Term J) {
                        return isFreeIn(S, J, Formula);
                      }));
}

} // namespace

std::optional<Term> Block::expansion(Budget &Steps) const {
  const Terms::Store &S = Arena.store();
  Builder B(Arena);
  TermList Inside, Outside;
  for (Term Part :
       S.op(Matrix) == Op::And ? S.operands(Matrix) : TermSpan(&Matrix, 1))
    (anyFreeIn(S, Variables, Part) ? Inside : Outside).push_back(Part);
  Expansion E(Arena, Variables, Steps);
  if (E.expand(B.all(Inside)))
    return B.all(Outside);
  if (Steps.exhausted())
    return std::nullopt;
  return B.both(B.all(Outside), B.any(E.Disjuncts));
}

std::optional<Assignment> Block::solution(Budget &Steps) const {
  Expansion E(Arena, Variables, Steps);
  if (!E.expand(Matrix))
    return std::nullopt;
  return std::move(E.Values);
}

Term Block::disjunctAround(const Assignment &Model, Budget &Steps) const {
  const Terms::Store &S = Arena.store();
  TermList Truths, Values;
  for (Term V : Variables)
    if (S.sort(V) == Sort::Bool) {
      Truths.push_back(V);
      Values.push_back(valueUnder(Arena, Model, V));
    }
  Term Formula = Arena.substitute(Matrix, Truths, Values);
  while (std::unique_ptr<Elimination> E =
             cheapest(Arena, Variables, Formula, Steps))
    Formula = E->instanceAround(
        [&](Term T) { return S.value(valueUnder(Arena, Model, T)); },
        [&](Term T) { return !anyFreeIn(S, Variables, T); });
  return Formula;
}

} // namespace proviso::solver
