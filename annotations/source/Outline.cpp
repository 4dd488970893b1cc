#include "annotations/source/Outline.h"

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclFriend.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/SetVector.h"

using namespace clang;

namespace proviso::acsl {
namespace {

/// What a friend or a template declares.
const Decl *declaredBy(const Decl *D) {
  if (const auto *Friend = dyn_cast<FriendDecl>(D);
      Friend && Friend->getFriendDecl())
    D = Friend->getFriendDecl();
  if (const auto *Template = dyn_cast<TemplateDecl>(D);
      Template && Template->getTemplatedDecl())
    D = Template->getTemplatedDecl();
  return D;
}

bool isScope(const Decl *D) {
  return isa<NamespaceDecl, LinkageSpecDecl, ExportDecl>(D);
}

/// The offsets of a declaration in its file.
struct Site {
  unsigned Begin, End;
  const Decl *D;
};

class DeclarationPlacer {
public:
  DeclarationPlacer(ASTContext &Context, ArrayRef<Comment> Comments)
      : Context(Context), SM(Context.getSourceManager()) {
    for (const Comment &C : Comments)
      Files[SM.getFileID(C.Begin)];
    collect(*Context.getTranslationUnitDecl());
    for (auto &[File, Sites] : Files)
      llvm::stable_sort(Sites, [](const Site &A, const Site &B) {
        return std::pair(A.Begin, B.End) < std::pair(B.Begin, A.End);
      });
  }

  Placement place(const Comment &C) const {
    auto [File, Offset] = SM.getDecomposedLoc(C.Begin);
    ArrayRef<Site> Sites = Files.find(File)->second;
    const Site *Next = llvm::partition_point(
        Sites, [At = Offset](const Site &S) { return S.Begin <= At; });
    Placement Result{Context.getTranslationUnitDecl()};
    for (const Site &Around : llvm::reverse(ArrayRef(Sites.begin(), Next))) {
      if (Around.End < Offset)
        continue;
      if (!isScope(Around.D) && !isa<RecordDecl>(Around.D))
        return within(*Around.D, C);
      Result.Context = cast<DeclContext>(Around.D);
      if (Next != Sites.end() && Next->Begin > Around.End)
        return Result;
      break;
    }
    if (Next != Sites.end() && adjoins(File, Offset, Next->Begin))
      Result.Subject = functionAt(ArrayRef(Next, Sites.end()));
    if (Result.Subject)
      Result.Context = Result.Subject->getLexicalDeclContext();
    return Result;
  }

private:
  void collect(const DeclContext &Parent) {
    for (const Decl *Outer : Parent.decls()) {
      const Decl *D = declaredBy(Outer);
      if (D->isImplicit() ||
          (Parent.isFunctionOrMethod() && !isa<CXXRecordDecl>(D)))
        continue;
      if (const auto *Class = dyn_cast<CXXRecordDecl>(D);
          Class &&
          isTemplateInstantiation(Class->getTemplateSpecializationKind()))
        continue;
      auto [File, Begin] = SM.getDecomposedExpansionLoc(Outer->getBeginLoc());
      auto Found = Files.find(File);
      if (Found != Files.end()) {
        auto [EndFile, End] = SM.getDecomposedLoc(
            SM.getExpansionRange(Outer->getEndLoc()).getEnd());
        Found->second.push_back({Begin, EndFile == File ? End : Begin, D});
      }
      if (isScope(D) ||
          (Found != Files.end() && isa<RecordDecl, FunctionDecl>(D)))
        collect(*cast<DeclContext>(D));
    }
  }

  Placement within(const Decl &D, const Comment &C) const {
    const auto *F = dyn_cast<FunctionDecl>(&D);
    if (F && F->doesThisDeclarationHaveABody() && F->getBody() &&
        encloses(SM, F->getBody()->getSourceRange(), C.Begin))
      return {.Context = F, .Inside = F};
    return {
        .Context = D.getLexicalDeclContext(), .Subject = F, .Interrupts = true};
  }

