// Macro expansion over ACSL's tokens.
//
// Clang's preprocessor is only asked for definitions, so expanding late
// disturbs nothing in the compile, and a macro's body may hold ACSL.

#ifndef PROVISO_ANNOTATIONS_SYNTAX_MACROS_H
#define PROVISO_ANNOTATIONS_SYNTAX_MACROS_H

#include "annotations/syntax/Lexer.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace proviso::acsl {

struct Macro {
  bool TakesArguments = false;
  /// The last parameter takes all the remaining arguments.
  bool Variadic = false;
  std::vector<llvm::StringRef> Parameters;
  std::vector<Token> Body;
};

using MacroLookup = llvm::function_ref<const Macro *(llvm::StringRef)>;

/// Tokens from a macro's body are placed at its use. Rejects a wrong number of
/// arguments, and an expansion that is too deep or too long.
std::vector<Token> expandMacros(llvm::ArrayRef<Token> Tokens, MacroLookup Find,
                                llvm::StringSaver &Saver);

} // namespace proviso::acsl

#endif
