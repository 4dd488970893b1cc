#include "annotations/syntax/TermParser.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace proviso::acsl {
namespace {

// Every later pass recurses over terms, so these bound the stack of all.
constexpr unsigned MaxNesting = 256;
constexpr unsigned MaxHeight = 1000;

enum Precedence : unsigned {
  None,
  Equivalence,
  Implication,
  Disjunction,
  ExclusiveOr,
  Conjunction,
  BitEquivalence,
  BitImplication,
  BitOr,
  BitXor,
  BitAnd,
  Membership,
  Comparison,
  Shift,
  Additive,
  Multiplicative
};

Precedence precedenceOf(const Token &T) {
  return StringSwitch<Precedence>(T.Text)
      .Case("<==>", Equivalence)
      .Case("==>", Implication)
      .Case("||", Disjunction)
      .Case("^^", ExclusiveOr)
      .Case("&&", Conjunction)
      .Case("<-->", BitEquivalence)
      .Case("-->", BitImplication)
      .Case("|", BitOr)
      .Case("^", BitXor)
      .Case("&", BitAnd)
      .Cases("\\in", "<:", Membership)
      .Cases("==", "!=", "<", "<=", ">", ">=", Comparison)
      .Cases("<<", ">>", Shift)
      .Cases("+", "-", Additive)
      .Cases("*", "/", "%", Multiplicative)
      .Default(None);
}

bool isOneOf(const Token &T, std::initializer_list<StringRef> Spellings) {
  return is_contained(Spellings, T.Text);
}
bool isTypeKeyword(const Token &T) {
  return isOneOf(T, {"void", "char", "short", "int", "long", "signed",
                     "unsigned", "float", "double", "_Bool", "__int128"});
}
bool isTag(const Token &T) { return isOneOf(T, {"struct", "union", "enum"}); }
bool isQualifier(const Token &T) {
  return isOneOf(T, {"const", "volatile", "restrict", "__restrict", "\\ghost",
                     "typename"});
}
bool startsType(const Token &T) {
  return isTypeKeyword(T) || isTag(T) || isQualifier(T) || T.is("\\list");
}

} // namespace

class TermParser::Nesting {
public:
  explicit Nesting(TermParser &P) : Level(P.Depth, P.Depth + 1) {
    if (P.Depth > MaxNesting)
      reject(P.In.peek().Where, "the annotation is nested more than " +
                                    Twine(MaxNesting) + " deep");
  }

private:
  SaveAndRestore<unsigned> Level;
};

Term &TermParser::start(Term::Kind K, const Token &Head) {
  Term &T = Arena.Terms.emplace_back();
  T.K = K;
  T.Head = Head;
  return T;
}

const Term *TermParser::finish(Term &T, const Span &First) {
  T.Where = In.since(First);
  T.Where.Caret = T.Head.Where.Caret;
  for (const Term *Operand : T.Operands)
    if (Operand)
      T.Height = std::max(T.Height, Operand->Height + 1);
  if (T.Height > MaxHeight ||
      (T.K == Term::Chain && T.Operands.size() > MaxHeight))
    reject(T.Head.Where, "the annotation chains more than " + Twine(MaxHeight) +
                             " operators");
  return &T;
}

const Term *TermParser::term() {
  Span First = In.peek().Where;
  const Term *Condition = binary(Equivalence);
  if (!In.at("?"))
    return Condition;
  Nesting Guard(*this);
  Term &T = start(Term::Conditional, In.take());
  T.Operands.push_back(Condition);
  {
    SaveAndRestore Awaiting(AwaitsColon, true);
    T.Operands.push_back(term());
  }
  In.expect(":");
  T.Operands.push_back(term());
  return finish(T, First);
}

const Term *TermParser::element() {
  SaveAndRestore Awaiting(AwaitsColon, false);
  Span First = In.peek().Where;
  const Term *Low = In.at("..") ? nullptr : term();
  if (!In.at(".."))
    return Low;
  Term &T = start(Term::Range, In.take());
  T.Operands = {Low, isOneOf(In.peek(), {")", "]", ","}) ? nullptr : term()};
  return finish(T, First);
}

