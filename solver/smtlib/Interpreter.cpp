#include "solver/smtlib/Interpreter.h"

#include "solver/smtlib/Elaborator.h"
#include "solver/smtlib/ModelPrinter.h"
#include "solver/smtlib/Operators.h"

#include "llvm/ADT/StringExtras.h"

#include <ostream>

namespace proviso::solver::smtlib {
namespace {

using Arguments = llvm::ArrayRef<Expression>;

std::string quotedString(llvm::StringRef Text) {
  return spellingOf({Expression::String, {}, Text});
}

/// The state of a script between two resets.
class Interpreter {
public:
  Interpreter(std::ostream &Output, const Settings &Options,
              std::ostream *Statistics, Fault &Error)
      : Output(Output), Statistics(Statistics), Error(Error),
        Engine(Arena, Options), Names(Arena, Error) {}

  void run(const Expression &Command);

private:
  struct Level {
    std::size_t Sorts, Functions, Assertions, Labels;
  };
  struct Form {
    llvm::StringRef Name;
    std::size_t Least, Most;
    void (Interpreter::*Run)(Arguments);
    /// Whether a fault in it leaves the assertions other than the script meant.
    bool Builds;
  };
  static const Form Forms[];

  void ignore(Arguments) {}
  void setOption(Arguments A);
  void declareSort(Arguments A);
  void defineSort(Arguments A);
  void declareConstant(Arguments A) { declare(A[0], {}, A[1]); }
  void declareFunction(Arguments A);
  void defineConstant(Arguments A) { defineFunction({A[0], {}, A[1], A[2]}); }
  void defineFunction(Arguments A);
  void defineRecursive(Arguments A) { defineTogether({A.take_front(3)}, A[3]); }
  void defineMutual(Arguments A);
  void assertFormula(Arguments A);
  void push(Arguments A);
  void pop(Arguments A);
  void resetAssertions(Arguments);
  void check(Arguments A);
  void getModel(Arguments);
  void getValue(Arguments A);
  void getUnsatCore(Arguments);
  void getInfo(Arguments A);
  void echo(Arguments A) { reply(spellingOf(A[0])); }

  void introduceSort(const Expression &Name, SortName Meaning);
  void declare(const Expression &Name, Arguments Parameters,
               const Expression &Result);
  void defineTogether(llvm::ArrayRef<Arguments> Heads, Arguments Bodies);
  std::optional<unsigned> count(Arguments A);
  void popLevels(unsigned Count);
  void dropAssumptions();
  bool follows(Answer Wanted, llvm::StringRef Word);
  void reply(const std::string &Text);

