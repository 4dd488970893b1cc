// The intermediate form: blocks of assign, havoc, assume and assert, joined by
// gotos. Loops are already cut, so the graph has no cycle. An expression is a
// solver term in which each program variable stands as a constant.

#ifndef PROVISO_VCGEN_IR_PROGRAM_H
#define PROVISO_VCGEN_IR_PROGRAM_H

#include "vcgen/Verdicts.h"
#include "vcgen/ir/Term.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"

#include <deque>

namespace clang {
class FunctionDecl;
} // namespace clang

namespace proviso::acsl {
struct Clause;
} // namespace proviso::acsl

namespace proviso::vcgen {

struct Variable {
  Term Symbol;
  Range Values;
  /// It holds object numbers, so a havoc yields only objects made so far.
  bool HoldsObjects = false;
  /// What a havoc of it stands in for, if that is not really arbitrary:
  /// "floating-point arithmetic". A model that rests on it refutes nothing.
  const char *Approximates = nullptr;
  /// For a copy made at a label. It is arbitrary on paths that miss the label.
  std::optional<unsigned> SnapshotOf = std::nullopt;
};

/// A value that a counterexample may show.
struct Watch {
  enum Format : std::uint8_t {
    Number,    ///< (value)
    Truth,     ///< (value)
    Character, ///< (value)
    Sequence,  ///< (value)
    Address,   ///< (object, offset)
    Numbers,   ///< (object, offset, array of the elements, count)
    Text       ///< The same, as a string.
  };
  std::string Name;
  Format Shape = Number;
  TermList Parts;
  /// The variable or parameter that it is, or is part of.
  TermList Root;
  bool IsInput = false;
  /// The watch that was in scope before this one.
  const Watch *Outer = nullptr;
  /// For a pointer: the size of what it points to.
  std::int64_t Stride = 1;
  /// For a pointer: the range that the contract calls valid, "a + (0 .. n-1)".
  std::string Extent = {};
  /// It is an array itself, and no pointer to one.
  bool IsArray = false;
};

/// What an assert stands for.
struct Check {
  ObligationKind Kind = ObligationKind::Assertion;
  clang::SourceLocation Location;
  clang::SourceRange Range;
  /// "cannot prove that " + Claim, or else Failure.
  std::string Claim, Failure;
  std::vector<Message> Notes = {};
  /// Whether what follows may rely on it.
  bool ThenAssumed = true;
  const Watch *Scope = nullptr;
  /// Behind a loop's havoc or a callee's contract, a state that refutes it need
  /// not be reachable.
  const Message *Abstraction = nullptr;
  /// The guess that it tests, while annotations are being inferred.
  std::optional<unsigned> Guess = std::nullopt;
  /// For a closed formula: the same, over the watched variables.
  Term Instance = {};
  /// The clause that it is part of, if any, and the function that it lies in.
  const acsl::Clause *Clause = nullptr;
  const clang::FunctionDecl *Within = nullptr;
  /// Why a state that refutes it is no fault of the user's.
  const char *Doubt = nullptr;
  /// If there are any, they replace the condition: each second term is claimed
  /// if the first simplifies to true. Without a claim, there is no obligation.
  std::vector<std::pair<Term, Term>> IfEvident = {};
};

/// A clause that nothing proves, and that may contradict what is known.
struct Supposition {
  enum Kind : std::uint8_t { Precondition, Behavior, Admit, Postcondition };
  Kind K;
  /// The function, behavior, `admit` or call that it belongs to, with its name.
  Message Owner;
  const acsl::Clause *Clause;
};

struct Statement {
  enum Kind : std::uint8_t {
    Assign,
    Narrow, ///< Assign a value that lies in the variable's range on this path.
    Havoc,  ///< Assign any value of the variable's range.
    Allocate, ///< Assign the number of an object that never existed.
    Tabulate, ///< Assign an array: see Program::tabulate.
    Assume,
    Suppose, ///< Index is the supposition. It has no effect.
    Assert,  ///< Index is the check.
    Label    ///< Index is the label, whose snapshots are taken here.
  };
  Kind K;
  unsigned Index = 0;
  Term Value = {};
  /// The variable that a table ranges over.
  Term Argument = {};
};

enum class BlockId : unsigned { None = ~0U };
enum class LabelId : unsigned {};

struct Block {
  std::vector<Statement> Statements;
  /// Goes to Then; with a condition, to Else when it is false.
  Term Condition;
  BlockId Then = BlockId::None, Else = BlockId::None;
  /// For the end of an iteration, which has no successor: its loop's head.
  BlockId Repeats = BlockId::None;
  /// The condition as written, if it was.
  Message Source;
  /// It is a loop's test that leads here.
  bool StartsIteration = false;
};

class Program : public Leaves {
public:
  explicit Program(solver::Terms &Arena);

