#include "annotations/syntax/Parser.h"

#include "llvm/ADT/STLExtras.h"

using namespace llvm;

namespace proviso::acsl {
namespace {

struct Keyword {
  StringLiteral First, Second;
  Item::Kind Kind;
  bool Supported = true;
};

/// Of two that start alike, the longer comes first.
constexpr Keyword Keywords[] = {{"requires", "", Item::Requires},
                                {"assumes", "", Item::Assumes},
                                {"ensures", "", Item::Ensures},
                                {"exits", "", Item::Exits},
                                {"throws", "", Item::Throws},
                                {"assigns", "", Item::Assigns},
                                {"allocates", "", Item::Allocates},
                                {"frees", "", Item::Frees},
                                {"terminates", "", Item::Terminates},
                                {"decreases", "", Item::Decreases},
                                {"relocates", "", Item::Relocates},
                                {"raises", "", Item::Raises},
                                {"behavior", "", Item::Behavior},
                                {"behaviour", "", Item::Behavior},
                                {"complete", "behaviors", Item::Complete},
                                {"complete", "behaviours", Item::Complete},
                                {"disjoint", "behaviors", Item::Disjoint},
                                {"disjoint", "behaviours", Item::Disjoint},
                                {"loop", "invariant", Item::LoopInvariant},
                                {"loop", "variant", Item::LoopVariant},
                                {"loop", "assigns", Item::LoopAssigns},
                                {"loop", "unroll", Item::LoopHint},
                                {"loop", "unfold", Item::LoopHint},
                                {"loop", "pragma", Item::LoopHint},
                                {"loop", "widen_hints", Item::LoopHint},
                                {"assert", "", Item::Assert},
                                {"calls", "", Item::Calls},
                                {"predicate", "", Item::Function},
                                {"logic", "", Item::Function},
                                {"inductive", "", Item::Inductive},
                                {"lemma", "", Item::Lemma},
                                {"axiom", "", Item::Axiom},
                                {"axiomatic", "", Item::Axiomatic},
                                {"global", "invariant", Item::GlobalInvariant},
                                {"class", "invariant", Item::ClassInvariant},
                                {"type", "invariant", Item::TypeInvariant},
                                {"type", "", Item::LogicType},
                                {"loop", "allocates", Item::LoopAssigns, false},
                                {"loop", "frees", Item::LoopAssigns, false},
                                {"breaks", "", Item::Ensures, false},
                                {"continues", "", Item::Ensures, false},
                                {"returns", "", Item::Ensures, false},
                                {"invariant", "", Item::Assert, false},
                                {"model", "", Item::GlobalInvariant, false},
                                {"volatile", "", Item::GlobalInvariant, false},
                                {"module", "", Item::GlobalInvariant, false},
                                {"import", "", Item::GlobalInvariant, false}};

constexpr StringLiteral Prefixes[] = {"check",  "admit", "for",      "ghost",
                                      "strong", "weak",  "function", "opaque"};

/// The keyword that \p Word is a slip of the pen for, or nothing.
StringRef nearestKeyword(StringRef Word) {
  StringRef Best;
  unsigned Least = 3;
  for (const Keyword &K : Keywords) {
    unsigned Distance = Word.edit_distance(K.First, true, Least);
    if (Distance < Least && Distance * 2 < Word.size() && K.Supported) {
      Least = Distance;
      Best = K.First;
    }
  }
  return Best;
}

class ItemParser {
public:
  ItemParser(ArrayRef<Token> Tokens, SyntaxArena &Arena, TypeOracle IsType,
             StringSet<> &LogicTypes)
      : In(Tokens), Terms(In, Arena, IsType), LogicTypes(LogicTypes) {}

