// ACSL's tokens. Clang's lexer cannot serve: `0..n` is one C token, and
// `\result` and `==>` are several.

#ifndef PROVISO_ANNOTATIONS_SYNTAX_LEXER_H
#define PROVISO_ANNOTATIONS_SYNTAX_LEXER_H

#include "annotations/Rejection.h"

#include "llvm/Support/StringSaver.h"

namespace proviso::acsl {

struct Token {
  enum Kind : std::uint8_t {
    End,
    Word,
    Builtin, ///< A backslash and a word.
    Integer,
    Real,
    Character,
    String,
    Symbol ///< An operator, or any byte that fits nothing else.
  };
  Kind K = End;
  bool Spaced = false;
  bool StartsLine = false;
  /// A UTF-8 operator has the text of its ASCII form.
  llvm::StringRef Text;
  Span Where;

  bool is(llvm::StringRef Spelling) const { return Text == Spelling; }
};

struct LexerMode {
  /// The text is a run of `//@` lines, so `//@` is a margin.
  bool LineComments = false;
  /// The text is ghost code, where `/@` and `@/` are tokens.
  bool Nested = false;
};

/// The tokens of \p Text, without an End. \p Start is where it stands, or
/// invalid. Never fails: the parser reports what is stray.
std::vector<Token> tokenize(llvm::StringRef Text, clang::SourceLocation Start,
                            LexerMode Mode, llvm::StringSaver &Saver);

/// From the start of \p First to the end of \p Last.
Span join(const Span &First, const Span &Last);

/// The source of \p Where on one line, without margins or comments.
std::string spellingOf(const Span &Where);

/// The bytes that a character or string literal stands for.
std::string literalBytes(const Token &Literal);

} // namespace proviso::acsl

#endif
