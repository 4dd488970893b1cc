// The public face of the arena, and the constructors of formulas and arrays.

#include "solver/terms/Arithmetic.h"
#include "solver/terms/Binding.h"
#include "solver/terms/Builder.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/ErrorHandling.h"

namespace proviso::solver {

/// A larger And within an And stays nested, or a path condition that grows by
/// one conjunct at a time would take quadratic space.
static constexpr std::size_t MostFlattened = 12;

static Term makeNot(Terms::Store &S, Term A) {
  if (S.op(A) == Op::Boolean)
    return A == Term::True ? Term::False : Term::True;
  if (S.op(A) == Op::Not)
    return S.operand(A, 0);
  return S.intern(Op::Not, Sort::Bool, {&A, 1});
}

static Term makeJunction(Terms::Store &S, Op O, TermSpan Operands) {
  Term Neutral = O == Op::And ? Term::True : Term::False;
  Term Decisive = makeNot(S, Neutral);
  llvm::SmallVector<Term, 16> Parts;
  for (Term T : Operands) {
    if (T == Decisive)
      return Decisive;
    if (S.op(T) == O && S.operands(T).size() <= MostFlattened)
      llvm::append_range(Parts, S.operands(T));
    else if (T != Neutral)
      Parts.push_back(T);
  }
  llvm::sort(Parts);
  Parts.erase(llvm::unique(Parts), Parts.end());
  for (Term T : Parts)
    if (S.op(T) == Op::Not && llvm::binary_search(Parts, S.operand(T, 0)))
      return Decisive;
  if (Parts.size() <= 1)
    return Parts.empty() ? Neutral : Parts[0];
  return S.intern(O, Sort::Bool, Parts);
}

static Term makeIte(Terms &Arena, Term If, Term Then, Term Else) {
  Terms::Store &S = Arena.store();
  if (S.op(If) == Op::Boolean)
    return If == Term::True ? Then : Else;
  if (S.op(If) == Op::Not) {
    If = S.operand(If, 0);
    std::swap(Then, Else);
  }
  if (S.op(Then) == Op::Ite && S.operand(Then, 0) == If)
    Then = S.operand(Then, 1);
  if (S.op(Else) == Op::Ite && S.operand(Else, 0) == If)
    Else = S.operand(Else, 2);
  if (Then == Else)
    return Then;
  Builder B(Arena);
  if (Then == Term::True || Then == If)
    return B.either(If, Else);
  if (Else == Term::False || Else == If)
    return B.both(If, Then);
  if (Then == Term::False)
    return B.both(B.negate(If), Else);
  if (Else == Term::True)
    return B.implies(If, Then);
  return S.intern(Op::Ite, S.sort(Then), TermList{If, Then, Else});
}

static Linear difference(const Terms::Store &S, Term A, Term B) {
  Linear Sum(S, A);
  Sum.add(Linear(S, B), -1);
  return Sum;
}

static Term makeEq(Terms &Arena, Term A, Term B) {
  Terms::Store &S = Arena.store();
  assert(S.sort(A) == S.sort(B) && "an equation between different sorts");
  if (A == B)
    return Term::True;
  if (S.sort(A) == Sort::Int)
    return makeIsZero(Arena, difference(S, A, B));
  if (B < A)
    std::swap(A, B);
  if (S.op(A) == Op::Boolean)
    return A == Term::True ? B : makeNot(S, B);
  if (S.op(A) == Op::Not)
    return makeNot(S, makeEq(Arena, S.operand(A, 0), B));
  if (S.op(B) == Op::Not)
    return makeNot(S, makeEq(Arena, A, S.operand(B, 0)));
  return S.intern(Op::Eq, Sort::Bool, TermList{A, B});
}

static Term makeAccess(Terms &Arena, Term Array, Term Index) {
  Terms::Store &S = Arena.store();
  for (; S.op(Array) == Op::Change; Array = S.operand(Array, 0)) {
    Term Written = S.operand(Array, 1);
    if (Written == Index)
      return S.operand(Array, 2);
    if (S.sort(Index) != Sort::Int || !evidentlyDiffer(S, Written, Index))
      break;
  }
  // A Lambda over older Lambdas waits for the search, which unfolds a chain of
  // them a few links at a time.
  constexpr unsigned DeepestApplied = 48;
  if (S.op(Array) == Op::Lambda && S.depth(Array) <= DeepestApplied)
    return Arena.substitute(S.body(Array), S.boundVariables(Array),
                            {&Index, 1});
  return S.intern(Op::Access, S.info(S.sort(Array)).Element,
                  TermList{Array, Index});
}

static Term makeChange(Terms::Store &S, Term Array, Term Index, Term Value) {
  if (S.op(Array) == Op::Change && S.operand(Array, 1) == Index)
    Array = S.operand(Array, 0);
  if (S.op(Value) == Op::Access && S.operand(Value, 0) == Array &&
      S.operand(Value, 1) == Index)
    return Array;
  return S.intern(Op::Change, S.sort(Array), TermList{Array, Index, Value});
}

static Term makeSequenceTerm(Terms &Arena, Op O, TermSpan Operands) {
  Terms::Store &S = Arena.store();
  Term First = Operands[0];
  Sort Given = S.sort(First);
  switch (O) {
  case Op::Unit:
    return S.intern(O, Arena.sequenceSort(Given), Operands);
  case Op::View:
    return S.intern(O, Arena.sequenceSort(S.info(Given).Element), Operands);
  case Op::Length:
    if (S.op(First) == Op::Empty || S.op(First) == Op::Unit)
      return Arena.number(S.op(First) == Op::Unit);
    return S.intern(O, Sort::Int, Operands);
  case Op::Nth:
    return S.intern(O, S.info(Given).Element, Operands);
  case Op::Sorted:
    return S.intern(O, Sort::Bool, Operands);
  default:
    return Operands.size() == 1 ? First : S.intern(O, Given, Operands);
  }
}

Term Terms::make(Op O, TermSpan X) {
  Store &S = *Self;
  Builder B(*this);
  switch (O) {
  case Op::Not:
    return makeNot(S, X[0]);
  case Op::And:
  case Op::Or:
    return makeJunction(S, O, X);
  case Op::Implies:
    return B.implies(X[0], X[1]);
  case Op::Ite:
    return makeIte(*this, X[0], X[1], X[2]);
  case Op::Eq:
    return makeEq(*this, X[0], X[1]);
  case Op::Le:
  case Op::Lt: {
    Linear Sum = difference(S, X[0], X[1]);
    Sum.Constant += O == Op::Lt;
    return makeAtMostZero(*this, std::move(Sum));
  }
  case Op::Add:
    return makeSum(*this, X);
  case Op::Sub: { // Of one operand, it negates.
    Linear Sum(S, X[0]);
    if (X.size() == 1)
      Sum.scale(-1);
    for (Term Part : X.subspan(1))
      Sum.add(Linear(S, Part), -1);
    return Sum.toTerm(S);
  }
  case Op::Mul: {
    Term Product = X.empty() ? number(1) : X[0];
    for (std::size_t I = 1; I < X.size(); ++I)
      Product = makeProduct(*this, Product, X[I]);
    return Product;
  }
  case Op::Min:
    return B.ite(B.le(X[0], X[1]), X[0], X[1]);
  case Op::Max:
    return B.ite(B.le(X[0], X[1]), X[1], X[0]);
  case Op::Abs: {
    Term Opposite = make(Op::Sub, X);
    return B.ite(B.le(number(0), X[0]), X[0], Opposite);
  }
  case Op::Div:
    return makeQuotient(*this, X[0], X[1]);
  case Op::Mod:
    return makeRemainder(*this, X[0], X[1]);
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
    return makeBitOperation(*this, O, X[0], X[1]);
  case Op::Pow2:
    return makePower(*this, X[0]);
  case Op::Access:
    return makeAccess(*this, X[0], X[1]);
  case Op::Change:
    return makeChange(S, X[0], X[1], X[2]);
  case Op::Forall:
  case Op::Exists:
  case Op::Lambda:
    return bind(O, X.first(X.size() - 1), X.back());
  case Op::Unit:
  case Op::Concat:
  case Op::Length:
  case Op::Nth:
  case Op::Sorted:
  case Op::Extract:
  case Op::Update:
  case Op::View:
    return makeSequenceTerm(*this, O, X);
  case Op::Boolean:
  case Op::Number:
  case Op::Variable:
  case Op::Apply:
  case Op::Empty:
    break;
  }
  llvm_unreachable("this operator has a constructor of its own");
}

Terms::Terms() : Self(std::make_unique<Store>()) {}
Terms::Terms(const Terms &Other) : Self(std::make_unique<Store>(*Other.Self)) {}
Terms::~Terms() = default;

void Terms::limit(std::size_t More) {
  Self->MostTerms = llvm::SaturatingAdd(Self->termCount(), More);
}

Sort Terms::arraySort(Sort Index, Sort Element) {
  return Self->internSort({SortKind::Array, Index, Element});
}

Sort Terms::sequenceSort(Sort Element) {
  return Self->internSort({SortKind::Sequence, Sort::Int, Element});
}

Sort Terms::declareSort(std::string_view Name) {
  return Self->internSort(
      {SortKind::Declared, Sort::Int, Sort::Int, std::string(Name)});
}

Symbol Terms::declare(std::string_view Name, std::span<const Sort> Parameters,
                      Sort Result, const Range &Values) {
  return Self->addSymbol({std::string(Name),
                          {Parameters.begin(), Parameters.end()},
                          Result,
                          Values});
}

Term Terms::constant(std::string_view Name, Sort S, const Range &Values) {
  return apply(declare(Name, {}, S, Values), {});
}

Term Terms::variable(std::string_view Name, Sort S, const Range &Values) {
  Symbol V = declare(Name, {}, S, Values);
  Self->info(V).Kind = Meaning::Variable;
  return Self->intern(Op::Variable, S, {}, indexOf(V));
}

void Terms::define(Symbol F, TermSpan Parameters, Term Body) {
  specify(F, Parameters, Body);
  Self->info(F).Kind = Meaning::Defined;
}

void Terms::specify(Symbol F, TermSpan Parameters, Term Property) {
  SymbolInfo &Info = Self->info(F);
  Info.Kind = Meaning::Specified;
  Info.Formals.assign(Parameters.begin(), Parameters.end());
  for (Term &Formal : Info.Formals)
    if (opOf(Formal) != Op::Variable)
      Formal =
          variable(nameOf(symbolOf(Formal)), sortOf(Formal), rangeOf(Formal));
  Info.Body = std::ranges::equal(Parameters, Info.Formals)
                  ? Property
                  : substitute(Property, Parameters, Info.Formals);
}

void Terms::defineInductive(Symbol F, TermSpan Cases) {
  Self->info(F).Kind = Meaning::Inductive;
  Self->info(F).Cases.assign(Cases.begin(), Cases.end());
}

Term Terms::number(const Integer &Value) { return Self->internNumber(Value); }

Term Terms::empty(Sort Element) {
  return Self->intern(Op::Empty, sequenceSort(Element), {});
}

Term Terms::apply(Symbol F, TermSpan Arguments) {
  return Self->intern(Op::Apply, Self->info(F).Result, Arguments, indexOf(F));
}

Term Terms::bind(Op Binder, TermSpan Variables, Term Body,
                 std::span<const std::vector<Term>> Triggers) {
  if (Binder != Op::Exists)
    return makeBinder(*this, Binder, Variables, Body, Triggers);
  return makeNot(*Self, makeBinder(*this, Op::Forall, Variables,
                                   makeNot(*Self, Body), Triggers));
}

Term Terms::substitute(Term T, TermSpan From, TermSpan To) {
  return Substitution(*this, From, To)(T);
}

Op Terms::opOf(Term T) const { return Self->op(T); }
Sort Terms::sortOf(Term T) const { return Self->sort(T); }
TermSpan Terms::operandsOf(Term T) const { return Self->operands(T); }
const Integer &Terms::valueOf(Term Number) const { return Self->value(Number); }
Symbol Terms::symbolOf(Term T) const { return Self->symbol(T); }
std::string_view Terms::nameOf(Symbol F) const { return Self->info(F).Name; }
Range Terms::rangeOf(Term T) const { return Self->range(T); }

Term Terms::withOperands(Term T, TermSpan Operands) {
  if (std::ranges::equal(Operands, operandsOf(T)))
    return T;
  if (opOf(T) == Op::Apply)
    return apply(symbolOf(T), Operands);
  if (Self->isBinder(T))
    return bind(opOf(T), Operands.first(Operands.size() - 1), Operands.back(),
                Self->triggers(T));
  return make(opOf(T), Operands);
}

} // namespace proviso::solver