const Term *TermParser::binary(unsigned Lowest) {
  Span First = In.peek().Where;
  const Term *Left = unary();
  for (Precedence P; (P = precedenceOf(In.peek())) >= Lowest;) {
    if (P == Comparison) {
      Left = comparisons(Left);
      continue;
    }
    Term &T = start(Term::Binary, In.take());
    if (T.Head.is("*") && In.at("^"))
      reject(T.Head.Where, "list repetition with '*^' is not supported");
    bool ToTheRight = P == Implication || P == BitImplication;
    Nesting Guard(*this);
    T.Operands = {Left, binary(ToTheRight ? P : P + 1)};
    Left = finish(T, First);
  }
  return Left;
}

const Term *TermParser::comparisons(const Term *Left) {
  Term &Chain = start(Term::Chain, In.peek());
  Span First = Left->Where;
  bool Rises = false, Falls = false, Differs = false;
  while (precedenceOf(In.peek()) == Comparison) {
    Term &Link = start(Term::Binary, In.take());
    Rises |= Link.Head.Text.front() == '<';
    Falls |= Link.Head.Text.front() == '>';
    Differs |= Link.Head.is("!=");
    if (!Chain.Operands.empty() && (Differs || (Rises && Falls)))
      reject(Link.Head.Where, "chained comparisons must all go one way, and "
                              "cannot include '!='");
    Link.Operands = {Left, binary(Comparison + 1)};
    Chain.Operands.push_back(finish(Link, Left->Where));
    Left = Link.Operands[1];
  }
  return Chain.Operands.size() == 1 ? Chain.Operands[0] : finish(Chain, First);
}

const Term *TermParser::unary() {
  Nesting Guard(*this);
  const Token &Head = In.peek();
  if ((Head.K == Token::Word || Head.K == Token::String) &&
      In.peek(1).is(":") && !AwaitsColon) {
    In.moveTo(In.position() + 2);
    return term();
  }
  if (isOneOf(Head, {"\\forall", "\\exists", "\\lambda", "\\let"}))
    return binding();
  if (isOneOf(Head, {"-", "+", "!", "~", "*", "&", "sizeof"})) {
    Term &T = start(Term::Unary, In.take());
    if (Head.is("sizeof") && atCast()) {
      T.K = Term::TypeOperand;
      In.take();
      T.Ty = type();
      In.expect(")");
    } else {
      T.Operands = {unary()};
    }
    return finish(T, Head.Where);
  }
  if (!atCast())
    return postfix(primary());
  Term &T = start(Term::Cast, In.take());
  T.Ty = type();
  In.expect(")");
  T.Operands = {unary()};
  return finish(T, Head.Where);
}

const Term *TermParser::binding() {
  Term &T = start(In.at("\\let") ? Term::Let : Term::Quantifier, In.peek());
  In.take();
  if (T.K == Term::Let) {
    T.Binders = {{In.expectWord("a name")}};
    In.expect("=");
    T.Operands.push_back(element());
  } else {
    T.Binders = binders();
  }
  In.expect(";");
  T.Operands.push_back(term());
  return finish(T, T.Head.Where);
}

void TermParser::elements(Term &Into, StringRef Close) {
  if (!In.at(Close))
    do
      Into.Operands.push_back(element());
    while (In.accept(","));
  In.expect(Close);
}

const Term *TermParser::postfix(const Term *Operand) {
  while (isOneOf(In.peek(), {"(", "[", ".", "->"})) {
    Term &T = start(Term::Member, In.take());
    T.Operands = {Operand};
    if (T.Head.is("(")) {
      T.K = Term::Call;
      T.Head = Operand->Head;
      elements(T, ")");
    } else if (T.Head.is("[")) {
      T.K = Term::Index;
      T.Operands.push_back(element());
      In.expect("]");
    } else {
      T.Path = {{In.expectWord("the name of a member").Text}};
    }
    Operand = finish(T, Operand->Where);
  }
  return Operand;
}

std::vector<Token> TermParser::labels() {
  std::vector<Token> Labels;
  if (!In.accept("{"))
    return Labels;
  do
    Labels.push_back(In.expectWord("a label"));
  while (In.accept(","));
  In.expect("}");
  return Labels;
}

