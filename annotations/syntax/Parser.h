// The grammar of clauses and declarations.

#ifndef PROVISO_ANNOTATIONS_SYNTAX_PARSER_H
#define PROVISO_ANNOTATIONS_SYNTAX_PARSER_H

#include "annotations/syntax/TermParser.h"

#include "llvm/ADT/StringSet.h"

namespace proviso::acsl {

/// The items of one annotation. A malformed one has a Fault, and parsing goes
/// on at the next keyword. The names of logic types are added to \p LogicTypes.
std::vector<Item> parseItems(llvm::ArrayRef<Token> Tokens, SyntaxArena &Arena,
                             TypeOracle IsType, llvm::StringSet<> &LogicTypes);

/// Whether an annotation can begin with \p Word.
bool isKeyword(llvm::StringRef Word);

} // namespace proviso::acsl

#endif