  std::ostream &Output;
  std::ostream *Statistics;
  Fault &Error;
  Terms Arena;
  Solver Engine;
  Elaborator Names;
  std::vector<Level> Levels;
  std::vector<Term> Assertions;
  std::vector<llvm::StringRef> Labels;
  std::optional<Result> Last;
  Position Here;
  bool Started = false, Spoiled = false, Assuming = false;
  bool PrintSuccess = false, Replied = false;
};

const Interpreter::Form Interpreter::Forms[] = {
    {"assert", 1, 1, &Interpreter::assertFormula, true},
    {"declare-fun", 3, 3, &Interpreter::declareFunction, true},
    {"declare-const", 2, 2, &Interpreter::declareConstant, true},
    {"declare-sort", 1, 2, &Interpreter::declareSort, true},
    {"define-sort", 3, 3, &Interpreter::defineSort, true},
    {"define-const", 3, 3, &Interpreter::defineConstant, true},
    {"define-fun", 4, 4, &Interpreter::defineFunction, true},
    {"define-fun-rec", 4, 4, &Interpreter::defineRecursive, true},
    {"define-funs-rec", 2, 2, &Interpreter::defineMutual, true},
    {"push", 0, 1, &Interpreter::push, true},
    {"pop", 0, 1, &Interpreter::pop, true},
    {"reset-assertions", 0, 0, &Interpreter::resetAssertions, true},
    {"check-sat", 0, 0, &Interpreter::check, false},
    {"check-sat-assuming", 1, 1, &Interpreter::check, false},
    {"get-model", 0, 0, &Interpreter::getModel, false},
    {"get-value", 1, 1, &Interpreter::getValue, false},
    {"get-unsat-core", 0, 0, &Interpreter::getUnsatCore, false},
    {"get-info", 1, 1, &Interpreter::getInfo, false},
    {"echo", 1, 1, &Interpreter::echo, false},
    {"set-logic", 1, 1, &Interpreter::ignore, false},
    {"set-info", 1, 2, &Interpreter::ignore, false},
    {"set-option", 1, 2, &Interpreter::setOption, false},
};

void Interpreter::run(const Expression &Command) {
  Here = Command.At;
  Replied = false;
  const Form *F = llvm::find_if(
      Forms, [&](const Form &Each) { return Command.startsWith(Each.Name); });
  if (F == std::end(Forms)) {
    llvm::StringRef Name = Command.Items.empty() ? "" : Command.Items[0].Text;
    Error.raise(Here, Name.empty() ? "expected a command"
                                   : complaintAbout("command", Name));
    Spoiled |= !Name.starts_with("get-");
    return;
  }
  // The outermost level is pushed too, so that reset-assertions can pop it.
  if (!std::exchange(Started, true))
    push({});
  if (F->Builds)
    dropAssumptions();
  Arguments A = Command.Items.drop_front();
  if (A.size() < F->Least || A.size() > F->Most)
    Error.raise(Here, "'" + F->Name.str() + "' takes " +
                          std::to_string(F->Most) + " arguments");
  else
    try {
      (this->*F->Run)(A);
    } catch (const TooLarge &Limit) {
      Error.raise(Here, std::string("this needs ") + Limit.What);
    }
  Spoiled |= F->Builds && Error.Where;
  if (PrintSuccess && !Replied && !Error.Where)
    reply("success");
}

void Interpreter::reply(const std::string &Text) {
  Output << Text << std::endl;
  Replied = true;
}

void Interpreter::setOption(Arguments A) {
  if (A[0].Text == ":print-success")
    PrintSuccess = A.back().is("true");
  else if (A[0].Text == ":global-declarations" && A.back().is("true"))
    reply("unsupported");
}

std::optional<unsigned> Interpreter::count(Arguments A) {
  constexpr unsigned Most = 100000;
  unsigned Count = 1;
  if (!A.empty() && (A[0].Form != Expression::Numeral ||
                     A[0].Text.getAsInteger(10, Count) || Count > Most))
    return Error.raise(A[0].At,
                       "expected a numeral up to " + std::to_string(Most));
  return Count;
}

void Interpreter::introduceSort(const Expression &Name, SortName Meaning) {
  if (Name.Form != Expression::Name)
    Error.raise(Name.At, "expected a name");
  else if (Names.SortNames.find(Name.Text) || Name.is("Bool") || Name.is("Int"))
    Error.raise(Name.At, "'" + Name.Text.str() + "' is already a sort");
  else
    Names.SortNames.bind(Name.Text, Meaning);
}

void Interpreter::declareSort(Arguments A) {
  if (std::optional<unsigned> Arity = A.size() > 1 ? count(A[1]) : 0)
    introduceSort(A[0], {*Arity});
}

void Interpreter::defineSort(Arguments A) {
  if (A[1].Form != Expression::List)
    Error.raise(A[1].At, "expected a list of names");
  else if (!A[1].Items.empty() || Names.sort(A[2]))
    introduceSort(A[0], {A[1].Items.size(), A[1].Items, A[2]});
}

void Interpreter::declare(const Expression &Name, Arguments Parameters,
                          const Expression &Result) {
  Function F;
  std::vector<Sort> Inner;
  for (const Expression &Parameter : Parameters) {
    std::optional<const Type *> Of = Names.sort(Parameter);
    if (!Of)
      return;
    F.Parameters.push_back(*Of);
    Inner.push_back((*Of)->Inner);
  }
  std::optional<const Type *> Of = Names.sort(Result);
  if (!Of)
    return;
  F.Body = {Term::False, *Of};
  F.Declared = Arena.declare(Name.Text, Inner, (*Of)->Inner, (*Of)->values());
  if (Parameters.empty())
    F.Body.Value = Arena.apply(*F.Declared, {});
  Names.introduce(Name, std::move(F));
}

void Interpreter::declareFunction(Arguments A) {
  if (A[1].Form != Expression::List)
    Error.raise(A[1].At, "expected a list of sorts");
  else
    declare(A[0], A[1].Items, A[2]);
}

void Interpreter::defineFunction(Arguments A) {
  std::optional<std::vector<TypedTerm>> Bound = Names.variables(A[1]);
  std::optional<const Type *> Of = Bound ? Names.sort(A[2]) : std::nullopt;
  std::optional<TypedTerm> Body = Of ? Names.term(A[3], *Of) : std::nullopt;
  Names.Locals.shrinkTo(0);
  if (!Body)
    return;
  Function F{{}, *Body};
  for (const TypedTerm &Variable : *Bound) {
    F.Parameters.push_back(Variable.Of);
    F.Variables.push_back(Variable.Value);
  }
  Names.introduce(A[0], std::move(F));
}

void Interpreter::defineMutual(Arguments A) {
  std::vector<Arguments> Heads;
  for (const Expression &Head : A[0].Items)
    if (Head.Items.size() == 3)
      Heads.push_back(Head.Items);
  if (Heads.empty() || Heads.size() != A[0].Items.size() ||
      Heads.size() != A[1].Items.size())
    Error.raise(Here, "expected one body for each (name parameters sort)");
  else
    defineTogether(Heads, A[1].Items);
}

void Interpreter::defineTogether(llvm::ArrayRef<Arguments> Heads,
                                 Arguments Bodies) {
  for (Arguments Head : Heads) {
    std::vector<Expression> Parameters;
    for (const Expression &Binding : Head[1].Items)
      Parameters.push_back(Binding.Items.empty() ? Binding
                                                 : Binding.Items.back());
    declare(Head[0], Parameters, Head[2]);
  }
  for (auto [Head, Text] : llvm::zip(Heads, Bodies)) {
    if (Error.Where)
      return;
    Function F = *Names.Functions.find(Head[0].Text);
    std::optional<std::vector<TypedTerm>> Bound = Names.variables(Head[1]);
    std::optional<TypedTerm> Body =
        Bound ? Names.term(Text, F.Body.Of) : std::nullopt;
    Names.Locals.shrinkTo(0);
    if (!Body)
      return;
    for (const TypedTerm &Variable : *Bound)
      F.Variables.push_back(Variable.Value);
    Arena.define(*F.Declared, F.Variables, Body->Value);
  }
}

void Interpreter::assertFormula(Arguments A) {
  std::size_t Known = Names.Functions.names().size();
  std::optional<TypedTerm> Formula = Names.term(A[0], Names.Sorts.Bool);
  if (!Formula)
    return;
  std::optional<unsigned> Label;
  if (A[0].startsWith("!") && Names.Functions.names().size() > Known) {
    Label = Labels.size();
    Labels.push_back(Names.Functions.names().back());
  }
  Assertions.push_back(Formula->Value);
  Engine.add(Formula->Value, Role::Fact, Label);
}

void Interpreter::push(Arguments A) {
  for (unsigned Left = count(A).value_or(0); Left > 0; --Left) {
    Levels.push_back({Names.SortNames.names().size(),
                      Names.Functions.names().size(), Assertions.size(),
                      Labels.size()});
    Engine.push();
  }
}

void Interpreter::popLevels(unsigned Count) {
  Level Target = Levels[Levels.size() - Count];
  Levels.resize(Levels.size() - Count);
  Names.SortNames.shrinkTo(Target.Sorts);
  Names.Functions.shrinkTo(Target.Functions);
  Assertions.resize(Target.Assertions);
  Labels.resize(Target.Labels);
  Engine.pop(Count);
}

void Interpreter::pop(Arguments A) {
  unsigned Count = count(A).value_or(0);
  if (Count >= Levels.size())
    Error.raise(Here, "more levels are popped than were pushed");
  else if (Count > 0)
    popLevels(Count);
}

void Interpreter::resetAssertions(Arguments) {
  popLevels(Levels.size());
  push({});
  Spoiled = false;
}

void Interpreter::dropAssumptions() {
  Last.reset();
  if (std::exchange(Assuming, false))
    popLevels(1);
}

void Interpreter::check(Arguments A) {
  dropAssumptions();
  if (!A.empty()) {
    if (A[0].Form != Expression::List)
      Error.raise(A[0].At, "expected a list of formulas");
    push({});
    Assuming = true;
    for (const Expression &Assumption : A[0].Items)
      assertFormula(Assumption);
    if (Error.Where)
      return;
  }
  Last = Spoiled ? Result{.Reason = "an earlier command was in error"}
                 : Engine.check();
  reply(Last->Verdict == Answer::Sat     ? "sat"
        : Last->Verdict == Answer::Unsat ? "unsat"
                                         : "unknown");
  if (!Statistics)
    return;
  *Statistics << "(:procedures (";
  llvm::ListSeparator Space(" ");
  for (Procedure P : Last->Procedures)
    *Statistics << llvm::StringRef(Space).str() << nameOf(P);
  *Statistics << ") :steps " << Last->Steps;
  if (Last->Verdict == Answer::Unknown)
    *Statistics << " :reason " << quotedString(Last->Reason);
  *Statistics << ")\n";
}

bool Interpreter::follows(Answer Wanted, llvm::StringRef Word) {
  if (!Last || Last->Verdict != Wanted)
    Error.raise(Here, "this needs a check that answered " + Word.str());
  return !Error.Where;
}

void Interpreter::getModel(Arguments) {
  if (!follows(Answer::Sat, "sat"))
    return;
  ModelPrinter Printer(Arena, Engine, Assertions);
  std::string Text = "(\n";
  for (llvm::StringRef Name : Names.Functions.names())
    if (std::optional<std::string> Line =
            Printer.definition(Name, *Names.Functions.find(Name)))
      Text += "  " + *Line + "\n";
  reply(Text + ")");
}

void Interpreter::getValue(Arguments A) {
  if (A[0].Items.empty())
    Error.raise(A[0].At, "expected a list of terms");
  if (!follows(Answer::Sat, "sat"))
    return;
  ModelPrinter Printer(Arena, Engine, Assertions);
  std::vector<std::string> Pairs;
  for (const Expression &Item : A[0].Items) {
    std::optional<TypedTerm> T = Names.term(Item);
    std::optional<std::string> Value = T ? Printer.value(*T) : std::nullopt;
    if (!Value) {
      Error.raise(Item.At, "the model does not settle this value");
      return;
    }
    Pairs.push_back("(" + spellingOf(Item) + " " + *Value + ")");
  }
  reply("(" + llvm::join(Pairs, "\n ") + ")");
}

void Interpreter::getUnsatCore(Arguments) {
  if (!follows(Answer::Unsat, "unsat"))
    return;
  std::vector<std::string> Core;
  for (unsigned Label : Last->Support)
    Core.push_back(quotedName(Labels[Label]));
  reply("(" + llvm::join(Core, " ") + ")");
}

void Interpreter::getInfo(Arguments A) {
  if (A[0].Text == ":name")
    reply("(:name \"proviso-smt\")");
  else if (A[0].Text == ":error-behavior")
    reply("(:error-behavior continued-execution)");
  else if (A[0].Text != ":reason-unknown")
    reply("unsupported");
  else if (follows(Answer::Unknown, "unknown"))
    reply("(:reason-unknown " + quotedString(Last->Reason) + ")");
}

} // namespace
} // namespace proviso::solver::smtlib

bool proviso::solver::runScript(std::istream &Input, std::ostream &Output,
                                const Settings &Options,
                                std::ostream *Statistics) {
  using namespace smtlib;
  ExpressionReader Reader(Input);
  Fault Error;
  std::optional<Interpreter> Script;
  for (bool Clean = true;;) {
    std::optional<Expression> Command = Reader.next(Error);
    if (Command && Command->startsWith("exit"))
      return Clean;
    if (!Script || (Command && Command->startsWith("reset")))
      Script.emplace(Output, Options, Statistics, Error);
    if (Command && !Command->startsWith("reset"))
      Script->run(*Command);
    if (Error.Where) {
      Output << "(error "
             << quotedString("line " + std::to_string(Error.Where->Line) +
                             " column " + std::to_string(Error.Where->Column) +
                             ": " + Error.Message)
             << ")" << std::endl;
      Error = {};
      Clean = false;
    }
    if (!Command)
      return Clean;
  }
}
