#include "annotations/typing/Names.h"

#include "annotations/typing/Models.h"
#include "annotations/typing/Theory.h"

#include "clang/AST/DeclTemplate.h"

using namespace llvm;
using clang::ASTContext;
using clang::NamedDecl;
using clang::QualType;
using clang::TemplateArgument;

namespace proviso::acsl {
namespace {

QualType typeOfKeywords(ASTContext &Context, const TypeSyntax &Written) {
  auto Count = [&](StringRef Word) { return count(Written.Keywords, Word); };
  if (Count("void"))
    return Context.VoidTy;
  if (Count("_Bool"))
    return Context.BoolTy;
  if (Count("float"))
    return Context.FloatTy;
  if (Count("double"))
    return Count("long") ? Context.LongDoubleTy : Context.DoubleTy;
  if (Count("char") && !Count("signed") && !Count("unsigned"))
    return Context.CharTy;
  QualType Signed = Count("char")       ? Context.SignedCharTy
                    : Count("short")    ? Context.ShortTy
                    : Count("__int128") ? Context.Int128Ty
                    : Count("long") > 1 ? Context.LongLongTy
                    : Count("long")     ? Context.LongTy
                                        : Context.IntTy;
  return Count("unsigned") ? Context.getCorrespondingUnsignedType(Signed)
                           : Signed;
}

/// Types that need no header, if the program has none of the name.
QualType standardType(ASTContext &Context, StringRef Name) {
  return StringSwitch<QualType>(Name)
      .Case("bool", Context.BoolTy)
      .Case("size_t", Context.getSizeType())
      .Case("ptrdiff_t", Context.getPointerDiffType())
      .Case("wchar_t", Context.getWideCharType())
      .Default({});
}

APSInt constantOf(TermChecker &Checker, const Term &Written) {
  const Expr *E = Checker.term(Written);
  if (E->Kind != ExprKind::Integer)
    reject(Written.Where, "a literal or a named constant is needed here");
  return E->Value;
}

QualType programTypeOf(const Type &T, const Span &Where) {
  if (T.K != Type::C)
    reject(Where, "'" + describe(T) + "' is not a type of the program");
  return T.CType;
}

bool matches(TermChecker &Checker, const TypeSyntax &Written,
             const TemplateArgument &Argument) {
  if (Written.Value)
    return Argument.getKind() == TemplateArgument::Integral &&
           APSInt::isSameValue(constantOf(Checker, *Written.Value),
                               Argument.getAsIntegral());
  return Argument.getKind() == TemplateArgument::Type &&
         Checker.builder().context().hasSameType(
             programTypeOf(resolveType(Checker, Written), Written.Where),
             Argument.getAsType());
}

/// Annotations instantiate nothing, since that could change the program.
const NamedDecl *specializationOf(TermChecker &Checker, const NamedDecl &D,
                                  const NamePart &Part, const Span &Where) {
  const auto *Template = dyn_cast<clang::ClassTemplateDecl>(&D);
  if (const auto *Injected = dyn_cast<clang::CXXRecordDecl>(&D);
      Injected && Injected->isInjectedClassName())
    if (const auto *Own = dyn_cast<clang::ClassTemplateSpecializationDecl>(
            D.getDeclContext()))
      Template = Own->getSpecializedTemplate();
  if (!Template)
    reject(Where, "'" + Part.Text + "' is not a class template");
  const NamedDecl *Found = nullptr;
  for (const auto *Candidate : Template->specializations()) {
    ArrayRef<TemplateArgument> Arguments =
        Candidate->getTemplateArgs().asArray();
    if (Arguments.size() < Part.Arguments.size() ||
        !all_of(zip(Part.Arguments, Arguments), [&](const auto &Pair) {
          return matches(Checker, *std::get<0>(Pair), std::get<1>(Pair));
        }))
      continue;
    if (Found)
      reject(Where, "several specializations of '" + Part.Text +
                        "' begin with these arguments; use a type alias");
    Found = Candidate;
  }
  if (!Found)
    reject(Where,
           "the program never uses this specialization of '" + Part.Text + "'");
  return Found;
}

QualType typeNamedBy(const Scope &Names, const NamedDecl &D) {
  if (const TemplateArgument *Argument = Names.argumentFor(D))
    return Argument->getKind() == TemplateArgument::Type ? Argument->getAsType()
                                                         : QualType();
  const auto *Declared = dyn_cast<clang::TypeDecl>(&D);
  return Declared ? Names.context().getTypeDeclType(Declared) : QualType();
}

Type namedType(TermChecker &Checker, const TypeSyntax &Written) {
  Builder &B = Checker.builder();
  const NamePart &Last = Written.Name.back();
  bool Simple = Written.Name.size() == 1 && Written.Tag.empty();
  if (Simple && Last.Arguments.size() == 1 && !Last.Arguments[0]->Value &&
      (Last.Text == "\\list" || Last.Text == "set")) {
    Type Element = resolveType(Checker, *Last.Arguments[0]);
    if (Element.K == Type::Set)
      reject(Written.Where, "a collection of sets is not supported");
    return Last.Text == "set" ? B.setOf(Element) : B.listOf(Element);
  }
  if (Simple)
    if (std::optional<Type> Logic =
            Checker.theory().typeNamed(Last.Text, Checker.setting().InLibrary))
      return *Logic;
  if (const ModelInstance *Model = Checker.setting().Model)
    if (auto Found = Model->Arguments.find(Last.Text);
        Found != Model->Arguments.end() &&
        Found->second.getKind() == TemplateArgument::Type)
      return programType(Found->second.getAsType());
  QualType Result;
  if (const NamedDecl *D = resolveName(
          Checker, Written.Name,
          Written.Tag.empty() ? Scope::Ordinary : Scope::Tags, Written.Where))
    Result = typeNamedBy(Checker.scope(), *D);
  if (Result.isNull() && Simple)
    Result = standardType(B.context(), Last.Text);
  if (Result.isNull() || Result->isDependentType())
    reject(Written.Where, "unknown type '" + spellingOf(Written.Where) + "'");
  return programType(Result);
}

} // namespace

const NamedDecl *resolveName(TermChecker &Checker, const QualifiedName &Name,
                             Scope::Space Wanted, const Span &Where) {
  const Scope &Names = Checker.scope();
  const clang::DeclContext *Owner = nullptr;
  for (const NamePart &Part : Name) {
    if (Part.Text.empty()) {
      Owner = Names.context().getTranslationUnitDecl();
      continue;
    }
    bool IsLast = &Part == &Name.back();
    Scope::Space Space = IsLast ? Wanted : Scope::Qualifiers;
    const NamedDecl *D = Owner ? Scope::findIn(*Owner, Part.Text, Space)
                               : Names.find(Part.Text, Space);
    // The library's text must not pick up a name of the user's.
    if (D && Checker.setting().InLibrary && D->getLocation().isValid() &&
        !Names.context().getSourceManager().isInSystemHeader(
            D->getCanonicalDecl()->getLocation()))
      D = nullptr;
    if (D && !Part.Arguments.empty())
      D = specializationOf(Checker, *D, Part, Where);
    if (IsLast)
      return D;
    QualType Named = D ? typeNamedBy(Names, *D) : QualType();
    Owner = !Named.isNull() ? Named->getAsTagDecl()
            : D             ? Scope::contextNamedBy(*D)
                            : nullptr;
    if (!Owner)
      reject(Where, "'" + Part.Text +
                        "' is not a namespace, a class or an enumeration");
  }
  return nullptr;
}

Type resolveType(TermChecker &Checker, const TypeSyntax &Written) {
  ASTContext &Context = Checker.builder().context();
  Type Result = Written.Name.empty()
                    ? programType(typeOfKeywords(Context, Written))
                    : namedType(Checker, Written);
  if (Result.K == Type::C && Written.Const)
    Result.CType.addConst();
  for (const TypeSyntax::Derivation &Step : Written.Derivations) {
    if (Step.K == TypeSyntax::Derivation::Reference)
      continue;
    QualType Inner = programTypeOf(Result, Written.Where);
    if (Step.K == TypeSyntax::Derivation::Pointer) {
      Result.CType = Context.getPointerType(Inner);
      continue;
    }
    if (Inner->isIncompleteType() || !Inner->isObjectType() ||
        !Inner->isConstantSizeType())
      reject(Written.Where, "there is no array of '" + describe(Result) + "'");
    if (!Step.Length) {
      Result.CType = Context.getIncompleteArrayType(
          Inner, clang::ArraySizeModifier::Normal, 0);
      continue;
    }
    APSInt Length = constantOf(Checker, *Step.Length);
    if (Length.isNegative() || Length.getActiveBits() > 40)
      reject(Step.Length->Where, "this is no length for an array");
    Result.CType = Context.getConstantArrayType(
        Inner, Length, nullptr, clang::ArraySizeModifier::Normal, 0);
  }
  return Result;
}

} // namespace proviso::acsl
