// One pass over one function, from Clang's AST to the intermediate form.
//
// The AST is walked by its structure, with a stack of clean-ups as in Clang's
// code generator. Each part lists what it accepts and refuses the rest by name.
// This is the context that the parts share.

#ifndef PROVISO_VCGEN_LOWER_LOWERING_H
#define PROVISO_VCGEN_LOWER_LOWERING_H

#include "vcgen/Refusal.h"
#include "vcgen/ir/Task.h"
#include "vcgen/logic/Theory.h"

namespace proviso::vcgen {

class Arithmetic;
class Builtins;
class Calls;
class Contracts;
class CxxLowering;
class Expressions;
class Fences;
class Initializers;
class Loops;
class Memory;
class Scopes;
class Statements;

/// What a pass is for.
struct Mode {
  /// Guess annotations for every loop, not only for those that lack them.
  bool GuessEverywhere = false;
  /// If not 0, run each loop at most this often and inline each callee that has
  /// a body, so that every model is a real execution.
  unsigned Unroll = 0;
  /// Leave out the invariants of unrolled loops.
  bool SkipInvariants = false;
  /// If not 0, write out each loop that has no annotation, and prove that it
  /// ends within so many iterations.
  unsigned Exhaust = 0;
};

/// The source that an obligation speaks of.
struct Site {
  Site() = default;
  Site(clang::SourceLocation Location, clang::SourceRange Range = {})
      : Location(Location), Range(Range) {}
  Site(const clang::Expr *E);

  clang::SourceLocation Location;
  clang::SourceRange Range;
};

/// The function being verified, or one that is inlined into it.
struct Activation {
  const clang::FunctionDecl *Function = nullptr;
  Activation *Caller = nullptr;
  Site CallSite = {};
  bool IsGhost = false;
  /// Before and after the parameters are bound.
  LabelId Entry = {}, Bound = {};
  /// The arguments as they were on entry.
  std::vector<Operand> Arguments = {};
  std::optional<Pointer> This = std::nullopt;
  /// A reference is entered with the place that it names.
  std::map<const clang::ValueDecl *, Place> Locals = {};

  /// An aggregate is returned in place, anything else in variables.
  std::optional<Place> ResultPlace = std::nullopt;
  TermList ResultParts = {};
  /// The depth of clean-ups to which a `return` unwinds, and what it does then.
  unsigned ReturnDepth = 0;
  std::function<void(Site)> Return = nullptr;

  /// The gotos that wait for their labels, and the labels that head a loop.
  std::multimap<const clang::LabelDecl *, std::function<void()>> Gotos = {};
  std::map<const clang::LabelDecl *, std::function<void(Site)>> Repeats = {};
  std::set<const clang::LabelDecl *> Passed = {};
  /// The labels that annotations can name here.
  std::map<const clang::LabelDecl *, LabelId> Labels = {};
  std::optional<LabelId> LoopEntry = std::nullopt, LoopCurrent = std::nullopt;
  Term LoopIndex = {};
  /// The targets that a `calls` annotation gives the current statement.
  std::vector<const clang::FunctionDecl *> IndirectTargets = {};
};

class Lowering {
public:
  Lowering(FileFacts &File, Survey &Found, const Options &Opts, Mode Purpose,
           Task &Out);
  ~Lowering();

  FileFacts &File;
  acsl::Specifications &Specs;
  clang::ASTContext &Context;
  Layout &Types;
  Survey &Found;
  const Options &Opts;
  const Mode Purpose;
  Task &Out;
  Program &Code;
  Heap Cells;
  Statics Globals;
  Theory Logic;

  std::unique_ptr<Memory> Mem;
  std::unique_ptr<Fences> Fence;
  std::unique_ptr<Scopes> Scope;
  std::unique_ptr<Arithmetic> Arith;
  std::unique_ptr<Expressions> Exprs;
  std::unique_ptr<Initializers> Inits;
  std::unique_ptr<Contracts> Claims;
  std::unique_ptr<Builtins> Builtin;
  std::unique_ptr<Calls> Call;
  std::unique_ptr<Loops> Loop;
  std::unique_ptr<Statements> Stmts;
  std::unique_ptr<CxxLowering> Cxx;

  Activation *Active = nullptr;
  Activation &outermost() const;
  bool InGhost = false;
  /// Above 0 in an operand of `?:`, `&&` or `||` that may be skipped.
  unsigned Conditional = 0;
  /// In C, the temporaries with arrays that end with the current statement.
  TermList *Fleeting = nullptr;
  /// The newest watch in scope, and the newest abstraction passed.
  const Watch *Watched = nullptr;
  const Message *Abstraction = nullptr;
  /// For Check::Doubt, from here on.
  const char *Doubt = nullptr;
  /// The guesses of a measure for a recursion that has none, by their index.
  std::vector<unsigned> Measures;

  /// A refusal that stands only if the last pass still meets its cause.
  std::optional<Message> Postponed;

  /// Emits an obligation. See Check for the two sentences.
  void require(Term Condition, ObligationKind Kind, Site Where,
               const llvm::Twine &Claim, const llvm::Twine &Failure);
  void require(Term Condition, Check What);
  /// A value that stands in for \p What, which is not modelled exactly.
  Term approximate(const char *What, Sort S = Sort::Int,
                   const Range &Values = {});
  void trust(Assumption::Kind Kind, std::string Subject, std::string Text);
  void abstractedBy(Site Where, std::string What);

  /// New variables for a scalar of the type, as Heap::encode orders them.
  TermList declare(const std::string &Name, clang::QualType Scalar);
  void assign(llvm::ArrayRef<Term> Variables, const Value &V,
              clang::QualType T);
  Value arbitrary(const std::string &Name, clang::QualType Scalar);
  Value freeze(const Value &V, clang::QualType T);
  /// A variable that holds \p Initial until it is assigned, on every path.
  Term startingAs(Term Initial);
  /// Runs one of the two, and goes on after either.
  void ifThenElse(Term Condition, llvm::function_ref<void()> Then,
                  llvm::function_ref<void()> Else = nullptr);

  /// The source text in quotes, on one line, shortened if it is long.
  std::string quote(clang::SourceRange Range) const;

  /// Emits the whole of the function, with its contract, and the premises.
  void lowerFunction(const clang::FunctionDecl &F);
  /// Binds the active function's parameters, and emits its body.
  void lowerBody();

private:
  std::vector<std::pair<Term, Term>> Starts;
};

std::string quoted(const clang::NamedDecl &D);

} // namespace proviso::vcgen

#endif
