#include "annotations/syntax/Lexer.h"

#include "llvm/ADT/StringExtras.h"

#include <algorithm>

using namespace llvm;

namespace proviso::acsl {
namespace {

/// Longest first, so that the first match is the right one.
constexpr StringLiteral Operators[] = {
    "<==>", "<-->", "==>", "-->", "...", "==", "!=", "<=", ">=", "&&", "||",
    "^^",   "<<",   ">>",  "->",  "..",  "::", "[|", "|]", "<:", "##"};

struct Synonym {
  StringLiteral Utf8, Ascii;
};
constexpr Synonym Synonyms[] = {
    {"\u2200", "\\forall"}, {"\u2203", "\\exists"},    {"\u2261", "=="},
    {"\u2262", "!="},       {"\u2260", "!="},          {"\u2264", "<="},
    {"\u2265", ">="},       {"\u21d2", "==>"},         {"\u27f9", "==>"},
    {"\u21d4", "<==>"},     {"\u27fa", "<==>"},        {"\u2227", "&&"},
    {"\u2228", "||"},       {"\u22bb", "^^"},          {"\u00ac", "!"},
    {"\u2212", "-"},        {"\u2208", "\\in"},        {"\u2124", "integer"},
    {"\u211d", "real"},     {"\U0001d539", "boolean"}, {"\u03bb", "\\lambda"}};

const Synonym *synonymAt(StringRef Text) {
  if (!isASCII(Text.front()))
    for (const Synonym &S : Synonyms)
      if (Text.starts_with(S.Utf8))
        return &S;
  return nullptr;
}

constexpr StringLiteral NoBreakSpace = "\u00a0";

/// The length of the backslash and line end that \p Text starts with, or 0.
size_t spliceLength(StringRef Text) {
  if (!Text.starts_with("\\"))
    return 0;
  size_t End = Text.find_first_not_of(" \t\r", 1);
  return End != StringRef::npos && Text[End] == '\n' ? End + 1 : 0;
}

class Lexer {
public:
  Lexer(StringRef Written, clang::SourceLocation Start, LexerMode Mode,
        StringSaver &Saver)
      : Text(Written), Start(Start), Mode(Mode) {
    removeSplices(Saver);
  }

  std::vector<Token> tokens() {
    while (skipBlanks())
      lexToken();
    closeNestedLine();
    return std::move(Result);
  }

private:
  void removeSplices(StringSaver &Saver) {
    std::string Joined;
    size_t Copied = 0;
    for (size_t I = Text.find('\\'); I != StringRef::npos;
         I = Text.find('\\', I + 1)) {
      if (size_t Length = spliceLength(Text.substr(I))) {
        Joined += Text.slice(Copied, I);
        Copied = I + Length;
        Splices.push_back({Joined.size(), Copied - Joined.size()});
      }
    }
    if (Copied)
      Text = Saver.save(Joined + Text.substr(Copied));
  }

  clang::SourceLocation locationOf(size_t Offset) const {
    if (Start.isInvalid())
      return Start;
    auto After = partition_point(
        Splices, [&](const Splice &S) { return S.Offset <= Offset; });
    return Start.getLocWithOffset(
        Offset + (After == Splices.begin() ? 0 : std::prev(After)->Removed));
  }

  StringRef rest() const { return Text.substr(Position); }
  char peek(size_t Ahead) const {
    return Position + Ahead < Text.size() ? Text[Position + Ahead] : '\0';
  }

  void emit(Token::Kind K, size_t Length, StringRef Meaning = {}) {
    StringRef Source = Text.substr(Position, Length);
    clang::SourceLocation First = locationOf(Position);
    // Clang underlines to the end of the C token that it finds at Last.
    bool Quoted = K == Token::String || K == Token::Character;
    clang::SourceLocation Last = Quoted || !Length || !Meaning.empty()
                                     ? First
                                     : locationOf(Position + Length - 1);
    Result.push_back({K,
                      Spaced,
                      StartsLine,
                      Meaning.empty() ? Source : Meaning,
                      {First, {First, Last}, Source}});
    Position += Length;
    Spaced = StartsLine = false;
  }

  void closeNestedLine() {
    if (std::exchange(InNestedLine, false))
      emit(Token::Symbol, 0, "@/");
  }

  /// Whether a token follows.
  bool skipBlanks() {
    while (Position < Text.size()) {
      char C = peek(0);
      if (C == '\n') {
        closeNestedLine();
        StartsLine = true;
        ++Position;
      } else if (isSpace(C) || (C == '@' && !(Mode.Nested && peek(1) == '/' &&
                                              peek(2) != '/'))) {
        ++Position;
      } else if (rest().starts_with(NoBreakSpace)) {
        Position += NoBreakSpace.size();
      } else if (C != '/' || !skipComment()) {
        return true;
      }
      Spaced = true;
    }
    return false;
  }

  bool skipComment() {
    if (rest().starts_with("//@") && Mode.LineComments && StartsLine) {
      Position += 3;
    } else if (rest().starts_with("//@") && Mode.Nested && !InNestedLine) {
      emit(Token::Symbol, 3, "/@");
      InNestedLine = true;
    } else if (peek(1) == '/') {
      Position = std::min(Text.find('\n', Position), Text.size());
    } else if (peek(1) == '*' && Mode.LineComments) {
      size_t End = Text.find("*/", Position + 2);
      if (End == StringRef::npos)
        return false;
      Position = End + 2;
    } else {
      return false;
    }
    return true;
  }

