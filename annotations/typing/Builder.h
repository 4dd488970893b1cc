// Makes typed expressions, and knows which conversions ACSL allows.

#ifndef PROVISO_ANNOTATIONS_TYPING_BUILDER_H
#define PROVISO_ANNOTATIONS_TYPING_BUILDER_H

#include "annotations/Contract.h"
#include "annotations/Rejection.h"

#include "clang/AST/ASTContext.h"
#include "llvm/Support/SaveAndRestore.h"

#include <deque>

namespace proviso::acsl {

inline Type booleanType() { return {Type::Boolean}; }
inline Type integerType() { return {Type::Integer}; }
inline Type programType(clang::QualType T) {
  return {Type::C, T.getNonReferenceType()};
}

bool isIntegral(const Type &T);
bool isReal(const Type &T);
bool isPointer(const Type &T);
/// The elements of a set; any other type itself.
const Type &memberType(const Type &T);
/// Whether \p E designates memory.
bool isPlace(const Expr &E);
std::string describe(const Type &T);

/// Owns what it makes.
class Builder {
public:
  explicit Builder(clang::ASTContext &Context) : Context(Context) {}

  clang::ASTContext &context() const { return Context; }

  Expr *make(ExprKind Kind, Type Ty, const Span &Where,
             std::vector<const Expr *> Operands = {});
  /// An unwritten step, placed and spelled as its only operand.
  Expr *wrap(ExprKind Kind, Type Ty, const Expr *Operand);
  Expr *copy(const Expr &E);
  /// \p E, placed and spelled as the text that stands for it.
  const Expr *placedAt(const Expr *E, const Span &Where);
  const Expr *truth(bool Value, const Span &Where);
  const Expr *integer(const llvm::APSInt &Value, const Span &Where);
  const Expr *integer(int64_t Value, const Span &Where);
  /// A constant of the program, which keeps its type.
  const Expr *constant(const llvm::APSInt &Value, clang::QualType T,
                       const Span &Where);
  const Expr *at(const Expr *E, Label State);
  const Variable *variable(llvm::StringRef Name, Type Ty);

  Type listOf(const Type &Element);
  Type setOf(const Type &Element);
  /// \p Result, as a set if \p Operand is one.
  Type lifted(const Type &Result, const Type &Operand);
  Type pointerTo(clang::QualType Pointee) const;
  bool same(const Type &A, const Type &B) const;

  /// How far \p E is from being a \p To, if it converts at all.
  std::optional<unsigned> distance(const Expr &E, const Type &To) const;
  const Expr *convert(const Expr *E, const Type &To);
  const Expr *predicate(const Expr *E) { return convert(E, booleanType()); }
  /// \p E with an array decayed.
  const Expr *decayed(const Expr *E);
  /// \p E as an operand of arithmetic: Booleans count, arrays decay.
  const Expr *numeric(const Expr *E);
  /// \p E as a pointer or a set of pointers.
  const Expr *pointers(const Expr *E);
  /// The type that both convert to.
  Type common(const Expr &A, const Expr &B, const Span &Where);
  /// The subobject of \p Object whose class is \p Base.
  const Expr *baseOf(const Expr *Object, const clang::RecordDecl &Base);

  /// Starts counting anew towards the limit on the size of one clause.
  void beginClause() { ClauseStart = Exprs.size(); }
  /// The defect that \p R stands for. Each place and message is kept once.
  const Defect *record(const Rejection &R);
  llvm::ArrayRef<const Defect *> defects() const { return Reported; }

  /// While it lives, defects may go unreported.
  class Trial {
  public:
    Trial(Builder &B, bool Quiet) : Saved(B.IsQuiet, Quiet) {}

  private:
    llvm::SaveAndRestore<bool> Saved;
  };

private:
  std::optional<unsigned> distance(const Type &From, const Type &To) const;
  std::optional<unsigned> pointerDistance(clang::QualType From,
                                          clang::QualType To) const;
  std::optional<Type> common(const Type &A, const Type &B);
  bool fits(clang::QualType From, clang::QualType To) const;
  const Expr *convertPointer(const Expr *E, const Type &To);

  clang::ASTContext &Context;
  std::deque<Expr> Exprs;
  std::deque<Type> Types;
  std::deque<Variable> Variables;
  std::deque<Defect> Defects;
  std::vector<const Defect *> Reported;
  bool IsQuiet = false;
  std::map<std::pair<clang::SourceLocation, std::string>, const Defect *> Known;
  size_t ClauseStart = 0;
};

/// Where \p E was written.
inline Span spanOf(const Expr &E) { return {E.Location, E.Range, E.Spelling}; }

} // namespace proviso::acsl

#endif
