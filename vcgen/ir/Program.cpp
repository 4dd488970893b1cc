#include "vcgen/ir/Program.h"

#include "solver/smtlib/Printer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/raw_ostream.h"

namespace proviso::vcgen {

Program::Program(solver::Terms &Arena) : Leaves(Arena), Current(newBlock()) {}

Term Program::declare(const llvm::Twine &Name, Sort S, const Range &Values) {
  std::string Unique = Name.str();
  if (unsigned Uses = NameUses[Unique]++)
    Unique += "#" + std::to_string(Uses);
  Term Symbol(arena(), arena().constant(Unique, S, Values));
  Indices[Symbol.id()] = Variables.size();
  Variables.push_back({Symbol, Values});
  return Symbol;
}

Variable &Program::variableOf(Term Symbol) {
  return Variables[Indices.at(Symbol.id())];
}

std::optional<unsigned> Program::indexOf(solver::Term Symbol) const {
  auto Found = Indices.find(Symbol);
  if (Found == Indices.end())
    return std::nullopt;
  return Found->second;
}

LabelId Program::newLabel(std::string Name) {
  Labels.push_back({std::move(Name), {}});
  return static_cast<LabelId>(Labels.size() - 1);
}

Term Program::snapshot(LabelId L, Term Symbol) {
  std::optional<unsigned> Original = indexOf(Symbol.id());
  if (!Original)
    return Symbol;
  Label &At = Labels[static_cast<unsigned>(L)];
  for (auto [From, Copy] : At.Copies)
    if (From == *Original)
      return Variables[Copy].Symbol;
  std::string Name(arena().nameOf(arena().symbolOf(Symbol.id())));
  Term Copy = declare(Name + "@" + At.Name, Symbol.sort(),
                      Range(Variables[*Original].Values));
  Variables.back().SnapshotOf = Original;
  At.Copies.emplace_back(*Original, Variables.size() - 1);
  return Copy;
}

bool Program::hasSnapshot(LabelId L, Term Symbol) const {
  return llvm::is_contained(
      llvm::make_first_range(Labels[static_cast<unsigned>(L)].Copies),
      indexOf(Symbol.id()));
}

bool Program::isSnapshotOf(Term Copy, Term Symbol) const {
  std::optional<unsigned> Index = indexOf(Copy.id());
  return Index && Variables[*Index].SnapshotOf == indexOf(Symbol.id());
}

BlockId Program::newBlock() {
  Blocks.emplace_back();
  return static_cast<BlockId>(Blocks.size() - 1);
}

void Program::append(Statement::Kind K, Term Symbol, Term Value) {
  (*this)[Current].Statements.push_back({K, Indices.at(Symbol.id()), Value});
}

void Program::assign(Term Symbol, Term Value) {
  if (Symbol != Value)
    append(Statement::Assign, Symbol, Value);
}

void Program::havoc(Term Symbol) { append(Statement::Havoc, Symbol); }

void Program::assume(Term Condition) {
  if (!Condition.isTrue())
    (*this)[Current].Statements.push_back({Statement::Assume, 0, Condition});
}

void Program::suppose(Term Condition, Supposition What) {
  unsigned Index = Suppositions.size();
  Suppositions.push_back(std::move(What));
  (*this)[Current].Statements.push_back({Statement::Suppose, Index, Condition});
}

void Program::require(Term Condition, Check What) {
  unsigned Index = Checks.size();
  Checks.push_back(std::move(What));
  (*this)[Current].Statements.push_back({Statement::Assert, Index, Condition});
}

void Program::mark(LabelId L) {
  (*this)[Current].Statements.push_back(
      {Statement::Label, static_cast<unsigned>(L)});
}

Term Program::freeze(Term Value) {
  if (Value.op() == Op::Number || Value.op() == Op::Boolean)
    return Value;
  Term Copy = declare("t", Value.sort(), Value.range());
  assign(Copy, Value);
  return Copy;
}

Term Program::narrow(Term Value, const Range &Values) {
  if (Value.number() && covers(Values, Value.range()))
    return Value;
  Term Copy = declare("t", Sort::Int, Values);
  append(Statement::Narrow, Copy, Value);
  return Copy;
}

Term Program::arbitrary(const llvm::Twine &Name, Sort S, const Range &Values) {
  Term Symbol = declare(Name, S, Values);
  havoc(Symbol);
  return Symbol;
}

Term Program::newObject(const llvm::Twine &Name) {
  Term Symbol = declare(Name, Sort::Int, {std::nullopt, Integer(-1)});
  Position At = Foreseen.value_or(position());
  std::vector<Statement> &Steps = (*this)[At.In].Statements;
  Steps.insert(Steps.begin() + At.Index,
               {Statement::Allocate, Indices.at(Symbol.id())});
  return Symbol;
}

Term Program::tabulate(Term Argument, Term Value) {
  Term Table = declare("table", arena().arraySort(Sort::Int, Value.sort()),
                       Value.sort() == Sort::Int ? Value.range() : Range());
  variableOf(Table).Approximates =
      "the results of a callable that are not a function of its argument";
  append(Statement::Tabulate, Table, Value);
  (*this)[Current].Statements.back().Argument = Argument;
  return Table;
}

void Program::jump(BlockId Target) {
  (*this)[Current].Then = Target;
  stop();
}

void Program::branch(Term Condition, BlockId Then, BlockId Else,
                     Message Source) {
  Block &B = (*this)[Current];
  B.Condition = Condition;
  B.Then = Then;
  B.Else = Else;
  B.Source = std::move(Source);
  stop();
}

void Program::enter(BlockId Target) {
  (*this)[Current].Then = Target;
  moveTo(Target);
}

std::vector<BlockId> Program::order(BlockId First) const {
  std::vector<BlockId> Finished;
  std::vector<bool> Seen(Blocks.size());
  std::vector<std::pair<BlockId, bool>> Pending = {{First, false}};
  while (!Pending.empty()) {
    auto [B, Leaving] = Pending.back();
    Pending.pop_back();
    if (Leaving) {
      Finished.push_back(B);
    } else if (B != BlockId::None && !Seen[static_cast<unsigned>(B)]) {
      Seen[static_cast<unsigned>(B)] = true;
      Pending.insert(
          Pending.end(),
          {{B, true}, {(*this)[B].Then, false}, {(*this)[B].Else, false}});
    }
  }
  std::reverse(Finished.begin(), Finished.end());
  return Finished;
}

std::string Program::print() const {
  std::string Text;
  llvm::raw_string_ostream Out(Text);
  auto Show = [&](Term T) { return solver::toString(arena(), T.id()); };
  auto Name = [](BlockId B) {
    return B == BlockId::None ? "end"
                              : "b" + std::to_string(static_cast<unsigned>(B));
  };
  for (BlockId Id : order()) {
    const Block &B = (*this)[Id];
    Out << Name(Id) << ":\n";
    for (const Statement &S : B.Statements) {
      Out << "  ";
      switch (S.K) {
      case Statement::Assign:
      case Statement::Narrow:
        Out << Show(Variables[S.Index].Symbol) << " := " << Show(S.Value);
        break;
      case Statement::Havoc:
        Out << "havoc " << Show(Variables[S.Index].Symbol);
        break;
      case Statement::Allocate:
        Out << Show(Variables[S.Index].Symbol) << " := new";
        break;
      case Statement::Tabulate:
        Out << Show(Variables[S.Index].Symbol) << " := table of "
            << Show(S.Value) << " by " << Show(S.Argument);
        break;
      case Statement::Assume:
        Out << "assume " << Show(S.Value);
        break;
      case Statement::Suppose:
        Out << "suppose " << Show(S.Value);
        break;
      case Statement::Assert:
        Out << "assert [" << nameOf(Checks[S.Index].Kind) << "] "
            << Show(S.Value);
        break;
      case Statement::Label:
        Out << "label " << Labels[S.Index].Name;
        break;
      }
      Out << "\n";
    }
    Out << "  goto " << Name(B.Then);
    if (B.Condition)
      Out << " if " << Show(B.Condition) << " else " << Name(B.Else);
    Out << "\n";
  }
  return Text;
}

} // namespace proviso::vcgen