  size_t wordEnd(size_t From) const {
    auto Continues = [&](size_t I) {
      char C = peek(I);
      if (isASCII(C))
        return isAlnum(C) || C == '_' || C == '$';
      StringRef Tail = rest().substr(I);
      return !synonymAt(Tail) && !Tail.starts_with(NoBreakSpace);
    };
    while (Continues(From))
      ++From;
    return From;
  }

  void lexNumber() {
    bool Hex = rest().starts_with_insensitive("0x");
    bool Real = false;
    size_t Length = 0;
    for (;; ++Length) {
      char C = peek(Length), Next = peek(Length + 1);
      if (toLower(C) == (Hex ? 'p' : 'e')) {
        Real = true;
        Length += Next == '+' || Next == '-';
      } else if (C == '.' && Next != '.') {
        Real = true;
      } else if (!isAlnum(C) && !(C == '\'' && isHexDigit(Next))) {
        break;
      }
    }
    emit(Real ? Token::Real : Token::Integer, Length);
  }

  void lexQuoted(char Quote) {
    for (size_t I = 1; Position + I < Text.size() && peek(I) != '\n'; ++I) {
      if (peek(I) == Quote)
        return emit(Quote == '"' ? Token::String : Token::Character, I + 1);
      I += peek(I) == '\\';
    }
    emit(Token::Symbol, 1);
  }

  void lexToken() {
    char C = peek(0);
    if (const Synonym *S = synonymAt(rest())) {
      char First = S->Ascii.front();
      return emit(First == '\\'    ? Token::Builtin
                  : isAlpha(First) ? Token::Word
                                   : Token::Symbol,
                  S->Utf8.size(), S->Ascii);
    }
    if (isDigit(C) || (C == '.' && isDigit(peek(1))))
      return lexNumber();
    if (size_t Length = wordEnd(0))
      return emit(Token::Word, Length);
    if (C == '\\' && isAlpha(peek(1)))
      return emit(Token::Builtin, wordEnd(1));
    if (C == '"' || C == '\'')
      return lexQuoted(C);
    if (Mode.Nested && (rest().starts_with("/@") || rest().starts_with("@/")))
      return emit(Token::Symbol, 2);
    for (StringLiteral Operator : Operators)
      if (Operator.front() == C && rest().starts_with(Operator))
        return emit(Token::Symbol, Operator.size());
    emit(Token::Symbol, 1);
  }

  /// From Offset on, Text is Removed bytes behind the file.
  struct Splice {
    size_t Offset, Removed;
  };

  StringRef Text;
  clang::SourceLocation Start;
  LexerMode Mode;
  std::vector<Splice> Splices;
  std::vector<Token> Result;
  size_t Position = 0;
  bool Spaced = false, StartsLine = false, InNestedLine = false;
};

/// Consumes what follows a backslash.
char escapedByte(StringRef &Rest, const Span &Where) {
  static constexpr StringLiteral Letters = "abefnrtv\\'\"?";
  static constexpr StringLiteral Bytes = "\a\b\033\f\n\r\t\v\\'\"?";
  if (size_t I = Letters.find(Rest.front()); I != StringRef::npos) {
    Rest = Rest.drop_front();
    return Bytes[I];
  }
  bool Hex = Rest.consume_front("x");
  StringRef Digits = Hex ? Rest.take_while(isHexDigit)
                         : Rest.take_front(3).take_while(
                               [](char C) { return C >= '0' && C <= '7'; });
  unsigned Value = 0;
  if (Digits.getAsInteger(Hex ? 16 : 8, Value) || Value > 0xff)
    reject(Where, "this escape sequence is not supported");
  Rest = Rest.drop_front(Digits.size());
  return static_cast<char>(Value);
}

} // namespace

std::vector<Token> tokenize(StringRef Text, clang::SourceLocation Start,
                            LexerMode Mode, StringSaver &Saver) {
  return Lexer(Text, Start, Mode, Saver).tokens();
}

Span join(const Span &First, const Span &Last) {
  // A macro may reorder its arguments.
  if (Last.Source.end() < First.Source.end())
    return First;
  return {First.Caret,
          {First.Range.getBegin(), Last.Range.getEnd()},
          {First.Source.begin(),
           static_cast<size_t>(Last.Source.end() - First.Source.begin())}};
}

std::string spellingOf(const Span &Where) {
  constexpr size_t MaxLength = 240;
  std::string Line;
  StringRef Rest = Where.Source;
  char Quote = 0;
  while (!Rest.empty() && Line.size() < MaxLength) {
    char C = Rest.front();
    size_t Length = 1;
    if (Quote) {
      Length += C == '\\';
      Line += Rest.take_front(Length);
      Quote = C == Quote ? 0 : Quote;
    } else if (isSpace(C) || C == '@' || Rest.starts_with("//")) {
      if (C == '/')
        Length = Rest.starts_with("//@") ? 3 : Rest.find('\n');
      if (!Line.empty() && Line.back() != ' ')
        Line += ' ';
    } else {
      Line += C;
      Quote = C == '"' || C == '\'' ? C : 0;
    }
    Rest = Rest.substr(Length);
  }
  if (Rest.empty())
    return Line;
  while (!Line.empty() && !isASCII(Line.back()))
    Line.pop_back();
  return Line + "...";
}

std::string literalBytes(const Token &Literal) {
  std::string Bytes;
  StringRef Rest = Literal.Text.drop_front().drop_back();
  while (!Rest.empty()) {
    char C = Rest.front();
    Rest = Rest.drop_front();
    Bytes += C == '\\' ? escapedByte(Rest, Literal.Where) : C;
  }
  return Bytes;
}

} // namespace proviso::acsl
