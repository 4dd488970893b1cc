// Terms as an SMT-LIB script. What SMT-LIB lacks is defined in the script.

#include "solver/boyer-moore/Definitions.h"
#include "solver/smtlib/Importer.h"
#include "solver/smtlib/Printer.h"
#include "solver/smtlib/Syntax.h"
#include "solver/terms/Builder.h"
#include "solver/terms/Traversal.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace proviso::solver::smtlib {
namespace {

/// What an operator is called, and its definition if SMT-LIB has none. In a
/// definition, # stands for the element sort and @ for the operator's name.
struct Spelling {
  Op Operator;
  const char *Name, *Definition = nullptr;
};

constexpr Spelling Spellings[] = {
    {Op::Not, "not"},
    {Op::And, "and"},
    {Op::Or, "or"},
    {Op::Ite, "ite"},
    {Op::Eq, "="},
    {Op::Le, "<="},
    {Op::Add, "+"},
    {Op::Mul, "*"},
    {Op::Div, "div"},
    {Op::Mod, "mod"},

    {Op::Change, "store"},
    {Op::Unit, "seq.unit"},
    {Op::Concat, "seq.++"},
    {Op::Length, "seq.len"},
    {Op::Nth, "seq.nth"},
    {Op::Extract, "seq.extract"},
    {Op::BitAnd, "$and",
     "(define-fun-rec @ ((a Int) (b Int)) Int (ite (or (= a 0) (= b (- 1))) a "
     "(ite (or (= b 0) (= a (- 1))) b (+ (* 2 (@ (div a 2) (div b 2))) "
     "(ite (= (mod a 2) 1) (mod b 2) 0)))))"},
    {Op::BitOr, "$or",
     "(define-fun @ ((a Int) (b Int)) Int (- (+ a b) ($and a b)))"},
    {Op::BitXor, "$xor",
     "(define-fun @ ((a Int) (b Int)) Int (- (+ a b) (* 2 ($and a b))))"},
    {Op::Pow2, "$pow2",
     "(define-fun-rec @ ((n Int)) Int (ite (<= n 0) 1 (* 2 (@ (- n 1)))))"},
    {Op::Sorted, "$sorted",
     "(define-fun @ ((s (Seq Int))) Bool (forall ((i Int) (j Int)) (=> (and "
     "(<= 0 i j) (< j (seq.len s))) (<= (seq.nth s i) (seq.nth s j)))))"},
    {Op::Update, "$update",
     "(define-fun @ ((s (Seq #)) (i Int) (x #)) (Seq #) (ite (and (<= 0 i) "
     "(< i (seq.len s))) (seq.++ (seq.extract s 0 i) (seq.unit x) "
     "(seq.extract s (+ i 1) (seq.len s))) s))"},
    {Op::View, "$view",
     "(declare-fun @ ((Array Int #) Int Int) (Seq #))\n"
     "(assert (forall ((a (Array Int #)) (s Int) (n Int)) (! (= (seq.len "
     "(@ a s n)) (ite (< n 0) 0 n)) :pattern ((@ a s n)))))\n"
     "(assert (forall ((a (Array Int #)) (s Int) (n Int) (i Int)) (=> (and "
     "(<= 0 i) (< i n)) (= (seq.nth (@ a s n) i) (select a (+ s i))))))"},
};

std::string allOf(const std::vector<std::string> &Parts) {
  if (Parts.size() <= 1)
    return Parts.empty() ? "true" : Parts[0];
  return "(and " + llvm::join(Parts, " ") + ")";
}

/// Writes each declaration when it is first needed, ahead of what needs it.
class ScriptPrinter {
public:
  explicit ScriptPrinter(Terms &Arena)
      : Arena(Arena), S(Arena.store()), Logic(Arena) {}

  std::string script(TermSpan Assertions);

private:
  void countUses(TermSpan Roots);
  std::string freshName(llvm::StringRef Hint);
  std::string sortText(Sort Of);
  std::string operatorName(Op O, Sort Result);
  std::string symbolName(Symbol F);
  void describe(Symbol F);
  void boundEverywhere(Symbol F);
  std::string cell(Term T);
  std::string application(Term T);
  void assertFor(TermSpan Variables, Term Formula, Term Trigger);
  std::string rangeText(const std::string &Value, Sort Of, const Range &R);
  std::string variableList(TermSpan Variables);
  std::string call(const std::string &Name, TermSpan Arguments);
  std::string forall(TermSpan Variables, Term Body,
                     std::optional<Term> Trigger = std::nullopt);
  std::string lambda(Term T);
  std::string scoped(Term Body);
  std::string spelled(Term T);
  std::string text(Term T);