  /// The function that the first of \p Sites declares: `extern "C"` or a
  /// `struct` in the result type may come first.
  static const FunctionDecl *functionAt(ArrayRef<Site> Sites) {
    const Site &First = Sites.front();
    if (const auto *Linkage = dyn_cast<LinkageSpecDecl>(First.D);
        Linkage && !Linkage->hasBraces() && Sites.size() > 1)
      return functionAt(Sites.drop_front());
    const FunctionDecl *Result = nullptr;
    for (const Site &S : Sites) {
      if (S.Begin != First.Begin)
        break;
      if (const auto *F = dyn_cast<FunctionDecl>(S.D))
        Result = F;
    }
    return Result;
  }

  /// Whether nothing that the AST omits, such as an explicit instantiation or
  /// an `#include`, lies between two offsets.
  bool adjoins(FileID File, unsigned From, unsigned To) const {
    StringRef Text = SM.getBufferData(File);
    Lexer Raw(SM.getLocForStartOfFile(File), Context.getLangOpts(),
              Text.begin(), Text.begin() + From, Text.end());
    bool AfterDirective = false, AfterHash = false;
    for (clang::Token T;;) {
      Raw.LexFromRawLexer(T);
      if (T.is(tok::eof) || SM.getFileOffset(T.getLocation()) >= To)
        return true;
      if ((T.is(tok::semi) && !AfterDirective) ||
          (AfterHash && T.is(tok::raw_identifier) &&
           T.getRawIdentifier() == "include"))
        return false;
      AfterHash = T.is(tok::hash);
      AfterDirective |= AfterHash;
    }
  }

  ASTContext &Context;
  const SourceManager &SM;
  std::map<FileID, std::vector<Site>> Files;
};

class BodyPlacer {
public:
  BodyPlacer(const SourceManager &SM, SourceLocation Location)
      : SM(SM), Location(Location) {}

  BodyPlace placeIn(const Stmt *Body) {
    for (const Stmt *S = Body; S;)
      S = step(*S);
    return std::move(Place);
  }

private:
  bool precedes(SourceLocation L) const {
    return L.isValid() &&
           SM.isBeforeInTranslationUnit(Location, SM.getExpansionLoc(L));
  }
  bool isIn(const Stmt *S) const {
    return S && encloses(SM, S->getSourceRange(), Location);
  }

  /// Whether the place is in \p Child, or between \p After and it. Then Next is
  /// where to go on.
  bool slot(SourceLocation After, const Stmt *Child, bool IsBody = true) {
    if (!Child || precedes(After))
      return false;
    if (precedes(Child->getBeginLoc()))
      Place.Before = Child;
    else if (isIn(Child))
      Next = Child;
    else
      return false;
    if (IsBody)
      Place.Braceless = Child;
    return true;
  }

  void declare(std::initializer_list<const Stmt *> Header) {
    for (const Stmt *S : Header)
      appendDeclared(S, Place.Locals);
  }

  bool loopBody(SourceLocation After, const Stmt *Body) {
    bool Found = slot(After, Body);
    Place.InLoop |= Found;
    return Found;
  }

  bool branches(const IfStmt &If) {
    declare({If.getInit(), If.getConditionVariableDeclStmt()});
    // An instantiation keeps an empty block, or nothing, for a dropped branch.
    if (If.isConstexpr() && !precedes(If.getRParenLoc()) &&
        !If.getCond()->isValueDependent()) {
      bool InElse = If.getElseLoc().isValid() && !precedes(If.getElseLoc());
      const auto *Known = dyn_cast<ConstantExpr>(If.getCond());
      if (Known && Known->hasAPValueResult() &&
          Known->getResultAsAPSInt().getBoolValue() == InElse)
        return Place.Elsewhere = true;
    }
    return slot(If.getRParenLoc(), If.getThen()) ||
           slot(If.getElseLoc(), If.getElse());
  }