  std::vector<Item> items(bool InAxiomatic) {
    std::vector<Item> Result;
    while (!In.atEnd() && !(InAxiomatic && In.at("}"))) {
      if (In.accept(";"))
        continue;
      size_t Start = In.position();
      Item &I = Result.emplace_back();
      try {
        item(I, InAxiomatic);
      } catch (const Rejection &R) {
        I.Fault = R.Reason;
        recover(Start, InAxiomatic);
      }
    }
    return Result;
  }

private:
  /// Moves to the next keyword that begins a line or follows a semicolon.
  void recover(size_t Start, bool InAxiomatic) {
    size_t Fault = std::max(In.position(), Start + 1);
    int Braces = 0;
    for (In.moveTo(Start); !In.atEnd(); In.take()) {
      const Token &T = In.peek();
      if (In.position() >= Fault && Braces <= 0) {
        if (InAxiomatic && T.is("}"))
          return;
        if (isKeyword(T.Text) &&
            (T.StartsLine || In.previous().is(";") || In.previous().is("}")))
          return;
      }
      Braces += T.is("{") - T.is("}");
    }
  }

  std::vector<Token> names() {
    std::vector<Token> Result;
    do
      Result.push_back(In.expectWord("the name of a behavior"));
    while (In.accept(","));
    return Result;
  }

  void keyword(Item &I) {
    if (In.accept("for")) {
      I.Behaviors = names();
      In.expect(":");
    }
    I.Keyword = In.peek();
    if (In.at("check") || In.at("admit")) {
      I.Mode = In.take().is("check") ? Clause::Check : Clause::Admit;
      static constexpr StringLiteral Claims[] = {"requires", "ensures", "exits",
                                                 "loop", "lemma"};
      if (!is_contained(Claims, In.peek().Text)) {
        I.K = Item::Assert;
        return;
      }
    }
    if (!In.accept("weak"))
      In.accept("strong");
    const Token &First = In.peek();
    for (const Keyword &K : Keywords) {
      if (!First.is(K.First) || !(K.Second.empty() || In.peek(1).is(K.Second)))
        continue;
      I.K = K.Kind;
      In.moveTo(In.position() + (K.Second.empty() ? 1 : 2));
      if (!K.Supported)
        reject(In.since(First.Where),
               "'" + spellingOf(In.since(First.Where)) + "' is not supported");
      return;
    }
    if (First.is("ghost"))
      reject(First.Where, "ghost code needs a comment of its own");
    if (In.accept("loop"))
      In.expected("'invariant', 'assigns' or 'variant'");
    if (In.accept("complete") || In.accept("disjoint"))
      In.expected("'behaviors'");
    if (In.accept("global") || In.accept("class")) {
      I.K = First.is("class") ? Item::ClassInvariant : Item::GlobalInvariant;
      In.expected("'invariant'");
    }
    if (First.K != Token::Word)
      In.expected("a clause or a declaration");
    StringRef Meant = nearestKeyword(First.Text);
    reject(First.Where,
           "unknown clause '" + First.Text + "'" +
               (Meant.empty() ? "" : "; did you mean '" + Meant.str() + "'?"));
  }

  void item(Item &I, bool InAxiomatic) {
    keyword(I);
    if (InAxiomatic && (!I.isDeclaration() || I.K >= Item::GlobalInvariant ||
                        I.K == Item::Axiomatic))
      reject(I.Keyword.Where,
             "'" + I.Keyword.Text + "' cannot stand in an axiomatic block");
    if (!I.Behaviors.empty() && I.K != Item::Assert &&
        I.K != Item::LoopInvariant)
      reject(I.Keyword.Where, "'for' is supported only before an assertion or "
                              "a loop invariant");
    switch (I.K) {
    case Item::Behavior:
      I.Name = In.expectWord("the name of the behavior");
      return In.expect(":");
    case Item::Axiomatic:
      I.Name = In.expectWord("the name of the axiomatic block");
      In.expect("{");
      I.Members = items(/*InAxiomatic=*/true);
      return In.expect("}");
    case Item::Inductive:
      return inductive(I);
    case Item::Complete:
    case Item::Disjoint:
      if (!In.at(";"))
        I.Behaviors = names();
      break;
    case Item::Assigns:
    case Item::LoopAssigns:
    case Item::Allocates:
    case Item::Frees:
    case Item::Calls:
    case Item::Raises:
      I.Terms = locations();
      if (In.accept("\\from"))
        locations();
      break;
    case Item::LoopHint:
      while (!In.atEnd() && !In.at(";"))
        In.take();
      break;
    case Item::Function:
      function(I);
      break;
    case Item::Lemma:
    case Item::Axiom:
      proposition(I);
      break;
    case Item::LogicType:
      logicType(I);
      break;
    case Item::TypeInvariant:
      signature(I);
      In.expect("=");
      I.Terms = {Terms.term()};
      break;
    default:
      claim(I);
    }
    In.expect(";");
  }

