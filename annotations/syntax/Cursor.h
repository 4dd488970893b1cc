// A position in a run of tokens.

#ifndef PROVISO_ANNOTATIONS_SYNTAX_CURSOR_H
#define PROVISO_ANNOTATIONS_SYNTAX_CURSOR_H

#include "annotations/syntax/Lexer.h"

#include "llvm/ADT/ArrayRef.h"

namespace proviso::acsl {

class Cursor {
public:
  explicit Cursor(llvm::ArrayRef<Token> Tokens) : Tokens(Tokens) {
    if (Tokens.empty())
      return;
    End.Where = Tokens.back().Where;
    if (End.Where.Caret.isValid())
      End.Where.Caret = End.Where.Range.getEnd().getLocWithOffset(1);
  }

  bool atEnd() const { return Position >= Tokens.size(); }
  size_t position() const { return Position; }
  void moveTo(size_t Target) { Position = Target; }

  const Token &peek(size_t Ahead = 0) const {
    return Position + Ahead < Tokens.size() ? Tokens[Position + Ahead] : End;
  }
  const Token &previous() const {
    return Position ? Tokens[Position - 1] : End;
  }
  bool at(llvm::StringRef Text) const { return peek().is(Text); }

  const Token &take() { return atEnd() ? End : Tokens[Position++]; }
  bool accept(llvm::StringRef Text) {
    bool Found = at(Text);
    Position += Found;
    return Found;
  }
  void expect(llvm::StringRef Text) {
    if (!accept(Text))
      expected("'" + Text + "'");
  }
  const Token &expectWord(llvm::StringRef What) {
    if (peek().K != Token::Word)
      expected(What);
    return take();
  }
  [[noreturn]] void expected(const llvm::Twine &What) const {
    if (atEnd())
      reject(End.Where, "expected " + What + " at the end of the annotation");
    reject(peek().Where, "expected " + What + " before '" + peek().Text + "'");
  }

  /// From \p First to the last token taken.
  Span since(const Span &First) const { return join(First, previous().Where); }

private:
  llvm::ArrayRef<Token> Tokens;
  Token End;
  size_t Position = 0;
};

} // namespace proviso::acsl

#endif
