#include "annotations/typing/TermChecker.h"

#include "annotations/typing/Accessors.h"
#include "annotations/typing/CodeRules.h"
#include "annotations/typing/Models.h"
#include "annotations/typing/Names.h"
#include "annotations/typing/Operators.h"
#include "annotations/typing/Theory.h"

#include "clang/AST/DeclTemplate.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;
using clang::QualType;

namespace proviso::acsl {
namespace {

/// Above the parser's limit, which uses of `\let` names can multiply.
constexpr unsigned MaxDepth = 1200;
constexpr size_t MaxDigits = 1000;

bool sameState(const Label &A, const Label &B) {
  return A.K == B.K && A.Decl == B.Decl && A.Index == B.Index;
}

APSInt valueOfInteger(const Token &Literal) {
  std::string Digits = Literal.Text.rtrim("uUlLzZ").str();
  erase(Digits, '\'');
  APInt Value;
  if (Digits.size() > MaxDigits)
    reject(Literal.Where,
           "the number has more than " + Twine(MaxDigits) + " digits");
  if (StringRef(Digits).getAsInteger(0, Value))
    reject(Literal.Where, "'" + Literal.Text + "' is not a number");
  return APSInt(Value.zextOrTrunc(std::max(64U, Value.getActiveBits() + 1)),
                /*isUnsigned=*/false);
}

const APSInt *constantValue(const clang::VarDecl &Var) {
  if (!Var.getLangOpts().CPlusPlus || isa<clang::ParmVarDecl>(Var) ||
      !Var.getType()->isIntegralOrEnumerationType() ||
      !Var.isUsableInConstantExpressions(Var.getASTContext()))
    return nullptr;
  const clang::APValue *Value =
      Var.getInitializingDeclaration()->evaluateValue();
  return Value && Value->isInt() ? &Value->getInt() : nullptr;
}

} // namespace

TermChecker::TermChecker(Theory &Logic, const Scope &Names,
                         const Setting &Rules)
    : Logic(Logic), B(Logic.builder()), Names(Names), Rules(Rules) {
  if (!Rules.Expansions)
    B.beginClause();
}

void TermChecker::push(Binding New) {
  New.Outer = Innermost;
  Innermost = &Bindings.emplace_back(New);
}

void TermChecker::bind(const Variable &V) { push({V.Name, nullptr, &V}); }

void TermChecker::substitute(StringRef Name, const Expr *Value) {
  push({.Name = Name, .Value = Value});
}

std::vector<const Variable *> TermChecker::bind(ArrayRef<Binder> Binders) {
  std::vector<const Variable *> Result;
  StringSet<> Seen;
  for (const Binder &Each : Binders) {
    Type Ty = resolveType(*this, *Each.Ty);
    if (Ty.K == Type::C && Ty.CType->isIncompleteArrayType())
      Ty.CType = B.context().getArrayDecayedType(Ty.CType);
    if (Ty.K == Type::C &&
        (Ty.CType->isIncompleteType() || Ty.CType->isFunctionType()))
      reject(Each.Name.Where, "no variable has type '" + describe(Ty) + "'");
    if (!Seen.insert(Each.Name.Text).second)
      reject(Each.Name.Where, "'" + Each.Name.Text + "' is declared twice");
    Result.push_back(B.variable(Each.Name.Text, Ty));
    bind(*Result.back());
  }
  return Result;
}

const TermChecker::Binding *TermChecker::bindingOf(const Term &T) const {
  if (T.K == Term::Name && T.Path.size() == 1)
    for (const Binding *Each = Innermost; Each; Each = Each->Outer)
      if (Each->Name == T.Path[0].Text)
        return Each;
  return nullptr;
}

Label TermChecker::label(const Token &Name) {
  for (auto [Index, Formal] : enumerate(Rules.Labels))
    if (Formal.is(Name.Text))
      return {Label::Formal, nullptr, static_cast<unsigned>(Index)};
  auto Allowed = [&](Label::Kind K, bool Condition, const char *Place) {
    if (!Condition)
      reject(Name.Where,
             "the state '" + Name.Text + "' has a meaning only " + Place);
    return Label{K};
  };
  if (Name.is("Here") || Name.is("Init"))
    return {Name.is("Here") ? Label::Here : Label::Init};
  if (Name.is("Pre"))
    return Allowed(Label::Pre, Rules.K != Setting::Logic, "in a function");
  if (Name.is("Old") || Name.is("Post"))
    return Allowed(Name.is("Old") ? Label::Old : Label::Post,
                   Rules.HasTwoStates,
                   "in a postcondition or an 'assigns'; '\\at(x, Pre)' is the "
                   "value on entry");
  if (Name.is("LoopEntry") || Name.is("LoopCurrent"))
    return Allowed(Name.is("LoopEntry") ? Label::LoopEntry : Label::LoopCurrent,
                   Rules.InLoop, "in a loop");
  if (Rules.K == Setting::Code)
    if (const clang::LabelDecl *Found = Names.findLabel(Name.Text))
      return {Label::Statement, Found};
  reject(Name.Where, "unknown label '" + Name.Text + "'");
}

const Expr *TermChecker::term(const Term &T) {
  return converted(*this, object(T));
}

const Expr *TermChecker::predicate(const Term &T) {
  return asCondition(*this, term(T));
}

const Expr *TermChecker::code(const Term &T) {
  SaveAndRestore Meaning(Rules.AsCode, true);
  return term(T);
}

const Expr *TermChecker::object(const Term &T) {
  SaveAndRestore Level(Depth, Depth + 1);
  if (Depth > MaxDepth)
    reject(T.Where,
           "the term is nested more than " + Twine(MaxDepth) + " deep");
  SaveAndRestore Bound(Innermost);
  return dispatch(T);
}

const Expr *TermChecker::termAt(const Term &T, Label Target) {
  if (sameState(State, Target))
    return object(T);
  SaveAndRestore Moved(State, Target);
  return B.at(object(T), Target);
}

const Expr *TermChecker::place(const Term &T) {
  const Expr *E = object(T);
  if (!isPlace(*E))
    reject(T.Where, "'" + E->Spelling + "' is not a place in memory");
  return E;
}

std::vector<const Expr *> TermChecker::terms(ArrayRef<const Term *> Written) {
  std::vector<const Expr *> Result;
  for (const Term *T : Written)
    Result.push_back(term(*T));
  return Result;
}

const Expr *TermChecker::dispatch(const Term &T) {
  switch (T.K) {
  case Term::Literal:
    return literal(T);
  case Term::Name:
    return name(T);
  case Term::Builtin:
    return checkBuiltin(*this, T);
  case Term::Unary:
    return unary(T);
  case Term::Binary:
    return binary(T);
  case Term::Chain: {
    if (Rules.AsCode)
      reject(T.Where, "comparisons in a row mean something else in C++");
    const Expr *All = term(*T.Operands[0]);
    for (const Term *Link : drop_begin(T.Operands))
      All = applyBinary(B, "&&", All, term(*Link), T.Where);
    return All;
  }
  case Term::Conditional: {
    const Expr *Condition = predicate(*T.Operands[0]);
    std::vector<const Expr *> Arms = terms(ArrayRef(T.Operands).drop_front());
    return (Rules.AsCode ? chooseAsCode : applyConditional)(
        B, Condition, Arms[0], Arms[1], T.Where);
  }
  case Term::Cast: {
    Type To = resolveType(*this, *T.Ty);
    return applyCast(B, To, term(*T.Operands[0]), T.Where);
  }
  case Term::TypeOperand:
    if (!T.Head.is("sizeof"))
      reject(T.Where, "'\\type' is supported only after '\\typeof(p) <:'");
    return applySizeOf(B, resolveType(*this, *T.Ty), T.Where);
  case Term::Call:
    return call(T);
  case Term::Index:
    return index(T);
  case Term::Member:
    return member(T);
  case Term::Quantifier:
  case Term::Comprehension:
    return binder(T);
  case Term::Let:
    return let(T);
  case Term::Range: {
    std::vector<const Expr *> Bounds;
    for (const Term *Bound : T.Operands)
      Bounds.push_back(Bound ? integer(*Bound) : nullptr);
    return B.make(ExprKind::Range, B.setOf(integerType()), T.Where, Bounds);
  }
  case Term::Set:
    return collect(B, ExprKind::Union, terms(T.Operands), T.Where);
  case Term::List:
    return collect(B, ExprKind::List, terms(T.Operands), T.Where);
  }
  llvm_unreachable("every kind is covered");
}

const Expr *TermChecker::dereference(const Term &Operand, const Span &Where) {
  const Expr *Object = object(Operand);
  if (const Expr *E = expandMember(*this, Object, "operator*", {}, Where))
    return E;
  return applyUnary(B, "*", converted(*this, Object), Where);
}

const Expr *TermChecker::unary(const Term &T) {
  const Term &Operand = *T.Operands[0];
  if (T.Head.is("sizeof"))
    return applySizeOf(B, object(Operand)->Ty, T.Where);
  if (T.Head.is("*"))
    return Operand.Head.is("this") && Operand.K == Term::Name
               ? self(T.Where)
               : dereference(Operand, T.Where);
  const Expr *E = T.Head.is("&")   ? object(Operand)
                  : T.Head.is("!") ? predicate(Operand)
                                   : term(Operand);
  return Rules.AsCode ? applyAsCode(B, T.Head.Text, E, T.Where)
                      : applyUnary(B, T.Head.Text, E, T.Where);
}

const Expr *TermChecker::binary(const Term &T) {
  StringRef Operator = T.Head.Text;
  if (Operator == "<:")
    return typeTest(T);
  auto Side = [&](const Term *Operand) {
    if (is_contained({"&&", "||", "^^", "==>", "<==>"}, Operator))
      return predicate(*Operand);
    // Containers are equal when their elements are.
    return is_contained({"==", "!=", "^", "\\in"}, Operator)
               ? elementsOf(*this, term(*Operand))
               : term(*Operand);
  };
  const Expr *Left = Side(T.Operands[0]), *Right = Side(T.Operands[1]);
  return Rules.AsCode ? applyAsCode(B, Operator, Left, Right, T.Where)
                      : applyBinary(B, Operator, Left, Right, T.Where);
}

const Expr *TermChecker::index(const Term &T) {
  std::vector<const Expr *> Parts = terms(T.Operands);
  if (const Expr *E =
          expandMember(*this, Parts[0], "operator[]", Parts[1], T.Where))
    return E;
  return applyIndex(B, Parts[0], Parts[1], T.Where);
}

const Expr *TermChecker::literal(const Term &T) {
  if (T.Head.K == Token::Integer) {
    APSInt Value = valueOfInteger(T.Head);
    return Rules.AsCode
               ? B.constant(Value,
                            typeOfLiteral(B.context(), T.Head.Text, Value),
                            T.Where)
               : B.integer(Value, T.Where);
  }
  if (T.Head.K == Token::Real) {
    Expr *Real = B.make(ExprKind::Real, {Type::Real}, T.Where);
    Real->Text = T.Head.Text;
    return Real;
  }
  std::string Bytes = literalBytes(T.Head);
  if (T.Head.K == Token::Character) {
    if (Bytes.size() != 1)
      reject(T.Where, "a character literal must be one byte");
    auto Byte = static_cast<unsigned char>(Bytes[0]);
    return B.integer(B.context().CharTy->isSignedIntegerType()
                         ? static_cast<signed char>(Byte)
                         : Byte,
                     T.Where);
  }
  Expr *String =
      B.make(ExprKind::String, B.pointerTo(B.context().CharTy), T.Where);
  String->Text = Bytes;
  for (const Term *Adjacent : T.Operands)
    String->Text += literalBytes(Adjacent->Head);
  return String;
}

const Expr *TermChecker::self(const Span &Where) {
  if (Rules.Self)
    return Rules.Self;
  QualType This = Names.thisType();
  if (This.isNull() || (Rules.K == Setting::Logic && !Rules.HasThis))
    reject(Where, "there is no 'this' here");
  return applyUnary(B, "*", B.make(ExprKind::This, programType(This), Where),
                    Where);
}

const Expr *TermChecker::parameter(unsigned Position, const Span &Where) {
  Expr *E = B.make(
      ExprKind::Parameter,
      programType(Names.function()->getParamDecl(Position)->getType()), Where);
  E->Position = Position;
  // The body may change or move from such an object, and then destroys it.
  QualType T = Names.function()->getParamDecl(Position)->getType();
  if (Rules.HasTwoStates && !Rules.InLibrary && T->isRecordType() &&
      !T.isTriviallyCopyableType(B.context()))
    return B.at(E, {Label::Old});
  return E;
}

const Expr *TermChecker::programName(const clang::NamedDecl &D,
                                     const Span &Where) {
  if (const clang::TemplateArgument *Argument = Names.argumentFor(D);
      Argument && Argument->getKind() == clang::TemplateArgument::Integral)
    return B.constant(Argument->getAsIntegral(), Argument->getIntegralType(),
                      Where);
  if (const auto *Enumerator = dyn_cast<clang::EnumConstantDecl>(&D))
    return B.constant(Enumerator->getInitVal(), Enumerator->getType(), Where);
  if (isa<clang::FieldDecl, clang::IndirectFieldDecl>(D) &&
      D.getDeclContext()->isRecord())
    return applyMember(B, self(Where), cast<clang::ValueDecl>(D), Where);
  if (const auto *Formal = dyn_cast<clang::ParmVarDecl>(&D);
      Formal && Rules.K == Setting::FunctionContract) {
    // A pack before it would shift its position.
    const auto *Written = cast<clang::FunctionDecl>(D.getDeclContext());
    unsigned Position = Formal->getFunctionScopeIndex();
    if (Position >= Names.function()->getNumParams() ||
        any_of(Written->parameters().take_front(Position + 1),
               [](const auto *P) { return P->isParameterPack(); }))
      reject(Where, "parameter packs are not supported in annotations");
    return parameter(Position, Where);
  }
  const auto *Value = dyn_cast<clang::ValueDecl>(&D);
  if (!isa<clang::VarDecl, clang::BindingDecl, clang::FunctionDecl>(D) ||
      Value->getType()->isDependentType() ||
      Value->getType()->isUndeducedType())
    reject(Where, "'" + D.getNameAsString() + "' is not a value");
  if (const auto *Var = dyn_cast<clang::VarDecl>(&D))
    if (const APSInt *Constant = constantValue(*Var))
      return B.constant(*Constant, Var->getType(), Where);
  Expr *E = B.make(ExprKind::Program, programType(Value->getType()), Where);
  E->Decl = Value;
  if (Value->getType()->isFunctionType())
    return B.wrap(ExprKind::AddressOf, B.pointerTo(Value->getType()), E);
  return E;
}

const Expr *TermChecker::modelName(StringRef Text, const Span &Where) {
  if (const clang::FieldDecl *Field = Rules.Model->fieldNamed(Text))
    return applyField(B, self(Where), *Field, Where);
  auto Found = Rules.Model->Arguments.find(Text);
  if (Found != Rules.Model->Arguments.end() &&
      Found->second.getKind() == clang::TemplateArgument::Integral)
    return B.integer(Found->second.getAsIntegral(), Where);
  return nullptr;
}

const Expr *TermChecker::name(const Term &T) {
  if (const Binding *Bound = bindingOf(T)) {
    if (Bound->Value)
      return Bound->Value;
    if (Bound->Deferred) {
      Innermost = Bound->Outer;
      return termAt(*Bound->Deferred, Bound->State);
    }
    Expr *E = B.make(ExprKind::Bound, Bound->Var->Ty, T.Where);
    E->Var = Bound->Var;
    return E;
  }
  StringRef Text = T.Path.back().Text;
  bool Simple = T.Path.size() == 1;
  if (const auto *Found = find(Rules.Parameters, Text);
      Simple && Found != Rules.Parameters.end())
    return parameter(Found - Rules.Parameters.begin(), T.Where);

  if (is_contained(Rules.Parameters, "\\range") &&
      (Text == "first" || Text == "last"))
    if (const Expr *End =
            expandMember(*this, parameter(0, T.Where),
                         Text == "first" ? "begin" : "end", {}, T.Where))
      return End;

  if (const Expr *E = Rules.Model ? modelName(Text, T.Where) : nullptr)
    return E;
  const clang::NamedDecl *D =
      T.Labels.empty() ? resolveName(*this, T.Path, Scope::Ordinary, T.Where)
                       : nullptr;
  if ((!D || isa<clang::FunctionDecl>(D)) &&
      any_of(Logic.functionsNamed(Text, Rules), [&](const LogicFunction *F) {
        return !D || F->Parameters.empty();
      }))
    return logicCall(T, {}, T.Where);
  if (D)
    return programName(*D, T.Where);
  if (Text == "this") {
    const Expr *Object = self(T.Where);
    return Object->Kind == ExprKind::Deref
               ? Object->Operands[0]
               : applyUnary(B, "&", Object, T.Where);
  }
  if (Text == "true" || Text == "false")
    return B.integer(Text == "true", T.Where);
  if (Text == "nullptr" || Text == "__null" || Text == "NULL")
    return B.make(ExprKind::Null, programType(B.context().VoidPtrTy), T.Where);
  reject(T.Where, "unknown name '" + Text + "'" +
                      (Text == "result" ? "; did you mean '\\result'?" : ""));
}

const Expr *TermChecker::receiver(const Term &Member) {
  const Term &Left = *Member.Operands[0];
  if (!Member.Head.is("->"))
    return object(Left);
  return Left.Head.is("this") && Left.K == Term::Name
             ? self(Left.Where)
             : dereference(Left, Left.Where);
}

const Expr *TermChecker::member(const Term &T) {
  const Expr *Object = receiver(T);
  const Type &Ty = memberType(Object->Ty);
  const clang::RecordDecl *Record =
      Ty.K == Type::C ? Ty.CType->getAsRecordDecl() : nullptr;
  StringRef Text = T.Path[0].Text;
  if (const ModelInstance *Model = Logic.models().of(Record)) {
    if (const clang::FieldDecl *Field = Model->fieldNamed(Text))
      return applyField(B, Object, *Field, T.Where);
    if (Model->Storage)
      Record = nullptr;
  }
  const clang::NamedDecl *D =
      Record && Record->getDefinition()
          ? Scope::findIn(*Record->getDefinition(), Text, Scope::Ordinary)
          : nullptr;
  if (!D)
    reject(T.Where, "'" + describe(Ty) + "' has no member '" + Text + "'" +
                        (isPointer(Ty) ? "; did you mean '->'?" : ""));
  if (isa<clang::VarDecl, clang::EnumConstantDecl>(D) ||
      !isa<clang::ValueDecl>(D))
    return programName(*D, T.Where);
  return applyMember(B, Object, *cast<clang::ValueDecl>(D), T.Where);
}

std::pair<std::vector<const Variable *>, const Expr *>
TermChecker::lambda(const Term &T) {
  SaveAndRestore Bound(Innermost);
  const Term *Written = &T;
  Label Where = State;
  while (const Binding *Named = bindingOf(*Written)) {
    if (!Named->Deferred)
      break;
    Written = Named->Deferred;
    Where = Named->State;
    Innermost = Named->Outer;
  }
  if (Written->K != Term::Quantifier || !Written->Head.is("\\lambda"))
    reject(T.Where, "'" + spellingOf(T.Where) + "' is not a function");
  std::vector<const Variable *> Variables = bind(Written->Binders);
  return {Variables, converted(*this, termAt(*Written->Operands[0], Where))};
}

const Expr *TermChecker::call(const Term &T) {
  const Term &Callee = *T.Operands[0];
  std::vector<const Expr *> Arguments =
      terms(ArrayRef(T.Operands).drop_front());
  if (Callee.K == Term::Member) {
    const Expr *Object = receiver(Callee);
    if (const Expr *E = expandMember(*this, Object, Callee.Path[0].Text,
                                     Arguments, T.Where))
      return E;
    reject(T.Where, "'" + describe(Object->Ty) + "' has no member function '" +
                        Callee.Path[0].Text + "' that an annotation can use");
  }
  const Binding *Bound = bindingOf(Callee);
  if (Callee.K == Term::Name && !(Bound && Bound->Deferred)) {
    if (const Expr *E = expandFunction(*this, Callee, Arguments, T.Where))
      return E;
    if (Rules.AsCode)
      reject(T.Where, "it calls '" + Callee.Path.back().Text + "'");
    return logicCall(Callee, std::move(Arguments), T.Where);
  }
  auto [Variables, Body] = lambda(Callee);
  if (Variables.size() != Arguments.size())
    reject(T.Where, "the function takes " + Twine(Variables.size()) +
                        " arguments, not " + Twine(Arguments.size()));
  for (auto [Var, Argument] : reverse(zip(Variables, Arguments))) {
    Expr *Let = B.make(ExprKind::Let, Body->Ty, T.Where,
                       {B.convert(Argument, Var->Ty), Body});
    Let->Variables = {Var};
    Body = Let;
  }
  return Body;
}

const Expr *TermChecker::logicCall(const Term &Callee,
                                   std::vector<const Expr *> Arguments,
                                   const Span &Where) {
  StringRef Text = Callee.Path.back().Text;
  std::vector<const LogicFunction *> Candidates =
      Logic.functionsNamed(Text, Rules);
  if (Candidates.empty())
    reject(
        Callee.Where,
        isa_and_nonnull<clang::FunctionDecl>(Names.find(Text, Scope::Ordinary))
            ? "'" + Text +
                  "' is a function of the program; an annotation "
                  "can call only logic functions"
            : "unknown predicate or logic function '" + Text + "'");
  const LogicFunction &F =
      Logic.choose(Candidates, Arguments, Callee.Labels.size(), Where);
  for (auto [Argument, Formal] : zip(Arguments, F.Parameters))
    Argument = B.convert(Argument, Formal->Ty);
  Expr *Call = B.make(ExprKind::Call, F.Result, Where, std::move(Arguments));
  Call->Function = &F;
  for (const Token &Written : Callee.Labels)
    Call->Labels.push_back(label(Written));
  if (Call->Labels.empty())
    Call->Labels.push_back(State);
  if (Call->Labels.size() != F.LabelCount)
    reject(Where, "'" + Text + "' takes " + Twine(F.LabelCount) +
                      (F.LabelCount == 1 ? " label" : " labels"));
  Callees.push_back(&F);
  return Call;
}

/// AstraVer's `\typeof(p) <: \type(T *)` holds where the typed memory model
/// already says so: of a `T *`, and of any pointer if T is a character type.
const Expr *TermChecker::typeTest(const Term &T) {
  const Term &Left = *T.Operands[0], &Right = *T.Operands[1];
  if (Left.Head.is("\\typeof") && Left.Operands.size() == 1 &&
      Right.K == Term::TypeOperand) {
    Type Actual = B.pointers(term(*Left.Operands[0]))->Ty;
    Type Claimed = resolveType(*this, *Right.Ty);
    if (B.same(Actual, Claimed) ||
        (isPointer(Claimed) && Claimed.CType->getPointeeType()->isCharType()))
      return B.truth(true, T.Where);
  }
  reject(T.Where, "tests of the dynamic type are not supported");
}

const Expr *TermChecker::let(const Term &T) {
  StringRef Text = T.Binders[0].Name.Text;
  const Term &Written = *T.Operands[0];
  const Expr *Value =
      Written.K == Term::Quantifier && Written.Head.is("\\lambda")
          ? nullptr
          : term(Written);
  if (!Value || Value->Ty.K == Type::Set) {
    push({Text, nullptr, nullptr, &Written, State});
    return term(*T.Operands[1]);
  }
  Value = B.decayed(Value);
  const Variable *Var = B.variable(Text, Value->Ty);
  bind(*Var);
  const Expr *Body = term(*T.Operands[1]);
  Expr *Let = B.make(ExprKind::Let, Body->Ty, T.Where, {Value, Body});
  Let->Variables = {Var};
  return Let;
}

const Expr *TermChecker::binder(const Term &T) {
  if (T.Head.is("\\lambda"))
    reject(T.Where, "'\\lambda' is supported only in '\\let', '\\sum', "
                    "'\\product', '\\numof', '\\min' and '\\max'");
  std::vector<const Variable *> Variables = bind(T.Binders);
  Expr *E;
  if (T.K == Term::Comprehension) {
    const Expr *Element = term(*T.Operands[0]);
    E = B.make(ExprKind::Comprehension, B.setOf(Element->Ty), T.Where,
               {Element, T.Operands.size() > 1 ? predicate(*T.Operands[1])
                                               : B.truth(true, T.Where)});
  } else {
    E = B.make(T.Head.is("\\forall") ? ExprKind::Forall : ExprKind::Exists,
               booleanType(), T.Where, {predicate(*T.Operands[0])});
  }
  E->Variables = std::move(Variables);
  return E;
}

} // namespace proviso::acsl