  /// Until it is assigned, a variable holds an arbitrary value.
  Term declare(const llvm::Twine &Name, Sort S = Sort::Int,
               const Range &Values = {});
  Variable &variableOf(Term Symbol);
  std::optional<unsigned> indexOf(solver::Term Symbol) const;

  LabelId newLabel(std::string Name);
  /// The variable that keeps what \p Symbol held at the label.
  Term snapshot(LabelId L, Term Symbol);

  bool hasSnapshot(LabelId L, Term Symbol) const;
  bool isSnapshotOf(Term Copy, Term Symbol) const;

  BlockId newBlock();
  Block &operator[](BlockId B) { return Blocks[static_cast<unsigned>(B)]; }
  const Block &operator[](BlockId B) const {
    return Blocks[static_cast<unsigned>(B)];
  }
  /// Statements are appended to the current block.
  BlockId current() const { return Current; }
  void moveTo(BlockId B) { Current = B; }

  void assign(Term Symbol, Term Value);
  void havoc(Term Symbol);
  void assume(Term Condition);
  void suppose(Term Condition, Supposition What);
  void require(Term Condition, Check What);
  void mark(LabelId L);
  /// A new variable that holds the value now; a literal stands for itself.
  Term freeze(Term Value);
  /// The same for a value that is known to lie within \p Values, made evident.
  Term narrow(Term Value, const Range &Values);
  Term arbitrary(const llvm::Twine &Name, Sort S = Sort::Int,
                 const Range &Values = {});
  Term newObject(const llvm::Twine &Name);
  /// \p Argument was given an arbitrary value, from which \p Value has been
  /// computed. Yields the array of what each value would have led to.
  Term tabulate(Term Argument, Term Value);

  struct Position {
    BlockId In;
    std::size_t Index;
  };
  Position position() const {
    return {Current, (*this)[Current].Statements.size()};
  }
  /// If set, new objects get their numbers here, so that a pointer which is
  /// forgotten between here and their making may point to them.
  std::optional<Position> Foreseen;

  /// These end the current block, and go on in one that nothing reaches.
  void jump(BlockId Target);
  void branch(Term Condition, BlockId Then, BlockId Else, Message Source = {});
  void stop() { moveTo(newBlock()); }
  /// Falls into \p Target and goes on there.
  void enter(BlockId Target);

  /// The blocks that \p First reaches, each after its predecessors.
  std::vector<BlockId> order(BlockId First = {}) const;
  std::string print() const;

  struct Label {
    std::string Name;
    /// Pairs of a variable and its snapshot.
    std::vector<std::pair<unsigned, unsigned>> Copies;
  };
  std::vector<Variable> Variables;
  std::deque<Block> Blocks;
  std::vector<Label> Labels;
  std::vector<Check> Checks;
  std::vector<Supposition> Suppositions;
  std::deque<Watch> Watches;
  std::deque<Message> Abstractions;

  /// Entry pointers name objects from 0 to this. Above it lie variables whose
  /// address is never taken, and below 0 the objects that the unit makes.
  static Integer lastSharedObject() { return Integer::pow2(40); }

private:
  void append(Statement::Kind K, Term Symbol, Term Value = {});

  BlockId Current;
  llvm::DenseMap<solver::Term, unsigned> Indices;
  llvm::StringMap<unsigned> NameUses;
};

} // namespace proviso::vcgen

#endif
