// An index of the ACSL text that is embedded in the plugin.
//
// A file holds logic declarations, and contracts in the form
//
//     function strcpy(dst, src) { requires ...; assigns ...; ensures ...; }
//
// whose parameters bind by position to those of the real declaration. A file is
// indexed when a name is first looked up, and an entry is parsed when it is
// first used. Macros do not expand in it.

#ifndef PROVISO_ANNOTATIONS_LIBRARY_LIBRARY_H
#define PROVISO_ANNOTATIONS_LIBRARY_LIBRARY_H

#include "annotations/syntax/Syntax.h"

#include "clang/AST/Decl.h"
#include "llvm/ADT/StringSet.h"

namespace proviso::acsl {

/// A library contract, as it applies to one function.
struct LibraryContract {
  llvm::ArrayRef<Item> Clauses;
  /// The entry's name for each parameter of the function, or "".
  std::vector<llvm::StringRef> Parameters;
};

class Library {
public:
  /// The declarations and axiomatic blocks that declare \p Name.
  llvm::ArrayRef<const Item *> declarationsOf(llvm::StringRef Name);
  /// The lemmas and axioms outside any block.
  llvm::ArrayRef<const Item *> facts();
  std::optional<LibraryContract> contractFor(const clang::FunctionDecl &F);

private:
  struct Entry {
    std::vector<llvm::StringRef> Parameters;
    llvm::ArrayRef<Token> Body;
    std::optional<std::vector<Item>> Clauses;
  };

  void index();
  void indexFile(llvm::ArrayRef<Token> Tokens);
  void indexDeclaration(const Item &Whole, const Item &Part);
  std::vector<Item> parse(llvm::ArrayRef<Token> Tokens);

  bool Indexed = false;
  SyntaxArena Arena;
  llvm::StringSet<> LogicTypes;
  std::deque<std::vector<Token>> Files;
  std::deque<Item> Declarations;
  llvm::StringMap<std::vector<const Item *>> ByName;
  std::vector<const Item *> Facts;
  llvm::StringMap<Entry> Functions;
};

} // namespace proviso::acsl

#endif
