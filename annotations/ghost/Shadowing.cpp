// The real code compiles without the ghost code. So it can bind to a ghost name
// only where that name hides or redeclares a real one.

#include "annotations/ghost/Shadowing.h"

#include "annotations/source/Scope.h"

#include "clang/AST/ASTContext.h"

using namespace clang;

namespace proviso::acsl {
namespace {

class ShadowFinder {
public:
  ShadowFinder(ASTContext &Context, const GhostText &Text, const RealUses &Uses)
      : SM(Context.getSourceManager()), Text(Text), Uses(Uses) {}

  void checkGlobals(const DeclContext &Parent) {
    for (const Decl *D : Parent.decls()) {
      const auto *Named = dyn_cast<NamedDecl>(D);
      if (Named && isGhost(*D))
        checkGlobal(*Named);
      if (isa<NamespaceDecl, LinkageSpecDecl>(D) ||
          (isa<TagDecl>(D) && isGhost(*D)))
        checkGlobals(*cast<DeclContext>(D));
    }
  }

  void checkParameters(const FunctionDecl &F) {
    if (!F.doesThisDeclarationHaveABody())
      return;
    Scope Outside(*F.getDeclContext(), SM.getExpansionLoc(F.getLocation()));
    for (const ParmVarDecl *Parameter : F.parameters())
      if (isGhost(*Parameter))
        checkHiding(*Parameter, Outside, F.getEndLoc());
  }

  void checkStatements(const FunctionDecl &Outer, SourceLocation Begin) {
    const FunctionDecl *F = &Outer;
    SourceLocation Gap = Begin.getLocWithOffset(-1);
    BodyPlace Place = placeInBody(*F, Gap);
    for (; Place.Lambda; Place = placeInBody(*F, Gap))
      F = Place.Lambda;
    if (!Place.Block)
      return;
    const Ghost *Owner = Text.ghostAt(Begin);
    Scope Outside = Scope::inBody(*F, Begin, Place);
    for (const Stmt *S : Place.Block->body()) {
      if (Text.ghostAt(S->getEndLoc()) != Owner)
        continue;
      checkCases(S);
      std::vector<const NamedDecl *> Declared;
      appendDeclared(S, Declared);
      for (const NamedDecl *D : Declared)
        checkHiding(*D, Outside, Place.Block->getEndLoc());
    }
  }

  std::vector<Defect> Found;

private:
  bool isGhost(const Decl &D) const { return Text.ghostAt(D.getLocation()); }

  void report(SourceLocation Location, const Twine &Message) {
    Found.push_back({Location, Location, Message.str()});
  }

  bool isSpelledAfter(const NamedDecl &D, SourceLocation End) const {
    auto Entry = Uses.find(D.getIdentifier());
    return Entry != Uses.end() &&
           llvm::any_of(Entry->second, [&](SourceLocation Use) {
             return End.isValid()
                        ? encloses(SM, {D.getLocation(), End}, Use)
                        : SM.isBeforeInTranslationUnit(D.getLocation(), Use);
           });
  }

  void reportUse(const NamedDecl &D) {
    report(D.getLocation(), "the real code after it would see the ghost '" +
                                D.getName() + "'; give it another name");
  }

  void checkHiding(const NamedDecl &D, const Scope &Outside,
                   SourceLocation End) {
    if (!D.getIdentifier())
      return;
    const NamedDecl *Hidden = Outside.find(
        D.getName(), isa<TagDecl>(D) ? Scope::Tags : Scope::Ordinary);
    if (!Hidden)
      Hidden = Outside.find(D.getName(), Scope::Ordinary);
    if (Hidden && !isGhost(*Hidden) && isSpelledAfter(D, End))
      reportUse(D);
  }

  void checkGlobal(const NamedDecl &D) {
    if (!D.getIdentifier() || isa<FieldDecl, CXXMethodDecl>(D) ||
        D.isImplicit())
      return;
    for (const Decl *Other : D.redecls())
      if (!isGhost(*Other) && !Other->isImplicit())
        return report(D.getLocation(),
                      "the real code declares '" + D.getName() + "' too");
    // It might be a better overload, or what C took for an implicit one.
    if (isa<FunctionDecl>(D) &&
        (D.getLangOpts().CPlusPlus || !D.getLangOpts().C99) &&
        isSpelledAfter(D, {}))
      return reportUse(D);
    if (const DeclContext *Outer =
            D.getDeclContext()->getRedeclContext()->getParent())
      checkHiding(D, Scope(*Outer, D.getLocation()), {});
  }

  /// A ghost `case` in a real `switch` would send the real code elsewhere.
  void checkCases(const Stmt *S) {
    if (!S || isa<SwitchStmt, clang::Expr>(S))
      return;
    if (isa<SwitchCase>(S) && Text.ghostAt(S->getBeginLoc()))
      report(S->getBeginLoc(),
             "ghost code cannot add a case to a real 'switch'");
    for (const Stmt *Child : S->children())
      checkCases(Child);
  }

  const SourceManager &SM;
  const GhostText &Text;
  const RealUses &Uses;
};

} // namespace

std::vector<Defect> findShadowing(ASTContext &Context, const GhostText &Text,
                                  const RealUses &Uses) {
  ShadowFinder Finder(Context, Text, Uses);
  Finder.checkGlobals(*Context.getTranslationUnitDecl());
  std::vector<Comment> Starts;
  for (SourceLocation Begin : Text.beginnings())
    Starts.push_back({Begin});
  std::vector<Placement> Places = placeAmongDeclarations(Context, Starts);
  for (auto [Start, Where] : llvm::zip(Starts, Places)) {
    if (Where.Inside)
      Finder.checkStatements(*Where.Inside, Start.Begin);
    else if (Where.Subject && Text.ghostAt(Start.Begin)->IsList)
      Finder.checkParameters(*Where.Subject);
  }
  return std::move(Finder.Found);
}

} // namespace proviso::acsl