  Terms &Arena;
  const Terms::Store &S;
  Definitions Logic;
  std::string Out;
  unsigned Serial = 0;
  llvm::StringSet<> Defined;
  llvm::DenseMap<Sort, std::string> SortNames;
  llvm::DenseMap<Symbol, std::string> SymbolNames;
  llvm::DenseMap<Term, unsigned> Uses;
  llvm::DenseSet<Symbol> Bounded;
  llvm::DenseSet<Term> BoundedCells;
  /// Closed terms are named for good, open ones up to the end of their binder.
  llvm::DenseMap<Term, std::string> Globals, Locals, Lambdas;
  std::vector<std::string> Lets;
};

void ScriptPrinter::countUses(TermSpan Roots) {
  TermList Pending(Roots.begin(), Roots.end());
  while (!Pending.empty())
    if (Term T = Pending.pop_back_val(); ++Uses[T] == 1)
      llvm::append_range(Pending, S.operands(T));
}

/// The serial number keeps names apart, and clear of reserved words.
std::string ScriptPrinter::freshName(llvm::StringRef Hint) {
  std::string Name = Hint.empty() || llvm::isDigit(Hint[0]) ? "_" : "";
  for (char C : Hint)
    Name += llvm::isAlnum(C) ? C : '_';
  return Name + "!" + std::to_string(Serial++);
}

std::string ScriptPrinter::sortText(Sort Of) {
  const SortInfo &Info = S.info(Of);
  if (Of == Sort::Bool || Of == Sort::Int)
    return Of == Sort::Bool ? "Bool" : "Int";
  if (Info.Kind == SortKind::Declared) {
    auto [Entry, New] = SortNames.try_emplace(Of);
    if (New) {
      Entry->second = freshName(Info.Name);
      Out += "(declare-sort " + Entry->second + " 0)\n";
    }
    return Entry->second;
  }
  std::string Head =
      Info.Kind == SortKind::Array ? "(Array " + sortText(Info.Index) : "(Seq";
  return Head + " " + sortText(Info.Element) + ")";
}

std::string ScriptPrinter::operatorName(Op O, Sort Result) {
  const Spelling &Entry = *llvm::find_if(
      Spellings, [&](const Spelling &Each) { return Each.Operator == O; });
  std::string Name = Entry.Name;
  if (!Entry.Definition)
    return Name;
  if (O == Op::BitOr || O == Op::BitXor)
    operatorName(Op::BitAnd, Result);
  std::string Element = sortText(S.info(Result).Element);
  if (S.info(Result).Kind == SortKind::Sequence)
    Name += std::to_string(indexOf(Result));
  if (Defined.insert(Name).second) {
    for (char C : llvm::StringRef(Entry.Definition))
      Out += C == '#' ? Element : C == '@' ? Name : std::string(1, C);
    Out += '\n';
  }
  return Name;
}

std::string ScriptPrinter::rangeText(const std::string &Value, Sort Of,
                                     const Range &R) {
  const SortInfo &Info = S.info(Of);
  if ((!R.Low && !R.High) || Of == Sort::Bool ||
      Info.Kind == SortKind::Declared)
    return "true";
  if (Of == Sort::Int)
    return "(<= " + (R.Low ? numeral(*R.Low) + " " : "") + Value +
           (R.High ? " " + numeral(*R.High) : "") + ")";
  std::string Index = freshName("i");
  std::string Read = Info.Kind == SortKind::Array ? "(select " : "(seq.nth ";
  std::string Inner =
      rangeText(Read + Value + " " + Index + ")", Info.Element, R);
  return "(forall ((" + Index + " " + sortText(Info.Index) + ")) " + Inner +
         ")";
}

std::string ScriptPrinter::variableList(TermSpan Variables) {
  std::vector<std::string> List;
  for (Term V : Variables) {
    std::string Name = text(V);
    List.push_back("(" + Name + " " + sortText(S.sort(V)) + ")");
  }
  return "(" + llvm::join(List, " ") + ")";
}

std::string ScriptPrinter::call(const std::string &Name, TermSpan Arguments) {
  if (Arguments.empty())
    return Name;
  std::string Text = "(" + Name;
  for (Term Argument : Arguments)
    Text += " " + text(Argument);
  return Text + ")";
}

std::string ScriptPrinter::symbolName(Symbol F) {
  if (auto Known = SymbolNames.find(F); Known != SymbolNames.end())
    return Known->second;
  const SymbolInfo &Info = S.info(F);
  std::string Name = SymbolNames[F] = freshName(Info.Name);
  if (Info.Kind == Meaning::Variable)
    return Name;
  std::string Result = sortText(Info.Result);
  if (Info.Kind == Meaning::Defined && !Logic.isRecursive(F)) {
    Definition D = Logic.definitionOf(F);
    countUses({&D.Body, 1});
    std::string Head = variableList(D.Formals), Body = scoped(D.Body);
    Out +=
        "(define-fun " + Name + " " + Head + " " + Result + " " + Body + ")\n";
    return Name;
  }
  std::vector<std::string> Parameters;
  for (Sort Parameter : Info.Parameters)
    Parameters.push_back(sortText(Parameter));
  Out += "(declare-fun " + Name + " (" + llvm::join(Parameters, " ") + ") " +
         Result + ")\n";
  describe(F);
  return Name;
}

void ScriptPrinter::boundEverywhere(Symbol F) {
  const SymbolInfo &Info = S.info(F);
  if (Info.Kind == Meaning::Variable ||
      (Info.Kind == Meaning::Defined && !Logic.isRecursive(F)) ||
      (!Info.Values.Low && !Info.Values.High) || !Bounded.insert(F).second)
    return;
  TermList Any;
  for (Sort Parameter : Info.Parameters)
    Any.push_back(Arena.variable("x", Parameter));
  std::string Bounds =
      rangeText(call(symbolName(F), Any), Info.Result, Info.Values);
  if (!Any.empty())
    Bounds = "(forall " + variableList(Any) + " " + Bounds + ")";
  Out += "(assert " + Bounds + ")\n";
}

std::string ScriptPrinter::cell(Term T) {
  if (S.op(T) != Op::Access)
    return call(symbolName(S.symbol(T)), S.operands(T));
  std::string Row = cell(S.operand(T, 0));
  return "(select " + Row + " " + text(S.operand(T, 1)) + ")";
}

/// Where a symbol is only read at fixed places, bounds on those places do as
/// well as bounds on all, and keep quantifiers out of the script.
std::string ScriptPrinter::application(Term T) {
  Term Root = T;
  while (S.op(Root) == Op::Access)
    Root = S.operand(Root, 0);
  if (S.op(Root) == Op::Apply && S.sort(T) == Sort::Int && S.isClosed(T) &&
      S.info(S.symbol(Root)).Kind == Meaning::Uninterpreted) {
    std::string Text = cell(T);
    std::string Bounds =
        rangeText(Text, Sort::Int, S.info(S.symbol(Root)).Values);
    if (Bounds != "true" && BoundedCells.insert(T).second)
      Out += "(assert " + Bounds + ")\n";
    return Text;
  }
  if (S.op(T) == Op::Access)
    return call("select", S.operands(T));
  std::string Name = symbolName(S.symbol(T));
  boundEverywhere(S.symbol(T));
  return call(Name, S.operands(T));
}

void ScriptPrinter::describe(Symbol F) {
  const SymbolInfo &Info = S.info(F);
  if (Info.Kind == Meaning::Inductive) {
    if (const Inductive *Rules = Logic.inductiveOf(F)) {
      for (const Rule &R : Rules->Rules)
        assertFor({}, R.Formula, Term::True);
      Term Head = Arena.apply(F, Rules->Formals);
      assertFor(Rules->Formals, inversionOf(Arena, *Rules, Head), Head);
    }
  } else if (Info.Kind != Meaning::Uninterpreted) {
    Definition D = Logic.definitionOf(F);
    Term Head = Arena.apply(F, D.Formals);
    Builder B(Arena);
    assertFor(D.Formals,
              Info.Kind == Meaning::Specified
                  ? D.Body
                  : B.implies(Logic.recursionOf(F).Guard, B.eq(Head, D.Body)),
              Head);
  }
}

void ScriptPrinter::assertFor(TermSpan Variables, Term Formula, Term Trigger) {
  countUses({&Formula, 1});
  std::string Text =
      Variables.empty() ? scoped(Formula) : forall(Variables, Formula, Trigger);
  Out += "(assert " + Text + ")\n";
}

std::string ScriptPrinter::forall(TermSpan Variables, Term Body,
                                  std::optional<Term> Trigger) {
  std::string Head = variableList(Variables);
  std::vector<std::string> Bounds;
  for (Term V : Variables)
    if (std::string Bound = rangeText(text(V), S.sort(V), S.range(V));
        Bound != "true")
      Bounds.push_back(Bound);
  std::string Text = scoped(Body);
  if (!Bounds.empty())
    Text = "(=> " + allOf(Bounds) + " " + Text + ")";
  if (Trigger)
    Text = "(! " + Text + " :pattern (" + spelled(*Trigger) + "))";
  return "(forall " + Head + " " + Text + ")";
}

/// A function of the free variables, since cvc5 has no array lambdas.
std::string ScriptPrinter::lambda(Term T) {
  TermSpan Free = S.freeVariables(T);
  if (!Lambdas.contains(T)) {
    std::vector<std::string> Parameters;
    for (Term V : Free)
      Parameters.push_back(sortText(S.sort(V)));
    TermList All(Free.begin(), Free.end());
    All.push_back(S.operand(T, 0));
    std::string Name = freshName("lambda"), Result = sortText(S.sort(T));
    std::string Head = variableList(All), Body = scoped(S.body(T));
    std::string Read =
        "(select " + call(Name, Free) + " " + text(All.back()) + ")";
    Out += "(declare-fun " + Name + " (" + llvm::join(Parameters, " ") + ") " +
           Result + ")\n(assert (forall " + Head + " (! (= " + Read + " " +
           Body + ") :pattern (" + Read + "))))\n";
    Lambdas[T] = Name;
  }
  return call(Lambdas.lookup(T), Free);
}

std::string ScriptPrinter::scoped(Term Body) {
  auto OuterLocals = std::exchange(Locals, decltype(Locals)());
  auto OuterLets = std::exchange(Lets, {});
  std::string Text = text(Body);
  Text = llvm::join(Lets, "") + Text + std::string(Lets.size(), ')');
  Locals = std::move(OuterLocals);
  Lets = std::move(OuterLets);
  return Text;
}

std::string ScriptPrinter::spelled(Term T) {
  switch (S.op(T)) {
  case Op::Boolean:
    return T == Term::True ? "true" : "false";
  case Op::Number:
    return numeral(S.value(T));
  case Op::Variable:
  case Op::Apply:
  case Op::Access:
    return application(T);
  case Op::Empty:
    return "(as seq.empty " + sortText(S.sort(T)) + ")";
  case Op::Forall:
    return forall(S.boundVariables(T), S.body(T));
  case Op::Lambda:
    return lambda(T);
  default:
    return call(operatorName(S.op(T), S.sort(T)), S.operands(T));
  }
}

std::string ScriptPrinter::text(Term T) {
  constexpr std::size_t LongestRepeated = 24, LongestUnnamed = 400;
  auto &Names = S.isClosed(T) ? Globals : Locals;
  if (auto Known = Names.find(T); Known != Names.end())
    return Known->second;
  std::string Text = spelled(T);
  if (S.operands(T).empty() ||
      Text.size() <= (Uses.lookup(T) > 1 ? LongestRepeated : LongestUnnamed))
    return Text;
  std::string Name = freshName("t"), Of = sortText(S.sort(T));
  if (S.isClosed(T))
    Out += "(define-fun " + Name + " () " + Of + " " + Text + ")\n";
  else
    Lets.push_back("(let ((" + Name + " " + Text + ")) ");
  return Names[T] = Name;
}

std::string ScriptPrinter::script(TermSpan Assertions) {
  Out = "(set-logic ALL)\n";
  countUses(Assertions);
  for (Term Formula : Assertions) {
    std::string Text = scoped(Formula);
    Out += "(assert " + Text + ")\n";
  }
  return Out + "(check-sat)\n";
}

} // namespace
} // namespace proviso::solver::smtlib

std::string proviso::solver::toScript(const Terms &Arena, TermSpan Assertions) {
  Terms Own;
  smtlib::Importer Import(Arena, Own);
  TermList Copies;
  for (Term Formula : Assertions)
    Copies.push_back(Import.copyOf(Formula));
  return smtlib::ScriptPrinter(Own).script(Copies);
}
