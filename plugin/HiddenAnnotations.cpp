#include "plugin/HiddenAnnotations.h"

#include "clang/Basic/SourceManager.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Lex/Lexer.h"
#include "clang/Serialization/ASTReader.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using proviso::vcgen::Message;

namespace proviso::plugin {
namespace {

bool isAnnotation(StringRef Comment) {
  if (!Comment.consume_front("/*@") && !Comment.consume_front("//@"))
    return false;
  Comment = Comment.ltrim("@ \t\r\n");
  return !Comment.empty() && !StringRef("{}*").contains(Comment.front());
}

bool fileHoldsAnnotation(StringRef Path, FileManager &Files) {
  auto File = Files.getOptionalFileRef(Path);
  if (!File)
    return false;
  auto Text = Files.getBufferForFile(*File);
  return Text && holdsAnnotation((*Text)->getBuffer());
}

/// Build tools also pass such text on as ordinary source, so look at it: its
/// first line marker names the file, and its second the predefined macros.
bool isPreprocessed(CompilerInstance &Compiler, StringRef Text) {
  StringRef Second = Text.split('\n').second.split('\n').first;
  return Compiler.getFrontendOpts().Inputs.front().isPreprocessed() ||
         (Text.starts_with("# ") && Second.starts_with("# ") &&
          Second.contains("\"<built-in>\""));
}

/// Line markers escape with a backslash, and write bytes past ASCII in octal.
std::string unescaped(StringRef Name) {
  std::string Path;
  while (!Name.empty()) {
    unsigned char Byte = 0;
    bool IsOctal = Name.consume_front("\\") && Name.size() >= 3 &&
                   !Name.take_front(3).getAsInteger(8, Byte);
    Path += IsOctal ? std::string(1, Byte) : Name.take_front().str();
    Name = Name.substr(IsOctal ? 3 : 1);
  }
  return Path;
}

bool wereStripped(CompilerInstance &Compiler) {
  SourceManager &Sources = Compiler.getSourceManager();
  StringRef Text = Sources.getBufferData(Sources.getMainFileID());
  if (!isPreprocessed(Compiler, Text) || holdsAnnotation(Text))
    return false;
  if (Text.contains(AnnotatedMarker))
    return true;
  // The preprocessor may have run without the plugin. Ask the files it read.
  llvm::SetVector<StringRef> Originals;
  for (StringRef Line : llvm::split(Text, '\n'))
    if (Line.starts_with("# "))
      Originals.insert(Line.split('"').second.rsplit('"').first);
  return llvm::any_of(Originals, [&](StringRef Path) {
    return fileHoldsAnnotation(unescaped(Path), Compiler.getFileManager());
  });
}

Message precompiledError(const serialization::ModuleFile &Module,
                         StringRef Path) {
  std::string Start = "the annotations of '" + Path.str() +
                      "' were not read, because it comes from the ";
  if (Module.isModule())
    return {.Text = Start + "module '" + Module.ModuleName +
                    "'; move them to a header that is included as text"};
  return {.Text = Start + "precompiled header '" + Module.FileName +
                  "'; leave it out of the precompiled header"};
}

} // namespace

bool holdsAnnotation(StringRef Source) {
  if (!Source.contains("/*@") && !Source.contains("//@"))
    return false;
  LangOptions Language;
  Language.LineComment = Language.CPlusPlus = true;
  Language.CPlusPlus11 = Language.CPlusPlus14 = true;
  Lexer Raw(SourceLocation(), Language, Source.begin(), Source.begin(),
            Source.end());
  Raw.SetCommentRetentionState(true);
  for (Token T; Raw.LexFromRawLexer(T), T.isNot(tok::eof);)
    if (T.is(tok::comment) &&
        isAnnotation({Raw.getBufferLocation() - T.getLength(), T.getLength()}))
      return true;
  return false;
}

std::vector<Message> findHiddenAnnotations(CompilerInstance &Compiler) {
  std::vector<Message> Errors;
  if (wereStripped(Compiler))
    Errors.push_back(
        {.Text = "the annotations were not verified, because an earlier run of "
                 "the preprocessor removed them, as with -save-temps or "
                 "-no-integrated-cpp; add '-Xclang -C -Xclang -dD', or under "
                 "icecream set ICECC_REMOTE_CPP=1"});

  IntrusiveRefCntPtr<ASTReader> Precompiled = Compiler.getASTReader();
  if (!Precompiled)
    return Errors;
  for (serialization::ModuleFile &Module : Precompiled->getModuleManager())
    Precompiled->visitInputFiles(
        Module, /*IncludeSystem=*/true, /*Complain=*/false,
        [&](const serialization::InputFile &Input, bool) {
          OptionalFileEntryRef File = Input.getFile();
          if (File &&
              fileHoldsAnnotation(File->getName(), Compiler.getFileManager()))
            Errors.push_back(precompiledError(Module, File->getName()));
        });
  return Errors;
}

} // namespace proviso::plugin