  void claim(Item &I) {
    if (In.peek(1).is(":") && In.peek().K == Token::Word) {
      I.Name = In.take();
      In.take();
    }
    I.Terms = {Terms.term()};
    if (In.at("for") && (I.K == Item::LoopVariant || I.K == Item::Decreases))
      reject(In.peek().Where, "a measure with its own order is not supported");
  }

  std::vector<const Term *> locations() {
    std::vector<const Term *> Result;
    do {
      while (In.peek().K == Token::Word && In.peek(1).is(":"))
        In.moveTo(In.position() + 2);
      if (!In.accept("\\nothing"))
        Result.push_back(Terms.element());
    } while (In.accept(","));
    return Result;
  }

  void nameAndLabels(Item &I) {
    I.Name = In.expectWord("a name");
    I.Labels = Terms.labels();
    if (In.at("<"))
      reject(In.peek().Where, "polymorphic declarations are not supported");
  }

  void signature(Item &I) {
    nameAndLabels(I);
    if (!In.accept("("))
      return;
    if (In.at("void") && In.peek(1).is(")"))
      In.take();
    if (!In.at(")"))
      I.Parameters = Terms.binders();
    In.expect(")");
  }

  void function(Item &I) {
    if (I.Keyword.is("logic"))
      I.Ty = Terms.type();
    signature(I);
    if (In.accept("=")) {
      I.Terms = {Terms.term()};
    } else if (In.accept("reads")) {
      I.Reads = true;
      I.Terms = locations();
    }
  }

  void proposition(Item &I) {
    nameAndLabels(I);
    In.expect(":");
    I.Terms = {Terms.term()};
  }

  void inductive(Item &I) {
    signature(I);
    In.expect("{");
    while (!In.accept("}")) {
      Item &Case = I.Members.emplace_back();
      Case.K = Item::Axiom;
      Case.Keyword = In.peek();
      In.expect("case");
      proposition(Case);
      In.expect(";");
    }
  }

  void logicType(Item &I) {
    I.Name = In.expectWord("the name of the type");
    LogicTypes.insert(I.Name.Text);
    if (In.at("<"))
      reject(In.peek().Where, "polymorphic logic types are not supported");
    if (!In.accept("="))
      return;
    if (!In.at("|") && !In.at("{") && !In.at("("))
      I.Ty = Terms.type();
    if (!In.at(";") && !In.atEnd())
      reject(In.peek().Where,
             "sum, record and tuple logic types are not supported");
  }

  Cursor In;
  TermParser Terms;
  StringSet<> &LogicTypes;
};

} // namespace

std::vector<Item> parseItems(ArrayRef<Token> Tokens, SyntaxArena &Arena,
                             TypeOracle IsType, StringSet<> &LogicTypes) {
  auto IsAnyType = [&](const QualifiedName &Name) {
    static constexpr StringLiteral Builtin[] = {"integer", "real", "boolean"};
    return (Name.size() == 1 && (is_contained(Builtin, Name[0].Text) ||
                                 LogicTypes.contains(Name[0].Text))) ||
           IsType(Name);
  };
  return ItemParser(Tokens, Arena, IsAnyType, LogicTypes).items(false);
}

bool isKeyword(StringRef Word) {
  return is_contained(Prefixes, Word) ||
         any_of(Keywords, [&](const Keyword &K) { return K.First == Word; });
}

} // namespace proviso::acsl
