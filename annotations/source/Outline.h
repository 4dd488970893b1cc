// Where an annotation stands among the declarations and statements.
//
// This goes by position on the finished AST. An instantiation has the positions
// of its template, so the same comment is found in each.

#ifndef PROVISO_ANNOTATIONS_SOURCE_OUTLINE_H
#define PROVISO_ANNOTATIONS_SOURCE_OUTLINE_H

#include "annotations/source/Recorder.h"

#include "clang/AST/Decl.h"
#include "clang/AST/Stmt.h"

namespace proviso::acsl {

struct Placement {
  /// The innermost namespace, class or function around the annotation.
  const clang::DeclContext *Context = nullptr;
  /// The function in whose body it stands.
  const clang::FunctionDecl *Inside = nullptr;
  /// The function whose declaration it precedes or interrupts.
  const clang::FunctionDecl *Subject = nullptr;
  /// It stands in the middle of a declaration, and in no body.
  bool Interrupts = false;
};

/// One for each of \p Comments.
std::vector<Placement> placeAmongDeclarations(clang::ASTContext &Context,
                                              llvm::ArrayRef<Comment> Comments);

/// With neither Before nor AtEndOf, no statement could stand there.
struct BodyPlace {
  const clang::Stmt *Before = nullptr;
  const clang::CompoundStmt *AtEndOf = nullptr;
  /// The innermost block around it.
  const clang::CompoundStmt *Block = nullptr;
  /// The braceless body of a branch or a loop that it opens.
  const clang::Stmt *Braceless = nullptr;
  /// In a lambda or a local class, or in a branch that `if constexpr` dropped.
  bool Elsewhere = false;
  /// The call operator of that lambda.
  const clang::FunctionDecl *Lambda = nullptr;
  bool InLoop = false;
  bool InRangeFor = false;
  bool InStatementExpression = false;
  /// The declarations in scope, innermost last.
  std::vector<const clang::NamedDecl *> Locals;
};

BodyPlace placeInBody(const clang::FunctionDecl &F,
                      clang::SourceLocation Location);

/// Whether \p Location, in a file, lies within \p Range once expanded.
bool encloses(const clang::SourceManager &SM, clang::SourceRange Range,
              clang::SourceLocation Location);

/// \p S without its labels and attributes.
const clang::Stmt *withoutLabels(const clang::Stmt *S);

/// The names that \p S, if it is a declaration, adds to its block.
void appendDeclared(const clang::Stmt *S,
                    std::vector<const clang::NamedDecl *> &Names);

/// See Specifications::definitions().
std::vector<const clang::FunctionDecl *>
findDefinitions(clang::ASTContext &Context);

} // namespace proviso::acsl

#endif
