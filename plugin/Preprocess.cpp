// Makes preprocessed text depend on the annotations.
//
// ccache takes two sources for the same if they preprocess to the same text, so
// after an edit to an annotation it would return the old success, and the
// compiler would never run. Here the text of annotated code gets one more line
// marker, which holds a digest of all that was read. The marker also tells a
// later compile of that text what it has lost.
//
// Clang calls no plugin while it only preprocesses, except one that replaces
// its action, and asks which do before it shows them its options.

#include "plugin/HiddenAnnotations.h"
#include "plugin/Host.h"

#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/FrontendPluginRegistry.h"
#include "clang/Frontend/Utils.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/BLAKE3.h"

using namespace clang;

namespace proviso::plugin {
namespace {

/// The predefined macros count too: a -D may matter to annotations alone.
void writeMarker(Preprocessor &PP, raw_ostream &Out) {
  const SourceManager &Sources = PP.getSourceManager();
  llvm::BLAKE3 Hash;
  Hash.update(PP.getPredefines());
  llvm::SmallPtrSet<const SrcMgr::ContentCache *, 32> Seen;
  bool Annotated = false;
  for (unsigned I = 0; I < Sources.local_sloc_entry_size(); ++I) {
    const SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(I);
    if (!Entry.isFile())
      continue;
    const SrcMgr::ContentCache &Content = Entry.getFile().getContentCache();
    std::optional<StringRef> Text = Content.getBufferDataIfLoaded();
    if (!Text || !Seen.insert(&Content).second)
      continue;
    Hash.update(*Text);
    Annotated = Annotated || holdsAnnotation(*Text);
  }
  if (Annotated)
    Out << AnnotatedMarker << llvm::toHex(Hash.final<16>()) << ">\"\n";
}

class PreprocessAction : public PluginASTAction {
public:
  ActionType getActionType() override {
    return hostOnlyPreprocesses() ? ReplaceAction : CmdlineAfterMainAction;
  }
  bool ParseArgs(const CompilerInstance &,
                 const std::vector<std::string> &) override {
    return true;
  }
  bool usesPreprocessorOnly() const override { return true; }
  bool hasPCHSupport() const override { return true; }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &,
                                                 StringRef) override {
    return std::make_unique<ASTConsumer>();
  }

  void ExecuteAction() override {
    CompilerInstance &Compiler = getCompilerInstance();
    std::unique_ptr<raw_ostream> Out = Compiler.createDefaultOutputFile(
        /*Binary=*/true, getCurrentFileOrBufferName());
    if (!Out)
      return;
    const PreprocessorOutputOptions &Shown =
        Compiler.getPreprocessorOutputOpts();
    DoPrintPreprocessedInput(Compiler.getPreprocessor(), Out.get(), Shown);
    if (Shown.ShowCPP && Shown.ShowLineMarkers &&
        !Compiler.getLangOpts().AsmPreprocessor)
      writeMarker(Compiler.getPreprocessor(), *Out);
  }
};

const FrontendPluginRegistry::Add<PreprocessAction>
    Registration("proviso_preprocess",
                 "makes preprocessed text depend on the annotations");

} // namespace
} // namespace proviso::plugin
