#include "vcgen/explain/replay/Listing.h"

#include "vcgen/Refusal.h"
#include "vcgen/explain/replay/Checker.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"

using namespace clang;

namespace proviso::vcgen {

Listing::Listing(const ASTContext &Context)
    : Context(Context), Sources(Context.getSourceManager()) {
  for (unsigned I = 1; I < Sources.local_sloc_entry_size(); ++I) {
    const SrcMgr::SLocEntry &Entry = Sources.getLocalSLocEntry(I);
    if (!Entry.isFile())
      continue;
    const SrcMgr::FileInfo &Info = Entry.getFile();
    FileID File = Sources.getFileID(
        SourceLocation::getFromRawEncoding(Entry.getOffset()));
    if (Info.getName() == "<built-in>")
      Predefines = File;
    else if (Info.getIncludeLoc().isValid() &&
             Sources.getFileEntryRefForID(File) &&
             !SrcMgr::isSystem(Info.getFileCharacteristic()))
      Includes[Sources.getDecomposedExpansionLoc(Info.getIncludeLoc())] = File;
  }
}

bool Listing::canEdit(SourceLocation Where) const {
  return Where.isValid() && Where.isFileID() &&
         !Sources.isInSystemHeader(Where);
}

void Listing::insert(SourceLocation Where, const std::string &Text) {
  if (!canEdit(Where))
    refuse(Where, "a run-time check here");
  Insertions[Sources.getDecomposedLoc(Where)] += Text;
}

void Listing::insertAfter(SourceLocation Token, const std::string &Text) {
  insert(Lexer::getLocForEndOfToken(Token, 0, Sources, Context.getLangOpts()),
         Text);
}

void Listing::wrap(SourceRange Tokens, const std::string &Before,
                   const std::string &After) {
  CharSourceRange Characters = Lexer::makeFileCharRange(
      CharSourceRange::getTokenRange(Tokens), Sources, Context.getLangOpts());
  insert(Characters.getBegin(), Before);
  insert(Characters.getEnd(), After);
}

std::string Listing::spellingOf(SourceRange Tokens) const {
  StringRef Text = Lexer::getSourceText(CharSourceRange::getTokenRange(Tokens),
                                        Sources, Context.getLangOpts());
  if (Text.empty() || Text.contains('\n'))
    refuse(Tokens.getBegin(), "a run-time check here");
  return Text.str();
}

/// The `-D` and `-U` options, and the files of `-include`.
std::string Listing::commandLineMacros() const {
  if (Predefines.isInvalid())
    return {};
  StringRef Rest = Sources.getBufferData(Predefines)
                       .split("# 1 \"<command line>\" 1\n")
                       .second.split("# 1 \"<built-in>\"")
                       .first;
  std::string Out;
  for (StringRef Line : llvm::split(Rest, '\n'))
    if (!Line.empty() && !Line.contains("__GCC_HAVE_DWARF2_CFI_ASM"))
      Out += Line.str() + "\n";
  for (auto [Where, File] : Includes)
    if (Where.first == Predefines)
      write(File, Out);
  return Out;
}

/// Whether the line includes a header again, which its guard then skipped.
bool Listing::includesWrittenFile(StringRef Line) const {
  Line = Line.ltrim();
  if (!Line.consume_front("#") || !Line.ltrim().starts_with("include"))
    return false;
  StringRef Name = Line.drop_until([](char C) { return C == '"' || C == '<'; })
                       .substr(1)
                       .take_until([](char C) { return C == '"' || C == '>'; });
  return llvm::any_of(llvm::make_second_range(Includes), [&](FileID File) {
    return llvm::sys::path::filename(
               Sources.getFileEntryRefForID(File)->getName()) ==
           llvm::sys::path::filename(Name);
  });
}

void Listing::write(FileID File, std::string &Out) const {
  std::string Name = stringLiteralOf(
      Sources.getBufferName(Sources.getLocForStartOfFile(File)));
  unsigned Start = 0, Number = 1;
  auto MarkLine = [&] {
    Out += "#line " + std::to_string(Number) + " " + Name + "\n";
  };
  MarkLine();
  for (StringRef Line : llvm::split(Sources.getBufferData(File), '\n')) {
    unsigned Next = Start + Line.size() + 1, Copied = 0;
    ++Number;
    if (auto Header = Includes.lower_bound({File, Start});
        Header != Includes.lower_bound({File, Next})) {
      write(Header->second, Out);
      MarkLine();
    } else {
      for (const auto &[Where, Text] :
           llvm::make_range(Insertions.lower_bound({File, Start}),
                            Insertions.lower_bound({File, Next}))) {
        Out += Line.slice(Copied, Where.second - Start).str() + Text;
        Copied = Where.second - Start;
      }
      Out +=
          (includesWrittenFile(Line) ? "" : Line.substr(Copied).str()) + "\n";
    }
    Start = Next;
  }
}

std::string Listing::text() const {
  std::string Out = commandLineMacros();
  write(Sources.getMainFileID(), Out);
  return Out;
}

} // namespace proviso::vcgen
