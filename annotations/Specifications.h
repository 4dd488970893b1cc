// What the annotations of one translation unit say, bound to Clang's AST.

#ifndef PROVISO_ANNOTATIONS_SPECIFICATIONS_H
#define PROVISO_ANNOTATIONS_SPECIFICATIONS_H

#include "annotations/ClassModel.h"
#include "annotations/Contract.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <memory>

namespace clang {
class ASTContext;
class CompilerInstance;
class CompoundStmt;
class CXXRecordDecl;
class Decl;
class Stmt;
} // namespace clang

namespace proviso::acsl {

/// Answers are computed on first use, so only one thread may ask.
class Specifications {
public:
  virtual ~Specifications() = default;

  /// The AST to verify. With ghost code it is a private one that includes it.
  virtual clang::ASTContext &context() = 0;
  /// The place, in the user's compile, of a location of context(). Invalid for
  /// a place in the embedded library.
  virtual clang::SourceLocation userLocation(clang::SourceLocation L) = 0;

  /// The function definitions outside system headers, in source order: template
  /// instantiations, but no templates and no implicit members.
  virtual llvm::ArrayRef<const clang::FunctionDecl *> definitions() = 0;
  /// Lemmas and axioms in source order, the library's first.
  virtual llvm::ArrayRef<const Proposition *> propositions() = 0;
  virtual llvm::ArrayRef<const DataInvariant *> globalInvariants() = 0;
  virtual llvm::ArrayRef<const DataInvariant *> typeInvariants() = 0;
  virtual llvm::ArrayRef<const DataInvariant *>
  invariantsOf(const clang::CXXRecordDecl &Class) = 0;

  /// The user's contract on any declaration, else the library's, else null.
  virtual const Contract *contractOf(const clang::FunctionDecl &F) = 0;
  /// What a library's text says of a class, or null.
  virtual const ClassModel *modelOf(const clang::RecordDecl &Class) = 0;
  /// The contract that such a class gives a member, inherited or its own.
  virtual const Contract *contractIn(const clang::CXXRecordDecl &Class,
                                     const clang::FunctionDecl &Member) = 0;

  /// Whether the body holds an annotation or ghost code, even a malformed one.
  virtual bool hasAnnotatedBody(const clang::FunctionDecl &F) = 0;
  /// Types the body's annotations and returns the first defect among them. Call
  /// it before asking about the body's statements.
  virtual const Defect *bindBody(const clang::FunctionDecl &F) = 0;
  virtual llvm::ArrayRef<CodeAnnotation> before(const clang::Stmt &S) = 0;
  virtual llvm::ArrayRef<CodeAnnotation>
  atEndOf(const clang::CompoundStmt &Block) = 0;
  virtual const LoopAnnotation *loopAnnotation(const clang::Stmt &Loop) = 0;

  /// Whether the declaration or statement begins inside a ghost comment.
  virtual bool isGhost(const clang::Decl &D) = 0;
  virtual bool isGhost(const clang::Stmt &S) = 0;

  /// Every defect met so far, after typing whatever of the user's annotations
  /// nobody asked for. Those that belong to no unit are among them.
  virtual std::vector<const Defect *> defects() = 0;
  /// Comments that are probably meant as annotations, such as `/* @ requires`.
  virtual std::vector<Defect> nearMisses() = 0;
};

/// Records annotations while a file is parsed. Make it before parsing starts.
class Reader {
public:
  explicit Reader(clang::CompilerInstance &Compiler);
  ~Reader();
  Reader(const Reader &) = delete;
  Reader &operator=(const Reader &) = delete;

  /// Whether the preprocessor has met any annotation or near miss.
  bool sawAnnotations() const;
  /// At the end of the translation unit: calls \p Use once.
  void read(llvm::function_ref<void(Specifications &)> Use);

private:
  class State;
  std::unique_ptr<State> Self;
};

} // namespace proviso::acsl

#endif
