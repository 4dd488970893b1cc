#include "solver/smtlib/Elaborator.h"

#include "solver/smtlib/Operators.h"
#include "solver/terms/Store.h"

#include "llvm/ADT/SmallVector.h"

namespace proviso::solver::smtlib {

static constexpr unsigned MaxSortNesting = 64;
static constexpr std::size_t MaxSortSpelling = 4096;

static std::string tooDeep() {
  return "a term is nested more than " + std::to_string(Elaborator::MaxDepth) +
         " deep";
}

static bool isBinding(const Expression &E) {
  return E.Items.size() == 2 && E.Items[0].Form == Expression::Name;
}

std::optional<const Type *> Elaborator::sort(const Expression &E,
                                             unsigned Nesting) {
  if (Nesting > MaxSortNesting)
    return Error.raise(E.At, "this sort is nested too deeply");
  if (E.startsWith("_") && E.Items.size() > 1)
    return Error.raise(E.At, complaintAbout("sort", E.Items[1].Text));
  const Expression &Head = E.Items.empty() ? E : E.Items.front();
  if (Head.Form != Expression::Name)
    return Error.raise(E.At, "expected a sort");
  std::vector<const Type *> Arguments;
  std::string Spelling = quotedName(Head.Text);
  for (std::size_t I = 1; I < E.Items.size(); ++I) {
    std::optional<const Type *> Argument = sort(E.Items[I], Nesting + 1);
    if (!Argument)
      return std::nullopt;
    Arguments.push_back(*Argument);
    Spelling += " " + (*Argument)->Spelling;
  }
  if (Spelling.size() > MaxSortSpelling)
    return Error.raise(E.At, "this sort is too large");
  if (const Type *const *Parameter = SortParameters.find(E.Text))
    return *Parameter;
  if (const SortName *Name = SortNames.find(Head.Text)) {
    if (Name->Arity != Arguments.size())
      return Error.raise(E.At, "the sort '" + Head.Text.str() + "' takes " +
                                   std::to_string(Name->Arity) + " arguments");
    if (!Name->Body)
      return Sorts.declared(Arguments.empty() ? Spelling
                                              : "(" + Spelling + ")");
    Scope<const Type *> Outer = std::exchange(SortParameters, {});
    for (auto [Parameter, Argument] : llvm::zip(Name->Parameters, Arguments))
      SortParameters.bind(Parameter.Text, Argument);
    std::optional<const Type *> Result = sort(*Name->Body, Nesting + 1);
    SortParameters = std::move(Outer);
    return Result;
  }
  for (const Type *Basic : {Sorts.Bool, Sorts.Int, Sorts.String})
    if (E.is(Basic->Spelling))
      return Basic;
  if (Head.is("Seq") && Arguments.size() == 1)
    return Sorts.sequenceOf(Arguments[0]);
  if (Head.is("Array") && Arguments.size() == 2)
    return Sorts.arrayOf(Arguments[0], Arguments[1]);
  return Error.raise(E.At, complaintAbout("sort", Head.Text));
}

std::optional<TypedTerm> Elaborator::term(const Expression &E) {
  if (E.Form != Expression::List)
    return atom(E);
  if (TermNesting >= MaxDepth)
    return Error.raise(E.At, tooDeep());
  std::size_t Outer = Locals.names().size();
  ++TermNesting;
  std::optional<TypedTerm> Result = compound(E);
  --TermNesting;
  Locals.shrinkTo(Outer);
  if (Result && Result->Depth > MaxDepth)
    return Error.raise(E.At, tooDeep());
  return Result;
}

std::optional<TypedTerm> Elaborator::term(const Expression &E,
                                          const Type *Wanted) {
  std::optional<TypedTerm> Result = term(E);
  if (Result && Result->Of != Wanted)
    return Error.raise(E.At, "expected " + Wanted->Spelling + ", not " +
                                 Result->Of->Spelling);
  return Result;
}

std::optional<std::vector<TypedTerm>>
Elaborator::variables(const Expression &List) {
  if (List.Form != Expression::List || !llvm::all_of(List.Items, isBinding))
    return Error.raise(List.At, "expected a list of (name sort)");
  std::vector<TypedTerm> Variables;
  for (const Expression &Binding : List.Items) {
    std::optional<const Type *> Of = sort(Binding.Items[1]);
    if (!Of)
      return std::nullopt;
    llvm::StringRef Name = Binding.Items[0].Text;
    Variables.push_back(
        {Arena.variable(Name, (*Of)->Inner, (*Of)->values()), *Of});
    Locals.bind(Name, Variables.back());
  }
  return Variables;
}

bool Elaborator::introduce(const Expression &Name, Function Meaning) {
  if (Name.Form != Expression::Name)
    Error.raise(Name.At, "expected a name");
  else if (Functions.find(Name.Text) || Name.is("true") || Name.is("false"))
    Error.raise(Name.At, "'" + Name.Text.str() + "' is already declared");
  else
    Functions.bind(Name.Text, std::move(Meaning));
  return !Error.Where;
}

std::optional<TypedTerm> Elaborator::atom(const Expression &E) {
  switch (E.Form) {
  case Expression::Numeral:
    return TypedTerm{Arena.number(Integer::parse(E.Text)), Sorts.Int};
  case Expression::String:
    return string(E);
  case Expression::Other:
    if (E.Text.contains('.'))
      return Error.raise(E.At, complaintAbout("sort", "Real"));
    return Error.raise(E.At, complaintAbout("literal", E.Text));
  case Expression::Name:
    break;
  default:
    return Error.raise(E.At, "expected a term");
  }
  if (const TypedTerm *Local = Locals.find(E.Text))
    return *Local;
  if (const Function *F = Functions.find(E.Text))
    return callDeclared(*F, E, {});
  if (E.is("true") || E.is("false"))
    return TypedTerm{E.is("true") ? Term::True : Term::False, Sorts.Bool};
  return Error.raise(E.At, complaintAbout("constant", E.Text));
}

/// Takes \\uXXXX or \\u{X...} from the front of \p Text.
static std::optional<unsigned> takeEscape(llvm::StringRef &Text) {
  llvm::StringRef Rest = Text;
  if (!Rest.consume_front("\\u"))
    return std::nullopt;
  bool Braced = Rest.consume_front("{");
  std::size_t Digits = Braced ? Rest.find('}') : 4;
  unsigned Code = 0;
  if (Digits > std::min<std::size_t>(Rest.size(), 5) ||
      Rest.take_front(Digits).getAsInteger(16, Code) || Code > LastCharacter)
    return std::nullopt;
  Text = Rest.drop_front(Digits + Braced);
  return Code;
}

std::optional<TypedTerm> Elaborator::string(const Expression &E) {
  std::vector<Term> Units{Arena.empty(Sort::Int)};
  for (llvm::StringRef Text = E.Text; !Text.empty();) {
    std::optional<unsigned> Code = takeEscape(Text);
    if (!Code) {
      Code = Text.bytes_begin()[0];
      Text = Text.drop_front();
      if (*Code > 127)
        return Error.raise(E.At, "write characters beyond ASCII as \\u{...}");
    }
    Units.push_back(
        Arena.make(Op::Unit, {Arena.number(static_cast<int>(*Code))}));
  }
  return TypedTerm{Arena.make(Op::Concat, Units), Sorts.String};
}

std::optional<TypedTerm> Elaborator::compound(const Expression &E) {
  if (E.Items.size() < 2)
    return Error.raise(E.At, "expected a function and its arguments");
  const Expression &Head = E.Items.front();
  if (Head.is("let"))
    return let(E);
  if (Head.is("forall") || Head.is("exists"))
    return binder(E, Head.is("forall") ? Op::Forall : Op::Exists);
  if (Head.is("lambda") && !Functions.find("lambda"))
    return binder(E, Op::Lambda);
  if (Head.is("!"))
    return annotated(E);
  if (Head.is("as"))
    return qualified(E);
  if (Head.is("_"))
    return Error.raise(E.At, complaintAbout("constant", E.Items[1].Text));
  if (Head.Form == Expression::Name && !Functions.find(Head.Text) &&
      !findOperator(Head.Text))
    return Error.raise(Head.At, complaintAbout("function", Head.Text));
  llvm::SmallVector<TypedTerm, 3> Arguments;
  unsigned Depth = 0;
  for (const Expression &Item : E.Items.drop_front()) {
    std::optional<TypedTerm> Argument = term(Item);
    if (!Argument)
      return std::nullopt;
    Depth = std::max(Depth, Argument->Depth);
    Arguments.push_back(*Argument);
  }
  std::optional<TypedTerm> Result = call(E, Arguments);
  if (Result)
    Result->Depth += Depth + 1;
  return Result;
}

std::optional<TypedTerm> Elaborator::let(const Expression &E) {
  // A chain of lets is as long as the file, so it must not use the stack.
  const Expression *Body = &E;
  for (; Body->startsWith("let"); Body = &Body->Items[2]) {
    if (Body->Items.size() != 3 || Body->Items[1].Items.empty() ||
        !llvm::all_of(Body->Items[1].Items, isBinding))
      return Error.raise(Body->At, "expected (let ((name term) ...) term)");
    llvm::ArrayRef<Expression> Bindings = Body->Items[1].Items;
    std::vector<TypedTerm> Values;
    for (const Expression &Binding : Bindings) {
      std::optional<TypedTerm> Value = term(Binding.Items[1]);
      if (!Value)
        return std::nullopt;
      Values.push_back(*Value);
    }
    for (auto [Binding, Value] : llvm::zip(Bindings, Values))
      Locals.bind(Binding.Items[0].Text, Value);
  }
  return term(*Body);
}

/// The values of the attribute \p Keyword in (! term attributes...).
static std::vector<const Expression *> attributes(const Expression &E,
                                                  llvm::StringRef Keyword) {
  std::vector<const Expression *> Values;
  if (E.startsWith("!"))
    for (std::size_t I = 2; I + 1 < E.Items.size(); ++I)
      if (E.Items[I].Form == Expression::Keyword && E.Items[I].Text == Keyword)
        Values.push_back(&E.Items[I + 1]);
  return Values;
}

std::optional<TypedTerm> Elaborator::binder(const Expression &E, Op Binder) {
  if (E.Items.size() != 3 || E.Items[1].Items.empty() ||
      (Binder == Op::Lambda && E.Items[1].Items.size() != 1))
    return Error.raise(E.At, "expected (" + E.Items[0].Text.str() +
                                 " ((name sort) ...) term)");
  std::optional<std::vector<TypedTerm>> Bound = variables(E.Items[1]);
  if (!Bound)
    return std::nullopt;
  std::optional<TypedTerm> Body =
      Binder == Op::Lambda ? term(E.Items[2]) : term(E.Items[2], Sorts.Bool);
  if (!Body)
    return std::nullopt;
  std::vector<std::vector<Term>> Triggers;
  for (const Expression *Pattern : attributes(E.Items[2], ":pattern")) {
    if (Pattern->Items.empty())
      return Error.raise(Pattern->At, "expected a list of terms");
    Triggers.emplace_back();
    for (const Expression &Item : Pattern->Items) {
      std::optional<TypedTerm> Part = term(Item);
      if (!Part)
        return std::nullopt;
      Triggers.back().push_back(Part->Value);
    }
  }
  std::vector<Term> Variables;
  for (const TypedTerm &Variable : *Bound)
    Variables.push_back(Variable.Value);
  return TypedTerm{Arena.bind(Binder, Variables, Body->Value, Triggers),
                   Binder == Op::Lambda
                       ? Sorts.arrayOf(Bound->front().Of, Body->Of)
                       : Sorts.Bool,
                   Body->Depth + 1};
}

std::optional<TypedTerm> Elaborator::annotated(const Expression &E) {
  std::optional<TypedTerm> Result = term(E.Items[1]);
  if (!Result)
    return std::nullopt;
  for (const Expression *Name : attributes(E, ":named"))
    if (Arena.store().isClosed(Result->Value) &&
        !introduce(*Name, {{}, *Result}))
      return std::nullopt;
  return Result;
}

std::optional<TypedTerm> Elaborator::qualified(const Expression &E) {
  if (E.Items.size() != 3)
    return Error.raise(E.At, "expected (as name sort)");
  std::optional<const Type *> Of = sort(E.Items[2]);
  if (!Of)
    return std::nullopt;
  if (E.Items[1].is("seq.empty") && (*Of)->isSequence())
    return TypedTerm{Arena.empty((*Of)->Element->Inner), *Of};
  return term(E.Items[1], *Of);
}

std::optional<TypedTerm> Elaborator::call(const Expression &E,
                                          llvm::ArrayRef<TypedTerm> Arguments) {
  const Expression &Head = E.Items.front();
  if (Head.Form != Expression::Name) {
    if (Head.Items.size() == 3 && Arguments.size() == 1)
      return callIndexed(E, Arguments.front());
    return Error.raise(Head.At, "unknown function " + spellingOf(Head));
  }
  if (const Function *F = Functions.find(Head.Text))
    return callDeclared(*F, E, Arguments);
  return applyOperator(*findOperator(Head.Text), E, Arguments, Arena, Sorts,
                       Error);
}

std::optional<TypedTerm> Elaborator::callIndexed(const Expression &E,
                                                 TypedTerm Argument) {
  const Expression &Head = E.Items.front();
  if (Head.startsWith("as") && Head.Items[1].is("const")) {
    std::optional<const Type *> Of = sort(Head.Items[2]);
    if (!Of || (*Of)->Form != Type::Array || (*Of)->Element != Argument.Of)
      return Error.raise(Head.At,
                         "expected an array of " + Argument.Of->Spelling);
    Term Index = Arena.variable("index", (*Of)->Index->Inner);
    return TypedTerm{Arena.bind(Op::Lambda, {&Index, 1}, Argument.Value), *Of};
  }
  if (!Head.startsWith("_") || !Head.Items[1].is("divisible"))
    return Error.raise(Head.At, complaintAbout("function", Head.Items[1].Text));
  Term Zero = Arena.number(0);
  Term Divisor = Head.Items[2].Form == Expression::Numeral
                     ? atom(Head.Items[2])->Value
                     : Zero;
  if (Divisor == Zero || Argument.Of != Sorts.Int)
    return Error.raise(E.At, "'divisible' takes a positive numeral and an Int");
  return TypedTerm{
      Arena.make(Op::Eq,
                 {Arena.make(Op::Mod, {Argument.Value, Divisor}), Zero}),
      Sorts.Bool};
}

std::optional<TypedTerm>
Elaborator::callDeclared(const Function &F, const Expression &E,
                         llvm::ArrayRef<TypedTerm> Arguments) {
  auto Name = [&] {
    return "'" + (E.Items.empty() ? E : E.Items.front()).Text.str() + "'";
  };
  if (Arguments.size() != F.Parameters.size())
    return Error.raise(
        E.At, Name() + " takes " + std::to_string(F.Parameters.size()) +
                  " arguments, not " + std::to_string(Arguments.size()));
  llvm::SmallVector<Term, 4> Values;
  for (auto [I, Argument] : llvm::enumerate(Arguments)) {
    if (Argument.Of != F.Parameters[I])
      return Error.raise(E.Items[I + 1].At,
                         Name() + " expects " + F.Parameters[I]->Spelling +
                             ", not " + Argument.Of->Spelling);
    Values.push_back(Argument.Value);
  }
  TypedTerm Result = F.Body;
  if (F.Declared)
    Result.Value = Arena.apply(*F.Declared, Values);
  else if (!Values.empty())
    Result.Value = Arena.substitute(F.Body.Value, F.Variables, Values);
  return Result;
}

} // namespace proviso::solver::smtlib
