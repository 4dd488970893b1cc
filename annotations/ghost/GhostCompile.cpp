#include "annotations/ghost/GhostCompile.h"

#include "annotations/ghost/Shadowing.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/Version.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Parse/ParseAST.h"

using namespace clang;

namespace proviso::acsl {
namespace {

/// Leaving out faulty ghost code can break what used it; then we try again.
constexpr unsigned MaxRounds = 6;

class ErrorCollector : public DiagnosticConsumer {
public:
  void HandleDiagnostic(DiagnosticsEngine::Level Level,
                        const Diagnostic &Info) override {
    if (Level < DiagnosticsEngine::Error)
      return;
    SmallString<128> Message("in ghost code: ");
    Info.FormatDiagnostic(Message);
    Errors.push_back({Info.getLocation(), {}, Message.str().str()});
  }

  std::vector<Defect> Errors;
};

std::shared_ptr<CompilerInvocation> quietInvocation(CompilerInstance &User) {
  auto Invocation = std::make_shared<CompilerInvocation>(User.getInvocation());
  Invocation->getDependencyOutputOpts() = {};
  Invocation->getPreprocessorOpts().RetainRemappedFileBuffers = true;
  Invocation->getFrontendOpts().DisableFree = false;
  DiagnosticOptions &Reporting = Invocation->getDiagnosticOpts();
  Reporting.VerifyDiagnostics = false;
  Reporting.DiagnosticLogFile.clear();
  Reporting.DiagnosticSerializationFile.clear();
  Reporting.IgnoreWarnings = true;
  Reporting.ErrorLimit = 0;
  return Invocation;
}

/// One private compile. No FrontendAction runs it, so no plugin joins in.
class Round {
public:
  Round(CompilerInstance &User, MutableArrayRef<Ghost> Ghosts)
      : Ghosts(Ghosts), Text(User.getSourceManager(), Ghosts),
#if CLANG_VERSION_MAJOR < 21
        Compiler(User.getPCHContainerOperations()) {
    Compiler.setInvocation(quietInvocation(User));
    Compiler.createDiagnostics(&Collector, /*ShouldOwnClient=*/false);
    Compiler.setFileManager(&User.getFileManager());
    Compiler.createSourceManager(Compiler.getFileManager());
#else
        Compiler(quietInvocation(User), User.getPCHContainerOperations()) {
    Compiler.setVirtualFileSystem(User.getVirtualFileSystemPtr());
    Compiler.createDiagnostics(&Collector, /*ShouldOwnClient=*/false);
    Compiler.setFileManager(&User.getFileManager());
    Compiler.createSourceManager();
#endif
    Compiler.createTarget();
    Compiler.createPreprocessor(TU_Complete);
    Text.installIn(Compiler.getSourceManager());
    Comments = &Recorder::attachTo(Compiler.getPreprocessor());
  }

  /// Whether all went well. If not, some more ghosts have a fault.
  bool run() {
    watchRealNames();
    parse();
    std::vector<Defect> Errors = std::move(Collector.Errors);
    if (Errors.empty())
      Errors = findShadowing(Compiler.getASTContext(), Text, Uses);
    bool Located = false;
    for (const Defect &Error : Errors) {
      if (const Ghost *Culprit = Text.ghostAt(Error.Location)) {
        blame(Ghosts[Culprit - Ghosts.begin()], Error);
        Located = true;
      }
    }
    if (!Errors.empty() && !Located)
      blameForRealCode(Errors.front());
    return Errors.empty();
  }

  void handTo(GhostUser Use) {
    Use(Compiler.getASTContext(), *Comments, &Text);
  }

private:
  void watchRealNames() {
    Preprocessor &PP = Compiler.getPreprocessor();
    for (const Ghost &G : Ghosts)
      for (const Ghost::Edit &Change : G.Edits)
        for (const Token &T : Change.Code)
          if (T.K == Token::Word)
            Uses[PP.getIdentifierInfo(T.Text)];
    PP.setTokenWatcher([this, IsMember = false](const clang::Token &T) mutable {
      if (T.is(tok::identifier) && !IsMember)
        if (auto Found = Uses.find(T.getIdentifierInfo());
            Found != Uses.end() && !Text.ghostAt(T.getLocation()))
          Found->second.push_back(
              Compiler.getSourceManager().getExpansionLoc(T.getLocation()));
      IsMember = T.isOneOf(tok::period, tok::arrow);
    });
  }

  void parse() {
    Preprocessor &PP = Compiler.getPreprocessor();
    Compiler.createASTContext();
    Compiler.setASTConsumer(std::make_unique<ASTConsumer>());
    const PreprocessorOptions &Options = Compiler.getPreprocessorOpts();
    if (Options.ImplicitPCHInclude.empty())
      PP.getBuiltinInfo().initializeBuiltins(PP.getIdentifierTable(),
                                             PP.getLangOpts());
    else
      Compiler.createPCHExternalASTSource(
          Options.ImplicitPCHInclude, Options.DisablePCHOrModuleValidation,
          Options.AllowPCHWithCompilerErrors, nullptr, false);
    Compiler.createSema(TU_Complete, nullptr);
    ParseAST(Compiler.getSema());
  }

  void blame(Ghost &Culprit, const Defect &Error) {
    if (!Culprit.Fault)
      Culprit.Fault = {Text.userLocation(Error.Location), {}, Error.Message};
  }

  /// The ghost code broke real code: most likely a call lacks its ghost
  /// arguments, or else the last ghost before it declares a name again.
  void blameForRealCode(const Defect &Error) {
    SourceLocation Place = Text.userLocation(Error.Location);
    bool AboutCall = StringRef(Error.Message).contains("argument");
    Ghost *Nearest = nullptr;
    for (Ghost &G : Ghosts) {
      if (G.Fault)
        continue;
      if (!Nearest ||
          (Place.isValid() && G.IsList == AboutCall && G.Source->Begin < Place))
        Nearest = &G;
    }
    if (Nearest)
      blame(*Nearest, Error);
  }

  MutableArrayRef<Ghost> Ghosts;
  GhostText Text;
  ErrorCollector Collector;
  RealUses Uses;
  CompilerInstance Compiler;
  Recorder *Comments;
};

} // namespace

void compileWithGhosts(CompilerInstance &User, Recorder &Comments,
                       GhostUser Use) {
  std::vector<Ghost> Ghosts = findGhosts(User.getASTContext(), Comments);
  for (unsigned Number = 1; Number <= MaxRounds; ++Number) {
    if (Number == MaxRounds)
      for (Ghost &G : Ghosts)
        if (!G.Fault)
          G.Fault = {{}, {}, "other ghost code in this file has errors"};
    Round Attempt(User, Ghosts);
    if (Attempt.run())
      return Attempt.handTo(Use);
  }
  Use(User.getASTContext(), Comments, nullptr);
}

} // namespace proviso::acsl
