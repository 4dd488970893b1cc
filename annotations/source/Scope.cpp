#include "annotations/source/Scope.h"

#include "annotations/ClangVersions.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;

namespace proviso::acsl {
namespace {

/// 0 if \p D is not in the space; else the better the higher.
unsigned fitness(const NamedDecl &D, Scope::Space Wanted) {
  if (isa<BaseUsingDecl, UsingDirectiveDecl, LabelDecl>(D))
    return 0;
  if (Wanted == Scope::Tags)
    return isa<TagDecl, ClassTemplateDecl>(D);
  if (Wanted == Scope::Qualifiers)
    return isa<TypeDecl, ClassTemplateDecl, TypeAliasTemplateDecl,
               NamespaceDecl, NamespaceAliasDecl>(D);
  if (isa<TagDecl>(D))
    return D.getLangOpts().CPlusPlus;
  return 2;
}

using Visited = llvm::SmallPtrSet<const DeclContext *, 8>;

const NamedDecl *searchIn(const DeclContext &Owner, DeclarationName Name,
                          Scope::Space Wanted, Visited &Seen) {
  if (!Seen.insert(Owner.getPrimaryContext()).second)
    return nullptr;
  const NamedDecl *Best = nullptr;
  for (const NamedDecl *Entry : Owner.lookup(Name)) {
    const NamedDecl *D = Entry->getUnderlyingDecl();
    if (fitness(*D, Wanted) > (Best ? fitness(*Best, Wanted) : 0))
      Best = D;
  }
  if (Best)
    return Best;
  if (const auto *Class = dyn_cast<CXXRecordDecl>(&Owner);
      Class && Class->hasDefinition())
    for (const CXXBaseSpecifier &Base : Class->bases())
      if (const CXXRecordDecl *Parent = Base.getType()->getAsCXXRecordDecl())
        if (const NamedDecl *D = searchIn(*Parent, Name, Wanted, Seen))
          return D;
  if (Owner.isFileContext())
    for (const UsingDirectiveDecl *Using : Owner.using_directives())
      if (const NamedDecl *D =
              searchIn(*Using->getNominatedNamespace(), Name, Wanted, Seen))
        return D;
  return nullptr;
}

std::optional<std::pair<unsigned, unsigned>> depthAndIndex(const NamedDecl &D) {
  if (const auto *P = dyn_cast<TemplateTypeParmDecl>(&D))
    return {{P->getDepth(), P->getIndex()}};
  if (const auto *P = dyn_cast<NonTypeTemplateParmDecl>(&D))
    return {{P->getDepth(), P->getIndex()}};
  return std::nullopt;
}

const FunctionDecl *patternOf(const FunctionDecl &F) {
  const FunctionDecl *Pattern = F.getTemplateInstantiationPattern();
  return Pattern ? Pattern : &F;
}

const LabelDecl *labelIn(const Stmt *Body, StringRef Name) {
  std::vector<const Stmt *> Work{Body};
  while (!Work.empty()) {
    const Stmt *S = Work.back();
    Work.pop_back();
    if (!S || isa<LambdaExpr>(S))
      continue;
    if (const auto *L = dyn_cast<LabelStmt>(S); L && L->getName() == Name)
      return L->getDecl();
    llvm::append_range(Work, S->children());
  }
  return nullptr;
}

} // namespace

Scope::Scope(const DeclContext &Context, SourceLocation Location,
             const Decl *Written)
    : Context(&Context), Location(Location) {
  addTemplateParameters(Written ? *Written : *cast<Decl>(&Context));
}

void Scope::addTemplateParameters(const Decl &Written) {
  if (const DeclContext *Parent = Written.getLexicalDeclContext())
    if (!Parent->isFileContext())
      addTemplateParameters(*cast<Decl>(Parent));
  if (const auto *F = dyn_cast<FunctionDecl>(&Written))
    for (unsigned I = 0; I < F->getNumTemplateParameterLists(); ++I)
      llvm::append_range(Locals, *F->getTemplateParameterList(I));
  if (const TemplateParameterList *Own = Written.getDescribedTemplateParams())
    llvm::append_range(Locals, *Own);
}

void Scope::addEnclosingLocals(const FunctionDecl &F) {
  const auto *Outer =
      dyn_cast_or_null<FunctionDecl>(F.getParentFunctionOrMethod());
  if (!Outer || !Outer->hasBody())
    return;
  addEnclosingLocals(*Outer);
  llvm::append_range(Locals, Outer->parameters());
  llvm::append_range(Locals, placeInBody(*Outer, Location).Locals);
}

Scope Scope::ofContract(const FunctionDecl &F, const FunctionDecl &Written,
                        SourceLocation Location) {
  Scope Result(*F.getDeclContext(), Location, &Written);
  Result.Function = &F;
  Result.addEnclosingLocals(F);
  llvm::append_range(Result.Locals, Written.parameters());
  return Result;
}

Scope Scope::inBody(const FunctionDecl &F, SourceLocation Location,
                    const BodyPlace &Place) {
  Scope Result = ofContract(F, *patternOf(F), Location);
  llvm::append_range(Result.Locals, F.parameters());
  llvm::append_range(Result.Locals, Place.Locals);
  return Result;
}

const NamedDecl *Scope::findIn(const DeclContext &Owner, StringRef Name,
                               Space Wanted) {
  Visited Seen;
  return searchIn(Owner, &Owner.getParentASTContext().Idents.get(Name), Wanted,
                  Seen);
}

const NamedDecl *Scope::find(StringRef Name, Space Wanted) const {
  for (const NamedDecl *D : llvm::reverse(Locals))
    if (D->getIdentifier() && D->getName() == Name &&
        fitness(*D->getUnderlyingDecl(), Wanted))
      return D->getUnderlyingDecl();

  // What is declared further down counts only if nothing else does.
  const SourceManager &SM = context().getSourceManager();
  const NamedDecl *Later = nullptr;
  for (const DeclContext *Outer = Context; Outer; Outer = Outer->getParent()) {
    if (!Outer->isFileContext() && !Outer->isRecord())
      continue;
    const NamedDecl *D = findIn(*Outer, Name, Wanted);
    if (!D)
      continue;
    SourceLocation First = D->getCanonicalDecl()->getLocation();
    if (Outer->isRecord() || First.isInvalid() || Location.isInvalid() ||
        SM.isBeforeInTranslationUnit(SM.getExpansionLoc(First), Location))
      return D;
    Later = Later ? Later : D;
  }
  for (const NamedDecl *Local : Locals)
    if (const auto *Using = dyn_cast<UsingDirectiveDecl>(Local))
      if (const auto *D = findIn(*Using->getNominatedNamespace(), Name, Wanted))
        return D;
  return Later;
}

const DeclContext *Scope::contextNamedBy(const NamedDecl &D) {
  if (const auto *Alias = dyn_cast<NamespaceAliasDecl>(&D))
    return Alias->getNamespace();
  if (const auto *Namespace = dyn_cast<NamespaceDecl>(&D))
    return Namespace;
  if (const auto *Type = dyn_cast<TypeDecl>(&D))
    return D.getASTContext().getTypeDeclType(Type)->getAsTagDecl();
  return nullptr;
}

bool Scope::namesType(const QualifiedName &Name) const {
  const DeclContext *Owner = nullptr;
  for (const NamePart &Part : Name) {
    if (Part.Text.empty()) {
      Owner = context().getTranslationUnitDecl();
      continue;
    }
    Space Wanted = &Part == &Name.back() ? Ordinary : Qualifiers;
    const NamedDecl *D =
        Owner ? findIn(*Owner, Part.Text, Wanted) : find(Part.Text, Wanted);
    if (Wanted == Ordinary)
      return isa_and_nonnull<TypeDecl, ClassTemplateDecl,
                             TypeAliasTemplateDecl>(D);
    Owner = D ? contextNamedBy(*D) : nullptr;
    if (!Owner)
      break;
  }
  return false;
}

const TemplateArgument *Scope::argumentFor(const NamedDecl &D) const {
  auto Position = depthAndIndex(D);
  if (!Position)
    return nullptr;
  SmallVector<const TemplateArgumentList *> Levels;
  for (const DeclContext *Outer = Function ? Function : Context; Outer;) {
    const auto *F = dyn_cast<FunctionDecl>(Outer);
    if (F && F->getTemplateSpecializationArgs() && F->isTemplateInstantiation())
      Levels.push_back(F->getTemplateSpecializationArgs());
    if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(Outer);
        Class && !Class->isExplicitSpecialization())
      Levels.push_back(&Class->getTemplateInstantiationArgs());
    Outer = F && F->getFriendObjectKind() ? Outer->getLexicalParent()
                                          : Outer->getParent();
  }
  auto [Depth, Index] = *Position;
  if (Depth >= Levels.size())
    return nullptr;
  const TemplateArgumentList &Level = *Levels[Levels.size() - 1 - Depth];
  return Index < Level.size() ? &Level[Index] : nullptr;
}

const LabelDecl *Scope::findLabel(StringRef Name) const {
  return Function ? labelIn(Function->getBody(), Name) : nullptr;
}

QualType Scope::thisType() const {
  if (!Function) {
    const auto *Class = dyn_cast<CXXRecordDecl>(Context);
    return Class ? context().getPointerType(typeDeclaredBy(*Class))
                 : QualType();
  }
  const auto *Method = dyn_cast<CXXMethodDecl>(Function);
  while (Method && Method->getParent()->isLambda())
    Method =
        dyn_cast_or_null<CXXMethodDecl>(Method->getParentFunctionOrMethod());
  return Method && Method->isImplicitObjectMemberFunction()
             ? Method->getThisType()
             : QualType();
}

} // namespace proviso::acsl