  bool substatement(const Stmt &S) {
    if (const auto *If = dyn_cast<IfStmt>(&S))
      return branches(*If);
    if (const auto *For = dyn_cast<ForStmt>(&S)) {
      declare({For->getInit(), For->getConditionVariableDeclStmt()});
      return loopBody(For->getRParenLoc(), For->getBody());
    }
    if (const auto *For = dyn_cast<CXXForRangeStmt>(&S)) {
      declare({For->getInit(), For->getLoopVarStmt()});
      Place.InRangeFor = true;
      return loopBody(For->getRParenLoc(), For->getBody());
    }
    if (const auto *While = dyn_cast<WhileStmt>(&S)) {
      declare({While->getConditionVariableDeclStmt()});
      return loopBody(While->getRParenLoc(), While->getBody());
    }
    if (const auto *Do = dyn_cast<DoStmt>(&S))
      return loopBody(Do->getDoLoc(), Do->getBody());
    if (const auto *Switch = dyn_cast<SwitchStmt>(&S)) {
      declare({Switch->getInit(), Switch->getConditionVariableDeclStmt()});
      return isIn(Switch->getBody()) &&
             slot(Switch->getRParenLoc(), Switch->getBody());
    }
    if (const auto *Case = dyn_cast<SwitchCase>(&S))
      return slot(Case->getColonLoc(), Case->getSubStmt(), false);
    if (const auto *Label = dyn_cast<LabelStmt>(&S))
      return slot(Label->getIdentLoc(), Label->getSubStmt(), false);
    if (const auto *Attributed = dyn_cast<AttributedStmt>(&S))
      return slot(Attributed->getAttrLoc(), Attributed->getSubStmt(), false);
    return false;
  }

  const Stmt *stepIntoBlock(const CompoundStmt &Block) {
    Place.Block = &Block;
    Place.Braceless = nullptr;
    for (const Stmt *Child : Block.body()) {
      if (slot(Block.getLBracLoc(), Child, false))
        return Next;
      declare({Child});
    }
    Place.AtEndOf = &Block;
    return nullptr;
  }

  const Stmt *step(const Stmt &S) {
    Next = nullptr;
    if (const auto *Block = dyn_cast<CompoundStmt>(&S))
      return stepIntoBlock(*Block);
    if (substatement(S))
      return Next;
    if (const auto *Catch = dyn_cast<CXXCatchStmt>(&S);
        Catch && Catch->getExceptionDecl())
      Place.Locals.push_back(Catch->getExceptionDecl());
    Place.InStatementExpression |= isa<StmtExpr>(S);
    if (const auto *Lambda = dyn_cast<LambdaExpr>(&S);
        Lambda && isIn(Lambda->getBody())) {
      Place.Elsewhere = true;
      Place.Lambda = Lambda->getCallOperator();
    }
    if (const auto *Declaration = dyn_cast<DeclStmt>(&S))
      for (const Decl *D : Declaration->decls())
        Place.Elsewhere |= isa<CXXRecordDecl>(D) &&
                           encloses(SM, D->getSourceRange(), Location);
    if (!Place.Elsewhere)
      for (const Stmt *Child : S.children())
        if (isIn(Child))
          return Child;
    return nullptr;
  }

  const SourceManager &SM;
  SourceLocation Location;
  BodyPlace Place;
  const Stmt *Next = nullptr;
};

void appendNames(const Decl &D, std::vector<const NamedDecl *> &Names) {
  if (const auto *Named = dyn_cast<NamedDecl>(&D))
    Names.push_back(Named);
  if (const auto *Enum = dyn_cast<EnumDecl>(&D); Enum && !Enum->isScoped())
    llvm::append_range(Names, Enum->enumerators());
  if (const auto *Whole = dyn_cast<DecompositionDecl>(&D))
    llvm::append_range(Names, Whole->bindings());
  if (const auto *Using = dyn_cast<BaseUsingDecl>(&D))
    llvm::append_range(Names, Using->shadows());
}

class DefinitionFinder {
public:
  explicit DefinitionFinder(const SourceManager &SM) : SM(SM) {}

