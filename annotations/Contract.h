// Typed ACSL: contracts, and the annotations inside a function's body.

#ifndef PROVISO_ANNOTATIONS_CONTRACT_H
#define PROVISO_ANNOTATIONS_CONTRACT_H

#include "annotations/Logic.h"

#include <optional>
#include <string>
#include <vector>

namespace clang {
class FunctionDecl;
} // namespace clang

namespace proviso::acsl {

struct Clause {
  /// `check` is proved and not assumed; `admit` is assumed and not proved.
  enum Use : std::uint8_t { Assert, Check, Admit };
  Use Mode = Assert;
  std::string Name;
  clang::SourceLocation Location;
  const Expr *Body = nullptr;
  /// `for a, b:` restricts it to these behaviors of the function's contract.
  std::vector<std::string> Behaviors;
};

/// The operands of `assigns`, `allocates` or `frees`; none means `\nothing`.
/// Repeated clauses are joined. `\result` and `\from` are left out of
/// `assigns`.
struct Locations {
  clang::SourceLocation Location;
  std::vector<const Expr *> Items;
};

struct Behavior {
  /// Empty for the default behavior.
  std::string Name;
  clang::SourceLocation Location;
  std::vector<Clause> Assumes, Requires, Ensures, Exits;
  std::optional<Locations> Assigns, Allocates, Frees;
};

/// `complete behaviors` or `disjoint behaviors`, as indices into Behaviors.
struct BehaviorSet {
  clang::SourceLocation Location;
  std::vector<unsigned> Members;
};

/// The clauses of all the declarations of a function, or of one statement.
struct Contract {
  clang::SourceLocation Location;
  /// The first is the default behavior.
  std::vector<Behavior> Behaviors;
  std::vector<BehaviorSet> Complete, Disjoint;
  std::optional<Clause> Terminates, Decreases;
  std::vector<Clause> Throws;
  bool InLibrary = false;
  const Defect *Broken = nullptr;

  // Only a library's entries have these.
  /// What the call yields: a place if that is a reference.
  const Expr *Value = nullptr;
  /// The place of the object that is constructed from the arguments.
  const Expr *Emplaces = nullptr;
  /// When the buffer of `this` may move. Read before the call.
  const Expr *Relocates = nullptr;
  /// The class in `std` of what `throws` speaks of, then its bases.
  std::vector<std::string> Raises;
  /// `calls f, first, last;`: the parameter f is applied to each element.
  std::vector<const Expr *> Calls;
};

struct LoopAnnotation {
  std::vector<Clause> Invariants;
  std::optional<Clause> Variant;
  std::optional<Locations> Assigns;
};

/// An annotation that stands between statements.
struct CodeAnnotation {
  enum Kind : std::uint8_t { Assertion, StatementContract, Calls };
  Kind K = Assertion;
  Clause Claim;
  const Contract *Statement = nullptr;
  /// `calls f, g;`: the targets of the next statement's indirect calls.
  std::vector<const clang::FunctionDecl *> Targets;
};

/// A `global invariant`; a `type invariant` of the values of Subject, which
/// Value stands for; or a `class invariant` of `this`.
struct DataInvariant {
  Clause Claim;
  clang::QualType Subject;
  const Variable *Value = nullptr;
  const Defect *Broken = nullptr;
};

} // namespace proviso::acsl

#endif
