#include "annotations/typing/Accessors.h"

#include "annotations/typing/Models.h"
#include "annotations/typing/Names.h"
#include "annotations/typing/Operators.h"
#include "annotations/typing/Theory.h"

#include "clang/AST/Attr.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/Lex/Lexer.h"

using namespace llvm;
using clang::CXXMethodDecl;
using clang::FunctionDecl;

namespace proviso::acsl {
namespace {

constexpr unsigned MaxExpansions = 24;

/// Calls \p Expand in the state of the object, so that `\old(v)[k]` reads the
/// old elements. The arguments stay in their own state.
const Expr *inStateOf(
    TermChecker &Checker, const Expr *Object, ArrayRef<const Expr *> Arguments,
    function_ref<const Expr *(const Expr *, ArrayRef<const Expr *>)> Expand) {
  if (!Object || Object->Kind != ExprKind::At)
    return Expand(Object, Arguments);
  Builder &B = Checker.builder();
  std::vector<const Expr *> Kept;
  for (const Expr *Argument : Arguments)
    Kept.push_back(B.at(Argument, Checker.currentState()));
  return B.at(Expand(Object->Operands[0], Kept), Object->Labels[0]);
}

/// \p Text from the entry of \p Model, about \p Object.
const Expr *expandText(TermChecker &Checker, const ModelInstance &Model,
                       const Term &Text, const Expr *Object,
                       ArrayRef<Pattern> Parameters = {},
                       ArrayRef<const Expr *> Arguments = {}) {
  return inStateOf(
      Checker, Object, Arguments,
      [&](const Expr *Self, ArrayRef<const Expr *> Values) {
        if (Checker.setting().Expansions >= MaxExpansions)
          reject(Text.Where, "this entry is defined by itself");
        Scope Names(*Checker.builder().context().getTranslationUnitDecl(), {});
        TermChecker Inner(Checker.theory(), Names,
                          {.InLibrary = true,
                           .Self = Self,
                           .Model = &Model,
                           .Expansions = Checker.setting().Expansions + 1});
        for (auto [Parameter, Value] : zip(Parameters, Values))
          Inner.substitute(Parameter.Name, Value);
        return Inner.object(Text);
      });
}

const Expr *expandAccessor(TermChecker &Checker, const ModelInstance &Model,
                           const Expr *Object, StringRef Name,
                           ArrayRef<const Expr *> Arguments,
                           const Span &Where) {
  const FunctionEntry *Entry = Model.accessor(Name, Arguments.size());
  if (!Entry)
    return nullptr;
  const Term &Text = *Checker.theory().models().text().parsed(*Entry).Value;
  try {
    return Checker.builder().placedAt(
        expandText(Checker, Model, Text, Object, Entry->Parameters, Arguments),
        Where);
  } catch (Rejection &R) {
    if (R.Reason.Location.isInvalid())
      R.Reason = {Where.Caret, Where.Range, R.Reason.Message};
    throw;
  }
}

void findOverloads(const clang::DeclContext &Owner, StringRef Name,
                   std::vector<const FunctionDecl *> &Found) {
  clang::ASTContext &Context = Owner.getParentASTContext();
  const auto *Class = dyn_cast<clang::CXXRecordDecl>(&Owner);
  if (!Class) {
    for (const clang::NamedDecl *D : Owner.lookup(&Context.Idents.get(Name)))
      if (const auto *F = dyn_cast<FunctionDecl>(D->getUnderlyingDecl()))
        Found.push_back(F);
    return;
  }
  for (const CXXMethodDecl *Method : Class->methods())
    if (Method->getNameAsString() == Name)
      Found.push_back(Method);
  for (const clang::CXXBaseSpecifier &Base : Class->bases())
    if (const auto *Parent = Base.getType()->getAsCXXRecordDecl();
        Parent && Found.empty())
      findOverloads(*Parent, Name, Found);
}

const FunctionDecl &bestOverload(Builder &B,
                                 ArrayRef<const FunctionDecl *> Overloads,
                                 ArrayRef<const Expr *> Arguments,
                                 const Span &Where) {
  const FunctionDecl *Best = nullptr;
  unsigned Least = 0;
  bool Tied = false;
  for (const FunctionDecl *F : Overloads) {
    const auto *Method = dyn_cast<CXXMethodDecl>(F);
    if (F->getNumParams() != Arguments.size())
      continue;
    std::optional<unsigned> Sum = Method && !Method->isConst();
    for (auto [Argument, Parameter] : zip(Arguments, F->parameters())) {
      Type Wanted = programType(Parameter->getType());
      std::optional<unsigned> Step =
          Argument->Ty.K == Type::Set && isIntegral(Wanted)
              ? 0
              : B.distance(*Argument, Wanted);
      Sum = Sum && Step ? std::optional(*Sum + 2 * *Step) : std::nullopt;
    }
    if (!Sum || (Best && *Sum > Least))
      continue;
    Tied = Best && *Sum == Least;
    Best = F;
    Least = *Sum;
  }
  if (!Best || Tied)
    reject(Where, (Tied ? "several overloads of '" : "no overload of '") +
                      Overloads[0]->getNameAsString() +
                      "' can take these arguments");
  return *Best;
}

/// The declaration that has the body, which a template's member gets only when
/// the program calls it.
const FunctionDecl *writtenDefinition(const FunctionDecl &F) {
  const FunctionDecl *Pattern = F.getTemplateInstantiationPattern();
  return (Pattern ? Pattern : &F)->getDefinition();
}

const clang::Expr *onlyResult(const FunctionDecl *Definition) {
  const auto *Body = dyn_cast_or_null<clang::CompoundStmt>(
      Definition ? Definition->getBody() : nullptr);
  const auto *Return = Body && Body->size() == 1
                           ? dyn_cast<clang::ReturnStmt>(Body->body_front())
                           : nullptr;
  return Return ? Return->getRetValue() : nullptr;
}

/// The returned expression is read again as a term. That also serves members of
/// templates that were never instantiated.
const Expr *expandBody(TermChecker &Checker, const FunctionDecl &F,
                       const Expr *Object, ArrayRef<const Expr *> Arguments,
                       const Span &Where) {
  Builder &B = Checker.builder();
  std::string Name = "'" + F.getNameAsString() + "'";
  const FunctionDecl *Written = writtenDefinition(F);
  const clang::Expr *Result = onlyResult(Written);
  if (!Result)
    reject(Where, Name + " cannot be used in an annotation: its body is not "
                         "one 'return'");
  if (const auto *Method = dyn_cast<CXXMethodDecl>(&F);
      Method && Method->isVirtual() && !Method->hasAttr<clang::FinalAttr>() &&
      !Method->getParent()->isEffectivelyFinal())
    reject(Where, Name + " cannot be used in an annotation: it is virtual");
  if (Checker.setting().Expansions >= MaxExpansions)
    reject(Where, Name + " is recursive; define a logic function instead");

  auto Expand = [&](const Expr *Self, ArrayRef<const Expr *> Values) {
    Scope Names = Scope::ofContract(F, *Written, Result->getBeginLoc());
    TermChecker Inner(Checker.theory(), Names,
                      {.Self = Self,
                       .AsCode = true,
                       .Expansions = Checker.setting().Expansions + 1});
    for (auto [Named, Typed, Value] :
         zip(Written->parameters(), F.parameters(), Values)) {
      Type Wanted = programType(Typed->getType());
      if (Value->Ty.K == Type::Set)
        Inner.substitute(Named->getName(), Value);
      else if (isIntegral(Wanted) && !B.same(Value->Ty, Wanted))
        Inner.substitute(Named->getName(),
                         applyCast(B, Wanted, Value, spanOf(*Value)));
      else
        Inner.substitute(Named->getName(), B.convert(Value, Wanted));
    }
    const Expr *E = Inner.object(Checker.theory().parseCode(*Result, Names));
    clang::QualType Returned = F.getReturnType();
    if (Returned->isUndeducedType() || Returned->isReferenceType() ||
        Returned->isRecordType())
      return E;
    if (Returned->isBooleanType())
      return B.predicate(converted(Inner, E));
    return B.same(E->Ty, programType(Returned))
               ? E
               : applyCast(B, programType(Returned), converted(Inner, E),
                           Where);
  };
  try {
    return B.placedAt(inStateOf(Checker, Object, Arguments, Expand), Where);
  } catch (const Rejection &R) {
    if (Checker.setting().Expansions || R.Inherited)
      throw;
    reject(Where,
           Name + " cannot be used in an annotation: " + R.Reason.Message);
  }
}

/// `std::numeric_limits<int>::max()`
const Expr *expandStatic(TermChecker &Checker, const QualifiedName &Path,
                         ArrayRef<const Expr *> Arguments, const Span &Where) {
  if (Path.size() < 2 || Path[Path.size() - 2].Arguments.empty())
    return nullptr;
  QualifiedName Owner(Path.begin(), Path.end() - 1);
  std::vector<clang::TemplateArgument> Types;
  for (const TypeSyntax *Written : std::exchange(Owner.back().Arguments, {})) {
    Type T = Written->Value ? Type() : resolveType(Checker, *Written);
    if (T.K != Type::C)
      return nullptr;
    Types.emplace_back(T.CType);
  }
  const clang::NamedDecl *Template =
      resolveName(Checker, Owner, Scope::Qualifiers, Where);
  std::optional<ModelInstance> Model =
      Template ? Checker.theory().models().match(*Template, Types)
               : std::nullopt;
  return Model ? expandAccessor(Checker, *Model, nullptr, Path.back().Text,
                                Arguments, Where)
               : nullptr;
}

} // namespace

const Expr *expandMember(TermChecker &Checker, const Expr *Object,
                         StringRef Name, ArrayRef<const Expr *> Arguments,
                         const Span &Where) {
  Builder &B = Checker.builder();
  const Type &T = memberType(Object->Ty);
  const auto *Class = T.K == Type::C ? T.CType->getAsCXXRecordDecl() : nullptr;
  if (!Class || !Class->hasDefinition())
    return nullptr;
  if (const ModelInstance *Model = Checker.theory().models().of(T))
    return expandAccessor(Checker, *Model, Object, Name, Arguments, Where);
  std::vector<const FunctionDecl *> Overloads;
  findOverloads(*Class->getDefinition(), Name, Overloads);
  if (Overloads.empty())
    return nullptr;
  const auto &Method =
      cast<CXXMethodDecl>(bestOverload(B, Overloads, Arguments, Where));
  return expandBody(Checker, Method,
                    Method.isStatic() ? nullptr
                                      : B.baseOf(Object, *Method.getParent()),
                    Arguments, Where);
}

const Expr *expandFunction(TermChecker &Checker, const Term &Callee,
                           ArrayRef<const Expr *> Arguments,
                           const Span &Where) {
  const Setting &Rules = Checker.setting();
  StringRef Name = Callee.Path.back().Text;
  if (Rules.Model)
    return expandAccessor(Checker, *Rules.Model, Rules.Self, Name, Arguments,
                          Where);
  if (Rules.InLibrary || !Checker.builder().context().getLangOpts().CPlusPlus)
    return nullptr;
  if (const Expr *E = expandStatic(Checker, Callee.Path, Arguments, Where))
    return E;
  const auto *First = dyn_cast_or_null<FunctionDecl>(
      resolveName(Checker, Callee.Path, Scope::Ordinary, Where));
  const auto *Method = dyn_cast_or_null<CXXMethodDecl>(First);
  if (!First || (!Method && !Rules.AsCode &&
                 !Checker.theory().functionsNamed(Name, Rules).empty()))
    return nullptr;
  std::vector<const FunctionDecl *> Overloads;
  findOverloads(*First->getDeclContext()->getRedeclContext(), Name, Overloads);
  if (Overloads.empty())
    return nullptr;
  Builder &B = Checker.builder();
  const FunctionDecl &F = bestOverload(B, Overloads, Arguments, Where);
  Method = dyn_cast<CXXMethodDecl>(&F);
  return expandBody(Checker, F,
                    Method && !Method->isStatic()
                        ? B.baseOf(Checker.self(Where), *Method->getParent())
                        : nullptr,
                    Arguments, Where);
}

const Expr *converted(TermChecker &Checker, const Expr *E) {
  const ModelInstance *Model = Checker.theory().models().of(E->Ty);
  if (!Model || !Model->ConversionText)
    return E;
  return Checker.builder().placedAt(
      expandText(Checker, *Model, *Model->ConversionText, E), spanOf(*E));
}

const Expr *asCondition(TermChecker &Checker, const Expr *E) {
  const Expr *Test = expandMember(Checker, E, "operator bool", {}, spanOf(*E));
  return Checker.builder().predicate(Test ? Test : E);
}

const Expr *elementsOf(TermChecker &Checker, const Expr *E) {
  const ModelInstance *Model = Checker.theory().models().of(E->Ty);
  if (!Model || !Model->First)
    return E;
  Builder &B = Checker.builder();
  Type Element = programType(
      Model->First->Ty.CType->getPointeeType().getUnqualifiedType());
  return inStateOf(Checker, E, {}, [&](const Expr *Self, auto) {
    return B.make(
        ExprKind::Sequence, B.listOf(Element), spanOf(*E),
        {B.pointers(expandText(Checker, *Model, *Model->FirstText, Self)),
         expandText(Checker, *Model, *Model->LengthText, Self)});
  });
}

} // namespace proviso::acsl
