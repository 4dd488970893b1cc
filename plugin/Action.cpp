// The plugin's entry: reads the options, and verifies each translation unit
// before Clang generates its code.

#include "annotations/Specifications.h"
#include "plugin/Artifacts.h"
#include "plugin/BatchQueue.h"
#include "plugin/Diagnostics.h"
#include "plugin/HiddenAnnotations.h"
#include "plugin/Reporting.h"
#include "plugin/support/Files.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"

using namespace clang;

namespace proviso::plugin {
namespace {

class Verifier : public ASTConsumer {
public:
  Verifier(CompilerInstance &Compiler, Settings Chosen)
      : Compiler(Compiler), Chosen(std::move(Chosen)), Annotations(Compiler) {}

  void HandleTranslationUnit(ASTContext &) override {
    // The AST of a program that does not compile means nothing.
    DiagnosticsEngine &Engine = Compiler.getDiagnostics();
    if (Engine.hasUncompilableErrorOccurred() || Engine.hasFatalErrorOccurred())
      return;

    Findings Found = verify();
    for (vcgen::Message &Hidden : findHiddenAnnotations(Compiler))
      Found.Defects.push_back(std::move(Hidden));
    if (llvm::Error Problem = writeArtifacts(Found, Chosen, Compiler))
      Found.Mistakes.push_back(toString(std::move(Problem)));
    if (llvm::Error Problem = writeReport(Found))
      Found.Mistakes.push_back(toString(std::move(Problem)));
    diagnose(Found, Chosen, Engine);
  }

private:
  Findings verify() {
    Findings Found;
    if (!Annotations.sawAnnotations() && !Chosen.All &&
        Chosen.Functions.empty())
      return Found;
    bool StrictAliasing = !Compiler.getCodeGenOpts().RelaxedAliasing;
    runOnDeepStack([&] {
      Annotations.read([&](acsl::Specifications &Specs) {
        Found = verifyUnits(Specs, Chosen, StrictAliasing);
      });
    });
    return Found;
  }

  llvm::Error writeReport(const Findings &Found) {
    if (Chosen.ReportFile.empty())
      return llvm::Error::success();
    report::Report R = reportOf(Found, Compiler.getSourceManager());
    return writeOutput(Chosen.ReportFile, [&](raw_ostream &Out) {
      report::writeJson(Out, R.Errors, [&](report::UnitVisitor Visit) {
        llvm::for_each(R.Units, Visit);
      });
    });
  }

  CompilerInstance &Compiler;
  Settings Chosen;
  acsl::Reader Annotations;
};

class VerifyAction : public PluginASTAction {
public:
  ActionType getActionType() override { return AddBeforeMainAction; }

  /// Returning false would turn the plugin off without a word, so a bad option
  /// is an error like any other, and the compile fails.
  bool ParseArgs(const CompilerInstance &Compiler,
                 const std::vector<std::string> &Arguments) override {
    for (const std::string &Argument : Arguments)
      if (llvm::Error Problem = applyOption(Chosen, Argument))
        diagnoseMistake(toString(std::move(Problem)),
                        Compiler.getDiagnostics());
    return true;
  }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &Compiler,
                                                 StringRef) override {
    // With -save-temps, the later steps compile LLVM IR and have no source.
    if (!Compiler.hasPreprocessor())
      return std::make_unique<ASTConsumer>();
    removeStaleFile(Chosen.ReportFile);
    return std::make_unique<Verifier>(Compiler, std::move(Chosen));
  }

private:
  Settings Chosen;
};

const FrontendPluginRegistry::Add<VerifyAction>
    Registration("proviso", "proves that code meets its ACSL annotations");

} // namespace
} // namespace proviso::plugin
