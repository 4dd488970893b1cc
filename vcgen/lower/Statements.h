// Statements, and the annotations that stand between them.

#ifndef PROVISO_VCGEN_LOWER_STATEMENTS_H
#define PROVISO_VCGEN_LOWER_STATEMENTS_H

#include "vcgen/lower/Scopes.h"

#include "clang/AST/Stmt.h"

namespace proviso::vcgen {

class Statements {
public:
  explicit Statements(Lowering &L) : L(L), Code(L.Code) {}

  /// A function's body, up to where control falls off its end.
  void lowerBody(const clang::Stmt &Body);
  void lower(const clang::Stmt *S);
  /// The same, in a scope of its own.
  void lowerScoped(const clang::Stmt *S);
  /// `({ ...; last; })`. \p Yield evaluates the last expression, if it has a
  /// value.
  void lowerExpression(const clang::StmtExpr &E,
                       llvm::function_ref<void(const clang::Expr *)> Yield);
  /// A loop's body, which `break` and `continue` leave for these targets.
  void lowerLoopBody(const clang::Stmt *Body, Scopes::Target Break,
                     Scopes::Target Continue);

private:
  struct Switch {
    Scopes::Stack Stack;
    std::map<const clang::SwitchCase *, BlockId> Edges;
  };

  void annotated(const clang::Stmt &S, llvm::function_ref<void()> Lower);
  void dispatch(const clang::Stmt &S);
  void sequence(llvm::ArrayRef<const clang::Stmt *> Steps);
  void block(const clang::CompoundStmt &S);
  void conditional(const clang::IfStmt &S);
  void loop(const clang::Stmt &S, const clang::Stmt *Variable,
            const clang::Expr *Test, const clang::Stmt *Body,
            const clang::Expr *Step);
  void selection(const clang::SwitchStmt &S);
  void leave(const clang::ReturnStmt &S);
  void jump(const clang::GotoStmt &S);
  void receiveGotos(const clang::LabelDecl &Label);
  void mergeEdge(BlockId Edge, const Scopes::Stack &From, Site Jump);

  Lowering &L;
  Program &Code;
  Scopes::Target BreakTo, ContinueTo;
  Switch *InSwitch = nullptr;
  /// Whether the enclosing statement is ghost code that decides what runs.
  bool UnderGhost = false;
  /// The labels of the current body that some later goto names.
  std::set<const clang::LabelDecl *> Backward;
};

} // namespace proviso::vcgen

#endif
