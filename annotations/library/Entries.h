// The syntax of the entries that describe a library's functions and classes.
// docs/cpp.md explains each form.

#ifndef PROVISO_ANNOTATIONS_LIBRARY_ENTRIES_H
#define PROVISO_ANNOTATIONS_LIBRARY_ENTRIES_H

#include "annotations/syntax/Cursor.h"
#include "annotations/syntax/Syntax.h"

namespace proviso::acsl {

/// `integer n`: a parameter or a template argument. Either half may be missing.
struct Pattern {
  std::string Kind;
  llvm::StringRef Name;
};

struct FunctionEntry {
  /// Qualified, unless it is a member.
  std::vector<std::string> Names;
  std::vector<Pattern> Parameters;
  /// The term after `=`, and the clauses in braces, which are parsed on use.
  llvm::ArrayRef<Token> ValueText, ClauseText;
  /// It stands in an annotation, and not in the embedded text.
  bool IsUsers = false;

  mutable bool IsParsed = false;
  mutable const Term *Value = nullptr;
  mutable std::vector<Item> Clauses;
};

/// `model T *data;`, `owns data, size;` and the like.
struct ClassClause {
  Token Keyword;
  llvm::ArrayRef<Token> Text;
};

struct ClassEntry {
  std::vector<std::string> Names;
  std::vector<Pattern> Arguments;
  bool IsOpaque = false;
  std::vector<ClassClause> Clauses;
  std::vector<FunctionEntry> Members;
  /// Earlier entries whose members it has too.
  std::vector<std::string> Included;
};

bool atFunctionEntry(const Cursor &In);
bool atClassEntry(const Cursor &In);
/// \p In runs over \p Tokens, which must outlive the entry.
FunctionEntry parseFunctionEntry(Cursor &In, llvm::ArrayRef<Token> Tokens);
void parseClassEntry(Cursor &In, llvm::ArrayRef<Token> Tokens,
                     ClassEntry &Into);

} // namespace proviso::acsl

#endif