const Term *TermParser::builtin() {
  Term &T = start(Term::Builtin, In.take());
  if (T.Head.is("\\type")) {
    T.K = Term::TypeOperand;
    In.expect("(");
    T.Ty = type();
    In.expect(")");
    return finish(T, T.Head.Where);
  }
  T.Labels = labels();
  if (In.accept("("))
    elements(T, ")");
  return finish(T, T.Head.Where);
}

const Term *TermParser::braces() {
  Term &T = start(Term::Set, In.take());
  if (In.accept("}"))
    return finish(T, T.Head.Where);
  // The bar of a comprehension is not the operator.
  size_t Start = In.position();
  const Term *Element = In.at("..") ? nullptr : binary(BitOr + 1);
  if (Element && In.at("|") && atType(1)) {
    In.take();
    T.K = Term::Comprehension;
    T.Binders = binders();
    T.Operands = {Element};
    if (In.accept(";"))
      T.Operands.push_back(element());
    In.expect("}");
    return finish(T, T.Head.Where);
  }
  if (In.at("\\with"))
    reject(In.peek().Where, "functional update with '\\with' is not supported");
  if (Element && Element->Height > 1 && !isOneOf(In.peek(), {",", "}"}))
    reject(Element->Where, "put this element of the set in parentheses");
  if (Element && isOneOf(In.peek(), {",", "}"})) {
    T.Operands = {Element};
    In.accept(",");
  } else {
    In.moveTo(Start);
  }
  elements(T, "}");
  return finish(T, T.Head.Where);
}

const Term *TermParser::namedCast() {
  Term &T = start(Term::Cast, In.take());
  In.expect("<");
  T.Ty = type();
  closeAngle();
  In.expect("(");
  T.Operands = {element()};
  In.expect(")");
  return finish(T, T.Head.Where);
}

const Term *TermParser::primary() {
  const Token &Head = In.peek();
  if (Head.K == Token::Builtin)
    return builtin();
  if (Head.is("static_cast") && In.peek(1).is("<"))
    return namedCast();
  if (Head.K == Token::Word || Head.is("::")) {
    Term &T = start(Term::Name, Head);
    T.Path = name(/*OfType=*/false);
    T.Labels = labels();
    return finish(T, Head.Where);
  }
  if (Head.K != Token::Symbol && Head.K != Token::End) {
    Term &T = start(Term::Literal, In.take());
    while (Head.K == Token::String && In.peek().K == Token::String)
      T.Operands.push_back(finish(start(Term::Literal, In.take()), Head.Where));
    return finish(T, Head.Where);
  }
  if (In.accept("(")) {
    // The copy spans the parentheses, for the sake of the term around it.
    Term Inner = *element();
    In.expect(")");
    Span Whole = In.since(Head.Where);
    Inner.Where = {Inner.Where.Caret, Whole.Range, Whole.Source};
    return &Arena.Terms.emplace_back(std::move(Inner));
  }
  if (Head.is("{"))
    return braces();
  if (!Head.is("[|"))
    In.expected("a term");
  Term &T = start(Term::List, In.take());
  elements(T, "|]");
  return finish(T, Head.Where);
}

bool TermParser::atType(size_t Ahead) {
  if (startsType(In.peek(Ahead)))
    return true;
  QualifiedName Path;
  if (In.peek(Ahead).is("::")) {
    Path.emplace_back();
    ++Ahead;
  }
  for (;; Ahead += 2) {
    if (In.peek(Ahead).K != Token::Word)
      return false;
    Path.push_back({In.peek(Ahead).Text});
    if (!In.peek(Ahead + 1).is("::"))
      break;
  }
  const Token &Next = In.peek(Ahead + 1);
  return (Next.K == Token::Word ||
          isOneOf(Next, {")", "*", "<", ">", ">>", ",", "&"})) &&
         IsType(Path);
}

bool TermParser::atCast() {
  if (!In.at("(") || !atType(1))
    return false;
  // `(std::numeric_limits<int>::max() - 1)` and `(int(c) + 1)` only start so.
  unsigned Angles = 0;
  for (size_t I = 1;; ++I) {
    const Token &T = In.peek(I);
    if (T.K == Token::End || T.is(")"))
      return true;
    if (T.is("("))
      return In.peek(I + 1).is("*");
    Angles += T.is("<");
    if (Angles && T.is("::") && isOneOf(In.peek(I - 1), {">", ">>"}))
      return In.peek(I + 1).Text.ends_with("type");
  }
}

