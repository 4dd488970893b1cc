#include "annotations/library/Entries.h"

using namespace llvm;

namespace proviso::acsl {
namespace {

/// The tokens up to the first of \p Ends that lies outside all brackets.
ArrayRef<Token> takeUntil(Cursor &In, ArrayRef<Token> Tokens,
                          std::initializer_list<StringRef> Ends) {
  size_t Start = In.position();
  for (int Open = 0; Open > 0 || !is_contained(Ends, In.peek().Text);) {
    if (In.atEnd())
      In.expected("'" + *Ends.begin() + "'");
    const Token &T = In.take();
    Open += (T.is("{") || T.is("(")) - (T.is("}") || T.is(")"));
  }
  return Tokens.slice(Start, In.position() - Start);
}

std::string qualifiedName(Cursor &In) {
  std::string Name = In.expectWord("a name").Text.str();
  while (In.accept("::"))
    Name += "::" + In.expectWord("a name").Text.str();
  if (In.previous().is("operator"))
    while (!In.atEnd() && !In.at("(") && !In.at(",")) {
      const Token &Part = In.take();
      Name += (Part.K == Token::Word ? " " : "") + Part.Text.str();
    }
  return Name;
}

std::vector<std::string> names(Cursor &In) {
  std::vector<std::string> Result;
  do
    Result.push_back(qualifiedName(In));
  while (In.accept(","));
  return Result;
}

std::vector<Pattern> patterns(Cursor &In, StringRef Close) {
  std::vector<Pattern> Result;
  while (!In.accept(Close)) {
    if (In.accept(",") || In.accept("..."))
      continue;
    Pattern &P = Result.emplace_back();
    P.Kind = qualifiedName(In);
    if (In.peek().K == Token::Word)
      P.Name = In.take().Text;
    else if (P.Kind == In.previous().Text)
      P = {"", In.previous().Text};
  }
  return Result;
}

} // namespace

bool atFunctionEntry(const Cursor &In) {
  return In.at("function") && In.peek(1).K == Token::Word &&
         (In.position() == 0 || In.peek().StartsLine);
}

bool atClassEntry(const Cursor &In) {
  return (In.at("opaque") && In.peek(1).is("class")) ||
         (In.at("class") && In.peek(1).K == Token::Word &&
          is_contained({"::", "<", "{", ","}, In.peek(2).Text));
}

FunctionEntry parseFunctionEntry(Cursor &In, ArrayRef<Token> Tokens) {
  FunctionEntry Entry;
  Entry.IsUsers = In.take().Where.Caret.isValid();
  Entry.Names = names(In);
  In.expect("(");
  Entry.Parameters = patterns(In, ")");
  if (In.accept("=")) {
    Entry.ValueText = takeUntil(In, Tokens, {";", "{"});
    if (In.accept(";"))
      return Entry;
  }
  In.expect("{");
  Entry.ClauseText = takeUntil(In, Tokens, {"}"});
  In.take();
  return Entry;
}

void parseClassEntry(Cursor &In, ArrayRef<Token> Tokens, ClassEntry &Into) {
  static constexpr StringLiteral Keywords[] = {
      "model",    "field",   "owns",      "sequence",
      "converts", "deletes", "invariant", "initially"};
  Into.IsOpaque = In.accept("opaque");
  In.expect("class");
  Into.Names = names(In);
  if (In.accept("<"))
    Into.Arguments = patterns(In, ">");
  In.expect("{");
  while (!In.accept("}")) {
    if (In.at("function")) {
      Into.Members.push_back(parseFunctionEntry(In, Tokens));

      continue;
    }
    if (In.accept("includes")) {
      Into.Included.push_back(qualifiedName(In));
      In.expect(";");
      continue;
    }
    if (!is_contained(Keywords, In.peek().Text))
      In.expected("a function, a field or a clause of the class");
    Token Keyword = In.take();
    Into.Clauses.push_back({Keyword, takeUntil(In, Tokens, {";"})});
    In.take();
  }
}

} // namespace proviso::acsl
