// ACSL as it is written, before any name is resolved. One tree serves every
// instantiation of a template.

#ifndef PROVISO_ANNOTATIONS_SYNTAX_SYNTAX_H
#define PROVISO_ANNOTATIONS_SYNTAX_SYNTAX_H

#include "annotations/Contract.h"
#include "annotations/syntax/Lexer.h"

#include "llvm/ADT/SmallVector.h"

#include <deque>

namespace proviso::acsl {

struct Term;
struct TypeSyntax;

/// One component of `std::vector<int>::size_type`. The first is empty after a
/// leading `::`.
struct NamePart {
  llvm::StringRef Text;
  std::vector<const TypeSyntax *> Arguments;
};
using QualifiedName = llvm::SmallVector<NamePart, 1>;

struct TypeSyntax {
  Span Where;
  /// `unsigned`, `long` and the like; or else Name, maybe after a Tag.
  llvm::SmallVector<llvm::StringRef, 2> Keywords;
  llvm::StringRef Tag;
  QualifiedName Name;
  bool Const = false;
  /// A template argument that is a value.
  const Term *Value = nullptr;

  struct Derivation {
    enum Kind : std::uint8_t { Pointer, Reference, Array } K;
    const Term *Length = nullptr;
  };
  /// Applied in order: `int *a[3]` is Pointer, Array.
  llvm::SmallVector<Derivation, 1> Derivations;
};

struct Binder {
  Token Name;
  /// Null after `\let`.
  const TypeSyntax *Ty = nullptr;
};

struct Term {
  enum Kind : std::uint8_t {
    Literal,
    Name,    ///< Path, with Labels.
    Builtin, ///< `\word`, with Labels and Operands.
    Unary,
    Binary,
    Chain, ///< Binary comparisons, each starting with the end of the last.
    Conditional,
    Cast,
    TypeOperand, ///< Of `sizeof` or `\type`.
    Call,        ///< The callee, then the arguments.
    Index,
    Member,     ///< Path is the member; Head is `.` or `->`.
    Quantifier, ///< `\forall`, `\exists` or `\lambda`.
    Let,
    Range, ///< A missing bound is null.
    Set,
    Comprehension,
    List
  };
  Kind K = Literal;
  /// The literal, operator or keyword.
  Token Head;
  Span Where;
  unsigned Height = 1;
  llvm::SmallVector<const Term *, 2> Operands;
  QualifiedName Path;
  std::vector<Token> Labels;
  std::vector<Binder> Binders;
  const TypeSyntax *Ty = nullptr;
};

/// A clause or a declaration.
struct Item {
  enum Kind : std::uint8_t {
    Unknown,
    // Of a contract.
    Requires,
    Assumes,
    Ensures,
    Exits,
    Throws,
    Assigns,
    Allocates,
    Frees,
    Terminates,
    Decreases,
    Relocates,
    Raises,
    Behavior,
    Complete,
    Disjoint,
    // Of a loop.
    LoopInvariant,
    LoopVariant,
    LoopAssigns,
    LoopHint, ///< Advice to another tool, which claims nothing.
    // Between statements.
    Assert,
    Calls,
    // Declarations.
    Function, ///< A predicate if Ty is null.
    Inductive,
    Lemma,
    Axiom,
    Axiomatic,
    LogicType,
    GlobalInvariant,
    TypeInvariant,
    ClassInvariant
  };
  Kind K = Unknown;
  Clause::Use Mode = Clause::Assert;
  Token Keyword;
  Token Name;
  std::vector<const Term *> Terms;
  /// After `for`, `complete behaviors` or `disjoint behaviors`.
  std::vector<Token> Behaviors;
  std::vector<Token> Labels;
  std::vector<Binder> Parameters;
  const TypeSyntax *Ty = nullptr;
  /// Terms are what a function reads, and not its body.
  bool Reads = false;
  /// The members of an axiomatic, or the cases of an inductive predicate.
  std::vector<Item> Members;
  /// The item is malformed; what was read before the fault is still set.
  std::optional<Defect> Fault;

  bool isContractClause() const { return K >= Requires && K <= Disjoint; }
  bool isLoopClause() const { return K >= LoopInvariant && K <= LoopHint; }
  bool isDeclaration() const { return K >= Function; }
};

/// Owns syntax trees and the text that they point to.
struct SyntaxArena {
  llvm::BumpPtrAllocator Bytes;
  llvm::StringSaver Saver{Bytes};
  std::deque<Term> Terms;
  std::deque<TypeSyntax> Types;
};

} // namespace proviso::acsl

#endif
