// Types the annotations inside functions, and ties them to statements.

#ifndef PROVISO_ANNOTATIONS_TYPING_BODIES_H
#define PROVISO_ANNOTATIONS_TYPING_BODIES_H

#include "annotations/source/Annotations.h"
#include "annotations/typing/Clauses.h"

namespace proviso::acsl {

class Bodies {
public:
  Bodies(Theory &Logic, llvm::ArrayRef<Annotation> All);

  /// Those of lambdas and local classes included.
  llvm::ArrayRef<const Annotation *>
  annotationsIn(const clang::FunctionDecl &F) const;
  /// The first defect. \p Own is the contract of \p F, if it has one.
  const Defect *bind(const clang::FunctionDecl &F, const Contract *Own);

  llvm::ArrayRef<CodeAnnotation> before(const clang::Stmt &S) const;
  llvm::ArrayRef<CodeAnnotation> atEndOf(const clang::Stmt &Block) const;
  const LoopAnnotation *ofLoop(const clang::Stmt &Loop) const;

private:
  using ByStatement =
      std::map<const clang::Stmt *, std::vector<CodeAnnotation>>;

  const Defect *bindLambda(const clang::FunctionDecl &Call);
  const Defect *bindAnnotation(const clang::FunctionDecl &F,
                               const Contract *Own, const Annotation &A,
                               const BodyPlace &Place);
  void bindLoopClause(const clang::FunctionDecl &F, const Annotation &A,
                      BodyPlace Place, const Item &I);

  Theory &Logic;
  /// Sorted by location, so those of one body are adjacent.
  std::vector<const Annotation *> InBodies;
  llvm::DenseMap<const clang::FunctionDecl *, const Defect *> Bound;
  ByStatement Before, AtEnd;
  std::map<const clang::Stmt *, LoopAnnotation> Loops;
  std::deque<Contract> StatementContracts;
};

} // namespace proviso::acsl

#endif
