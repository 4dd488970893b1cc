// The grammar of terms, predicates and types, by precedence climbing.

#ifndef PROVISO_ANNOTATIONS_SYNTAX_TERMPARSER_H
#define PROVISO_ANNOTATIONS_SYNTAX_TERMPARSER_H

#include "annotations/syntax/Cursor.h"
#include "annotations/syntax/Syntax.h"

#include "llvm/ADT/STLFunctionalExtras.h"

namespace proviso::acsl {

/// Whether a name is that of a type or a class template. As in C, `(a) - b`
/// cannot be parsed without knowing.
using TypeOracle = llvm::function_ref<bool(const QualifiedName &)>;

class TermParser {
public:
  TermParser(Cursor &In, SyntaxArena &Arena, TypeOracle IsType)
      : In(In), Arena(Arena), IsType(IsType) {}

  const Term *term();
  /// A term or a range.
  const Term *element();
  /// A type without a declared name.
  const TypeSyntax *type();
  /// `integer i, j, char *p`
  std::vector<Binder> binders();
  /// `{K, L}`, if it follows.
  std::vector<Token> labels();

private:
  class Nesting;

  Term &start(Term::Kind K, const Token &Head);
  const Term *finish(Term &T, const Span &First);

  const Term *binary(unsigned Lowest);
  const Term *comparisons(const Term *Left);
  const Term *unary();
  const Term *postfix(const Term *Operand);
  const Term *primary();
  const Term *builtin();
  const Term *binding();
  const Term *braces();
  const Term *namedCast();
  void elements(Term &Into, llvm::StringRef Close);

  bool atType(size_t Ahead);
  bool atCast();
  QualifiedName name(bool OfType);
  void closeAngle();
  TypeSyntax specifiers();
  const TypeSyntax *declarator(TypeSyntax Base, Token *Name);
  void derive(TypeSyntax &Ty, Token *Name);

  Cursor &In;
  SyntaxArena &Arena;
  TypeOracle IsType;
  unsigned Depth = 0;
  /// Between `?` and `:`, where `x :` does not name a term.
  bool AwaitsColon = false;
  /// The first half of the `>>` ahead has closed an argument list.
  bool HalfClosed = false;
};

} // namespace proviso::acsl

#endif
