#include "annotations/FileSpecifications.h"

#include "annotations/typing/Bodies.h"

#include "clang/AST/DeclTemplate.h"

using namespace llvm;
using clang::CXXRecordDecl;
using clang::FunctionDecl;
using clang::SourceLocation;

namespace proviso::acsl {
namespace {

/// Some of the items of one annotation.
struct Excerpt {
  const Annotation *From;
  std::vector<const Item *> Items;
};

class FileSpecifications final : public Specifications {
public:
  FileSpecifications(clang::ASTContext &Context, Recorder &Comments,
                     const GhostText *Ghosts)
      : Context(Context), Comments(Comments), Ghosts(Ghosts),
        Embedded(Context.getLangOpts().CPlusPlus), B(Context),
        Logic(B, Embedded, Comments),
        Annotations(
            parseAnnotations(Context, Comments, Ghosts, Arena, Embedded)),
        Code(Logic, Annotations) {
    for (const Annotation &A : Annotations)
      if (!A.Where.Inside)
        sort(A);
    Logic.add(Declarations);
    for (const Declaration &D : OfData) {
      bool IsGlobal = D.Syntax->K == Item::GlobalInvariant;
      (IsGlobal ? GlobalInvariants : TypeInvariants)
          .push_back(invariant(*D.Syntax, D.Names, D.Rules.Order));
    }
    if (Ghosts)
      GhostBeginnings = Ghosts->beginnings();
  }

  clang::ASTContext &context() override { return Context; }
  SourceLocation userLocation(SourceLocation L) override {
    return Ghosts ? Ghosts->userLocation(L) : L;
  }

  ArrayRef<const FunctionDecl *> definitions() override {
    if (!Definitions)
      Definitions = findDefinitions(Context);
    return *Definitions;
  }
  ArrayRef<const Proposition *> propositions() override {
    if (!Propositions)
      Propositions = Logic.propositions();
    return *Propositions;
  }
  ArrayRef<const DataInvariant *> globalInvariants() override {
    return GlobalInvariants;
  }
  ArrayRef<const DataInvariant *> typeInvariants() override {
    return TypeInvariants;
  }

  ArrayRef<const DataInvariant *>
  invariantsOf(const CXXRecordDecl &Named) override {
    const CXXRecordDecl *Class = Named.getDefinition();
    if (!Class || OfClasses.empty())
      return {};
    auto [Entry, IsNew] = ClassInvariants.try_emplace(Class);
    const CXXRecordDecl *Pattern = Class->getTemplateInstantiationPattern();
    const CXXRecordDecl *Written = Pattern ? Pattern : Class;
    if (IsNew)
      for (const Excerpt &E : OfClasses.lookup(Written))
        Entry->second.push_back(
            invariant(*E.Items[0], Scope(*Class, E.From->Location, Written),
                      E.From->Order));
    return Entry->second;
  }

  const Contract *contractOf(const FunctionDecl &F) override {
    auto [Entry, IsNew] = Contracts.try_emplace(F.getCanonicalDecl());
    if (IsNew) {
      const FunctionDecl *Definition = F.getDefinition();
      const FunctionDecl &Subject =
          Definition ? *Definition : *F.getMostRecentDecl();
      Entry->second = usersContract(Subject);
      const auto *Method = dyn_cast<clang::CXXMethodDecl>(&F);
      if (!Entry->second)
        Entry->second = Logic.models().contractFor(
            Subject, Method ? Method->getParent() : nullptr);
    }
    return Entry->second ? &*Entry->second : nullptr;
  }

  const ClassModel *modelOf(const clang::RecordDecl &Class) override {
    return Logic.models().of(&Class);
  }

  const Contract *contractIn(const CXXRecordDecl &Class,
                             const FunctionDecl &Member) override {
    auto [Entry, IsNew] = OfMembers.try_emplace({&Class, &Member});
    if (IsNew)
      Entry->second = Logic.models().contractFor(Member, &Class);
    return Entry->second ? &*Entry->second : nullptr;
  }

  bool hasAnnotatedBody(const FunctionDecl &F) override {
    return !Code.annotationsIn(F).empty() ||
           (F.hasBody() &&
            (isGhost(F) || any_of(GhostBeginnings, [&](SourceLocation Begin) {
               return encloses(Context.getSourceManager(),
                               F.getBody()->getSourceRange(), Begin);
             })));
  }
  const Defect *bindBody(const FunctionDecl &F) override {
    const FunctionDecl *Definition = F.getDefinition();
    if (!Definition || Code.annotationsIn(*Definition).empty())
      return nullptr;
    return Code.bind(*Definition, contractOf(F));
  }
  ArrayRef<CodeAnnotation> before(const clang::Stmt &S) override {
    return Code.before(S);
  }
  ArrayRef<CodeAnnotation> atEndOf(const clang::CompoundStmt &Block) override {
    return Code.atEndOf(Block);
  }
  const LoopAnnotation *loopAnnotation(const clang::Stmt &Loop) override {
    return Code.ofLoop(Loop);
  }

  bool isGhost(const clang::Decl &D) override {
    return Ghosts && Ghosts->ghostAt(D.getBeginLoc());
  }
  bool isGhost(const clang::Stmt &S) override {
    return Ghosts && Ghosts->ghostAt(S.getBeginLoc());
  }