  void visitMembers(const DeclContext &Parent) {
    for (const Decl *D : Parent.decls())
      visit(D);
  }

  llvm::SetVector<const FunctionDecl *> Found;

private:
  void visit(const Decl *D) {
    if (isScope(D))
      return visitMembers(*cast<DeclContext>(D));
    if (const auto *Friend = dyn_cast<FriendDecl>(D)) {
      if (isa_and_nonnull<FunctionDecl, FunctionTemplateDecl>(
              Friend->getFriendDecl()))
        visit(Friend->getFriendDecl());
      return;
    }
    if (!isa<FunctionDecl, CXXRecordDecl, TemplateDecl>(D) || D->isImplicit() ||
        D->isInvalidDecl() || SM.isInSystemHeader(D->getLocation()) ||
        !Seen.insert(D).second)
      return;
    if (const auto *Template = dyn_cast<FunctionTemplateDecl>(D)) {
      for (const FunctionDecl *Instance : Template->specializations())
        if (const FunctionDecl *Definition = Instance->getDefinition())
          visit(Definition);
    } else if (const auto *Template = dyn_cast<ClassTemplateDecl>(D)) {
      for (const CXXRecordDecl *Instance : Template->specializations())
        visit(Instance);
    } else if (const auto *Class = dyn_cast<CXXRecordDecl>(D)) {
      if (const auto *Partial =
              dyn_cast<ClassTemplatePartialSpecializationDecl>(D))
        for (const auto *Instance :
             Partial->getSpecializedTemplate()->specializations())
          visit(Instance);
      else if (!Class->isLambda() && !Class->isDependentContext())
        visitMembers(*Class);
    } else if (const auto *F = dyn_cast<FunctionDecl>(D)) {
      if (F->doesThisDeclarationHaveABody() && !F->isDependentContext()) {
        Found.insert(F);
        visitMembers(*F);
      }
    }
  }

  const SourceManager &SM;
  llvm::DenseSet<const Decl *> Seen;
};

} // namespace

std::vector<Placement> placeAmongDeclarations(ASTContext &Context,
                                              ArrayRef<Comment> Comments) {
  std::vector<Placement> Result;
  if (Comments.empty())
    return Result;
  DeclarationPlacer Placer(Context, Comments);
  for (const Comment &C : Comments)
    Result.push_back(Placer.place(C));
  return Result;
}

BodyPlace placeInBody(const FunctionDecl &F, SourceLocation Location) {
  return BodyPlacer(F.getASTContext().getSourceManager(), Location)
      .placeIn(F.getBody());
}

bool encloses(const SourceManager &SM, SourceRange Range,
              SourceLocation Location) {
  return Range.isValid() &&
         SM.isPointWithin(Location, SM.getExpansionLoc(Range.getBegin()),
                          SM.getExpansionRange(Range.getEnd()).getEnd());
}

const Stmt *withoutLabels(const Stmt *S) {
  return S ? S->stripLabelLikeStatements() : nullptr;
}

void appendDeclared(const Stmt *S, std::vector<const NamedDecl *> &Names) {
  if (const auto *Declaration = dyn_cast_or_null<DeclStmt>(withoutLabels(S)))
    for (const Decl *D : Declaration->decls())
      appendNames(*D, Names);
}

std::vector<const FunctionDecl *> findDefinitions(ASTContext &Context) {
  const SourceManager &SM = Context.getSourceManager();
  DefinitionFinder Finder(SM);
  Finder.visitMembers(*Context.getTranslationUnitDecl());
  std::vector<const FunctionDecl *> Result(Finder.Found.begin(),
                                           Finder.Found.end());
  llvm::stable_sort(Result, [&](const FunctionDecl *A, const FunctionDecl *B) {
    return SM.isBeforeInTranslationUnit(SM.getExpansionLoc(A->getLocation()),
                                        SM.getExpansionLoc(B->getLocation()));
  });
  return Result;
}

} // namespace proviso::acsl
