// Typed ACSL: the expressions and declarations of the logic.
//
// Everything here is resolved and checked, and lives as long as the
// Specifications that made it. The type checker writes each conversion out, so
// a reader never has to guess: a predicate has type Boolean, and an operand of
// arithmetic has type Integer or a C integer or enumeration type.

#ifndef PROVISO_ANNOTATIONS_LOGIC_H
#define PROVISO_ANNOTATIONS_LOGIC_H

#include "clang/AST/Type.h"
#include "clang/Basic/SourceLocation.h"
#include "llvm/ADT/APSInt.h"

#include <cstdint>
#include <string>
#include <vector>

namespace clang {
class LabelDecl;
class ValueDecl;
} // namespace clang

namespace proviso::acsl {

struct Expr;
struct LogicFunction;

/// Why an annotation cannot be used: it is malformed, or not modelled.
struct Defect {
  clang::SourceLocation Location;
  clang::SourceRange Range;
  std::string Message;
};

struct Type {
  enum Kind : std::uint8_t { Boolean, Integer, Real, C, List, Set, Abstract };
  Kind K = Boolean;
  /// C: never a reference.
  clang::QualType CType;
  /// List and Set.
  const Type *Element = nullptr;
  /// Abstract: the name given by `type Name;`.
  std::string Name;
};

/// A variable of a binder, or a parameter of a logic function.
struct Variable {
  std::string Name;
  Type Ty;
};

/// A program state.
struct Label {
  enum Kind : std::uint8_t {
    Here,
    Pre,
    Old,
    Post,
    Init,
    LoopEntry,
    LoopCurrent,
    Statement, ///< A label of the function's body.
    Formal     ///< The Index-th label of the enclosing definition or lemma.
  };
  Kind K = Here;
  const clang::LabelDecl *Decl = nullptr;
  unsigned Index = 0;
};

/// A set-typed operand lifts Add, Sub, Index, Member, Deref, AddressOf, Decay
/// and pointer Casts: `a[0 .. n].x` is Member(Index(a, Range)) of type Set.
enum class ExprKind : std::uint8_t {
  // Leaves.
  Boolean, ///< Value is 0 or 1.
  Integer, ///< Value: also characters, enumerators, sizeof and constexpr.
  Real,    ///< Text.
  String,  ///< Text, without the terminator; a `char *` or a `\list<char>`.
  Null,
  Result,
  This,
  Bound,     ///< Var.
  Parameter, ///< In a function contract: the Position-th parameter.
  Program,   ///< Decl: a variable, a structured binding or a function.
  LoopIndex, ///< `\index`.
  Applied,   ///< `\applied(k)`: what an entry's callable yields for element k.

  // Places. `p->x` is Member(Deref(p)).
  Deref,
  AddressOf,
  Index,  ///< Operand 0 is a pointer or an array, operand 1 the index.
  Member, ///< Decl is a field of operand 0's own class.
  Base,   ///< The direct base class subobject of type Ty.
  Decay,  ///< An array as a pointer to its first element.

  // Conversions.
  Cast,      ///< To Ty. To a C integer type it wraps.
  ToBoolean, ///< An integer or a pointer, compared with zero.
  ToInteger, ///< A Boolean as 0 or 1.

  // Operators. Add and Sub take a pointer first; chains are Ands.
  Negate,
  Complement,
  Add,
  Sub,
  Mul,
  Div,
  Mod,
  ShiftLeft,
  ShiftRight,
  BitAnd,
  BitOr,
  BitXor,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Equal,
  NotEqual,
  Not,
  And,
  Or,
  Xor,
  Implies,
  Iff,
  Conditional,
  Min,
  Max,
  Abs,

  // Binders, over Variables.
  Forall,
  Exists,
  Let, ///< (value, body)
  // (low, high, the body of the \lambda)
  Sum,
  Product,
  NumberOf,
  Minimum,
  Maximum,

  At,   ///< Labels[0]; `\old(e)` is At with Old.
  Call, ///< Function, with one of Labels for each label that it has.

  // Memory, in the current state; `\valid{L}(p)` is At(Valid(p)). The operands
  // are pointers or sets of pointers.
  Valid,
  ValidRead,
  ValidFunction,
  Initialized,
  Dangling,
  Freeable, ///< Position says by what: `free`, `delete` or `delete[]`.
  Separated,
  Fresh, ///< (pointer [, bytes]), between Labels[0] and Labels[1].
  BaseAddress,
  Offset,
  BlockLength,

  // Sets.
  Range, ///< (low, high); a missing bound is a null operand.
  Union, ///< Of sets or single elements; none is `\empty`.
  Intersection,
  Comprehension, ///< (element, condition), over Variables.
  In,            ///< (element, set or list)
  Subset,

  // Lists. `\Nil` and `\Cons` are written with List and Concat.
  List,
  Concat,
  Length,
  Nth,
  Sorted,
  Sequence,     ///< `\seq(pointer, count)`
  StringView,   ///< `\string(pointer)`
  StringLength, ///< `\strlen(pointer)`: -1 if no terminator lies ahead.
};

struct Expr {
  ExprKind Kind = ExprKind::Boolean;
  Type Ty;
  /// Where the caret goes, and the tokens to underline. Both lie in the
  /// comment.
  clang::SourceLocation Location;
  clang::SourceRange Range;
  /// The expression as its author wrote it, on one line.
  std::string Spelling;
  std::vector<const Expr *> Operands;

  llvm::APSInt Value;
  std::string Text;
  unsigned Position = 0;
  const Variable *Var = nullptr;
  const clang::ValueDecl *Decl = nullptr;
  const LogicFunction *Function = nullptr;
  std::vector<const Variable *> Variables;
  std::vector<Label> Labels;
};

/// A lemma, an axiom, or a case of an inductive predicate. It holds for all
/// values of its labels, of which there is at least one; Here is the first.
struct Proposition {
  std::string Name;
  clang::SourceLocation Location;
  unsigned LabelCount = 1;
  const Expr *Body = nullptr;
  bool IsAxiom = false;
  /// `check lemma`: proved, but never used.
  bool CheckOnly = false;
  /// From the embedded library: trusted, and not a unit.
  bool InLibrary = false;
  const Defect *Broken = nullptr;
};

/// A logic function or a predicate. It has at least one label; inside it, Here
/// is the first.
struct LogicFunction {
  std::string Name;
  clang::SourceLocation Location;
  unsigned LabelCount = 1;
  std::vector<const Variable *> Parameters;
  Type Result;
  /// Null for an inductive predicate, and for one that axioms describe.
  const Expr *Body = nullptr;
  bool IsInductive = false;
  std::vector<const Proposition *> Cases;
  bool HasReads = false;
  std::vector<const Expr *> Reads;
  /// The axioms of the axiomatic block that declares it.
  std::vector<const Proposition *> Axioms;
  const Defect *Broken = nullptr;
};

} // namespace proviso::acsl

#endif