  std::vector<const Defect *> defects() override {
    typeTheRest();
    std::vector<const Defect *> Result = B.defects();
    stable_sort(Result, [&](const Defect *X, const Defect *Y) {
      if (X->Location.isInvalid() || Y->Location.isInvalid())
        return X->Location.isValid() > Y->Location.isValid();
      return Context.getSourceManager().isBeforeInTranslationUnit(X->Location,
                                                                  Y->Location);
    });
    return Result;
  }
  std::vector<Defect> nearMisses() override { return Comments.nearMisses(); }

private:
  void complain(const Item &I, const Twine &Message) {
    const Span &Where = I.Keyword.Where;
    B.record(
        {I.Fault.value_or(Defect{Where.Caret, Where.Range, Message.str()})});
  }

  /// Files each item of an annotation that stands outside any body.
  void sort(const Annotation &A) {
    bool Declares =
        any_of(A.Items, [](const Item &I) { return I.isDeclaration(); });
    Excerpt Clauses{&A};
    for (const Item &I : A.Items) {
      if (I.isDeclaration())
        sortDeclaration(A, I);
      else if (A.Where.Subject && !(Declares && I.K == Item::Unknown))
        Clauses.Items.push_back(&I);
      else if (I.isContractClause())
        complain(I, "no function follows this contract");
      else
        complain(I, "this annotation belongs in the body of a function");
      // One complaint is enough for a whole stray contract.
      if (!A.Where.Subject && !Declares)
        break;
    }
    if (!Clauses.Items.empty())
      OfFunctions[A.Where.Subject->getCanonicalDecl()].push_back(Clauses);
  }

  void sortDeclaration(const Annotation &A, const Item &I) {
    const auto *Class = dyn_cast<CXXRecordDecl>(A.Where.Context);
    if (I.K == Item::ClassInvariant && Class)
      return OfClasses[Class].push_back({&A, {&I}});
    if (I.K == Item::ClassInvariant)
      return complain(I, "a class invariant belongs inside its class");
    if (A.Where.Context->isDependentContext())
      return complain(I, "logic declarations in a template are not supported");
    bool IsData = I.K == Item::GlobalInvariant || I.K == Item::TypeInvariant;
    (IsData ? OfData : Declarations)
        .push_back(
            {&I, Scope(*A.Where.Context, A.Location), {.Order = A.Order}});
  }

  const DataInvariant *invariant(const Item &I, const Scope &Names,
                                 unsigned Order) {
    return &Invariants.emplace_back(
        ClauseChecker(Logic, Names, {.Order = Order}).dataInvariant(I));
  }

  std::optional<Contract> usersContract(const FunctionDecl &F) {
    auto Found = OfFunctions.find(F.getCanonicalDecl());
    if (Found == OfFunctions.end())
      if (const FunctionDecl *Pattern =
              F.getTemplateInstantiationPattern(false))
        Found = OfFunctions.find(Pattern->getCanonicalDecl());
    if (Found == OfFunctions.end())
      return std::nullopt;
    Contract Whole;
    for (const Excerpt &E : Found->second) {
      Scope Names =
          Scope::ofContract(F, *E.From->Where.Subject, E.From->Location);
      ClauseChecker(Logic, Names,
                    {.K = Setting::FunctionContract, .Order = E.From->Order})
          .addToContract(Whole, E.Items);
    }
    return Whole;
  }

  /// A template that is never instantiated is only parsed.
  void typeTheRest() {
    for (const Annotation &A : Annotations) {
      const FunctionDecl *Subject = A.Where.Subject;
      if (Subject && !Subject->isDependentContext())
        contractOf(*Subject);
      if (const auto *Class = dyn_cast<CXXRecordDecl>(A.Where.Context);
          Class && !Class->isDependentContext())
        (void)invariantsOf(*Class);
      const clang::DeclContext *Owner = Subject ? Subject : A.Where.Context;
      if (Owner->isDependentContext())
        for (const Item &I : A.Items)
          if (I.Fault)
            B.record({*I.Fault});
    }
    for (const FunctionDecl *F : definitions()) {
      if (F->isTemplateInstantiation())
        contractOf(*F);
      bindBody(*F);
    }
  }

  clang::ASTContext &Context;
  Recorder &Comments;
  const GhostText *Ghosts;
  std::vector<SourceLocation> GhostBeginnings;
  SyntaxArena Arena;
  Library Embedded;
  Builder B;
  Theory Logic;
  std::vector<Annotation> Annotations;
  Bodies Code;

  std::vector<Declaration> Declarations, OfData;
  DenseMap<const FunctionDecl *, std::vector<Excerpt>> OfFunctions;
  DenseMap<const CXXRecordDecl *, std::vector<Excerpt>> OfClasses;

  std::optional<std::vector<const FunctionDecl *>> Definitions;
  std::optional<std::vector<const Proposition *>> Propositions;
  std::deque<DataInvariant> Invariants;
  std::vector<const DataInvariant *> GlobalInvariants, TypeInvariants;
  std::map<const CXXRecordDecl *, std::vector<const DataInvariant *>>
      ClassInvariants;
  std::map<const FunctionDecl *, std::optional<Contract>> Contracts;
  std::map<std::pair<const CXXRecordDecl *, const FunctionDecl *>,
           std::optional<Contract>>
      OfMembers;
};

} // namespace

std::unique_ptr<Specifications> specificationsOf(clang::ASTContext &Context,
                                                 Recorder &Comments,
                                                 const GhostText *Ghosts) {
  return std::make_unique<FileSpecifications>(Context, Comments, Ghosts);
}

} // namespace proviso::acsl
