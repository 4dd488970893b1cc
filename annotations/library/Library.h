// An index of ACSL text that describes libraries: the embedded files, and the
// entries that a user writes in the same form.
//
// A file holds logic declarations, and entries such as
//
//     function strcpy(dst, src) { requires ...; assigns ...; ensures ...; }
//
// whose parameters bind by position to those of the real declaration. The files
// are indexed when a name is first looked up, and an entry is parsed when it is
// first used. Macros do not expand in them.

#ifndef PROVISO_ANNOTATIONS_LIBRARY_LIBRARY_H
#define PROVISO_ANNOTATIONS_LIBRARY_LIBRARY_H

#include "annotations/library/Entries.h"
#include "annotations/syntax/TermParser.h"

#include "llvm/ADT/StringSet.h"

namespace proviso::acsl {

class Library {
public:
  /// The files named `cxx-*` are read only for C++.
  explicit Library(bool ForCxx) : ForCxx(ForCxx) {}

  /// Whether an annotation begins with an entry.
  static bool describesLibrary(llvm::ArrayRef<Token> Tokens);
  /// Adds a user's entries, which take precedence. Returns the other tokens.
  std::vector<Token> addEntries(std::vector<Token> Tokens);

  /// The declarations and axiomatic blocks that declare \p Name.
  llvm::ArrayRef<const Item *> declarationsOf(llvm::StringRef Name);
  /// The lemmas and axioms outside any block.
  llvm::ArrayRef<const Item *> facts();
  llvm::ArrayRef<const FunctionEntry *> functionsNamed(llvm::StringRef Name);
  llvm::ArrayRef<const ClassEntry *> classesNamed(llvm::StringRef Name);

  /// Fills in the entry's Value and Clauses.
  const FunctionEntry &parsed(const FunctionEntry &Entry);
  /// Terms with commas between them.
  std::vector<const Term *> parseTerms(llvm::ArrayRef<Token> Text);
  std::vector<Binder> parseFields(llvm::ArrayRef<Token> Text);

private:
  void index();
  void indexDeclaration(const Item &Whole, const Item &Part);

  bool ForCxx;
  bool Indexed = false;
  SyntaxArena Arena;
  llvm::StringSet<> LogicTypes;
  std::deque<std::vector<Token>> Texts;
  std::deque<Item> Declarations;
  std::deque<FunctionEntry> Functions;
  std::deque<ClassEntry> Classes;
  std::vector<const Item *> Facts;
  llvm::StringMap<std::vector<const Item *>> DeclarationsByName;
  llvm::StringMap<std::vector<const FunctionEntry *>> FunctionsByName;
  llvm::StringMap<std::vector<const ClassEntry *>> ClassesByName;
};

} // namespace proviso::acsl

#endif