void TermParser::closeAngle() {
  if (!In.at(">>"))
    return In.expect(">");
  if (HalfClosed)
    In.take();
  HalfClosed = !HalfClosed;
}

QualifiedName TermParser::name(bool OfType) {
  Nesting Guard(*this);
  QualifiedName Path;
  if (In.accept("::"))
    Path.emplace_back();
  do {
    Path.push_back(
        {In.at("\\list") ? In.take().Text : In.expectWord("a name").Text});
    if (!In.at("<") || !(OfType || IsType(Path)))
      continue;
    In.take();
    std::vector<const TypeSyntax *> Arguments;
    do {
      if (atType(0)) {
        Arguments.push_back(type());
        continue;
      }
      const Term *Value = binary(Additive);
      Arguments.push_back(&Arena.Types.emplace_back(
          TypeSyntax{.Where = Value->Where, .Value = Value}));
    } while (In.accept(","));
    Path.back().Arguments = std::move(Arguments);
    closeAngle();
  } while (In.accept("::"));
  return Path;
}

TypeSyntax TermParser::specifiers() {
  TypeSyntax Ty;
  Span First = In.peek().Where;
  for (;;) {
    const Token &T = In.peek();
    bool Empty = Ty.Keywords.empty() && Ty.Name.empty();
    if (isQualifier(T)) {
      Ty.Const |= In.take().is("const");
    } else if (isTypeKeyword(T) && Ty.Name.empty()) {
      Ty.Keywords.push_back(In.take().Text);
    } else if (isTag(T) && Empty) {
      Ty.Tag = In.take().Text;
      Ty.Name = name(/*OfType=*/true);
    } else if (Empty && (T.K == Token::Word || isOneOf(T, {"::", "\\list"}))) {
      Ty.Name = name(/*OfType=*/true);
    } else if (Empty) {
      In.expected("a type");
    } else {
      Ty.Where = In.since(First);
      return Ty;
    }
  }
}

void TermParser::derive(TypeSyntax &Ty, Token *Name) {
  using Derivation = TypeSyntax::Derivation;
  Nesting Guard(*this);
  while (isOneOf(In.peek(), {"*", "&"}) || isQualifier(In.peek())) {
    const Token &T = In.take();
    if (!isQualifier(T))
      Ty.Derivations.push_back(
          {T.is("*") ? Derivation::Pointer : Derivation::Reference});
  }
  TypeSyntax Inner;
  if (In.at("(") && In.peek(1).is("*")) {
    In.take();
    derive(Inner, Name);
    In.expect(")");
    if (In.at("("))
      reject(In.peek().Where, "name this function type with a typedef");
  } else if (Name) {
    *Name = In.expectWord("a name");
  }
  size_t Arrays = Ty.Derivations.size();
  while (In.accept("[")) {
    Ty.Derivations.insert(Ty.Derivations.begin() + Arrays,
                          {Derivation::Array, In.at("]") ? nullptr : term()});
    In.expect("]");
  }
  append_range(Ty.Derivations, Inner.Derivations);
  if (Ty.Derivations.size() > MaxNesting)
    reject(In.previous().Where,
           "the type is nested more than " + Twine(MaxNesting) + " deep");
}

const TypeSyntax *TermParser::declarator(TypeSyntax Base, Token *Name) {
  derive(Base, Name);
  return &Arena.Types.emplace_back(std::move(Base));
}

const TypeSyntax *TermParser::type() {
  return declarator(specifiers(), nullptr);
}

std::vector<Binder> TermParser::binders() {
  std::vector<Binder> Result;
  TypeSyntax Base;
  do {
    const Token &Next = In.peek(1);
    if (Result.empty() || startsType(In.peek()) ||
        (In.peek().K == Token::Word &&
         (Next.K == Token::Word || isOneOf(Next, {"*", "&", "::", "<"}))))
      Base = specifiers();
    Binder &B = Result.emplace_back();
    B.Ty = declarator(Base, &B.Name);
  } while (In.accept(","));
  return Result;
}

} // namespace proviso::acsl
