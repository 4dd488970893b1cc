#include "annotations/source/Recorder.h"

#include "annotations/syntax/Parser.h"

#include "clang/Basic/SourceManager.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using clang::SourceLocation;

namespace proviso::acsl {
namespace {

constexpr size_t MaxBytes = 1 << 20;
constexpr StringLiteral Blanks = " \t\r\n\v\f";
constexpr StringLiteral Margin = " \t\r\n\v\f@";

/// After the opening `/*` or `//`, and before the closing `*/`.
StringRef insideOf(StringRef Text) {
  return Text.starts_with("/*") ? Text.drop_front(2).drop_back(2)
                                : Text.drop_front(2);
}

StringRef firstWord(StringRef Text) {
  return Text.ltrim(Margin).take_while(
      [](char C) { return isAlnum(C) || C == '_'; });
}

/// Whether what follows the `@` is meant for Doxygen, Splint or the eye.
bool isForOthers(StringRef Body, bool InSystemHeader) {
  StringRef Start = Body.ltrim(Margin);
  if (Start.ltrim("*").empty() || Start.front() == '{' || Start.front() == '}')
    return true;
  StringRef Word = firstWord(Start);
  if (isKeyword(Word) || Body.contains(';'))
    return false;
  static constexpr StringLiteral Commands[] = {
      "author", "brief", "file", "note", "param", "return", "see", "todo"};
  return InSystemHeader || is_contained(Commands, Word) ||
         (!isSpace(Body.front()) && Body.ends_with("@"));
}

bool isNearMiss(StringRef Inside) {
  StringRef Rest = Inside.ltrim(" \t*/!");
  if (!Rest.consume_front("@"))
    return false;
  // Doxygen has its own `@invariant` and `@throws`, without a semicolon.
  return isKeyword(firstWord(Rest)) && Rest.rtrim(Margin).ends_with(";");
}

/// Whether the logical line that \p Before ends with is a `#define`.
bool endsInDefine(StringRef Before) {
  size_t Start = Before.rfind('\n');
  while (Start != StringRef::npos &&
         Before.take_front(Start).rtrim(" \t\r").ends_with("\\"))
    Start = Before.rfind('\n', Start);
  StringRef Line = Before.substr(Start + 1);
  Line.consume_front("\xef\xbb\xbf");
  Line = Line.ltrim(Blanks);
  return Line.consume_front("#") && Line.ltrim(Blanks).starts_with("define");
}

} // namespace

Recorder &Recorder::attachTo(clang::Preprocessor &PP) {
  std::unique_ptr<Recorder> Owned(new Recorder(PP));
  Recorder &Result = *Owned;
  PP.addCommentHandler(&Result);
  PP.addPPCallbacks(std::move(Owned));
  return Result;
}

bool Recorder::HandleComment(clang::Preprocessor &, clang::SourceRange Range) {
  const clang::SourceManager &SM = PP.getSourceManager();
  SourceLocation Begin = Range.getBegin();
  StringRef Text(SM.getCharacterData(Begin),
                 Range.getEnd().getRawEncoding() - Begin.getRawEncoding());
  if (Text.size() < 5 || !Text.take_front(16).contains('@'))
    return false;
  StringRef Inside = insideOf(Text);
  bool InSystemHeader = SM.isInSystemHeader(Begin);
  if (!Inside.consume_front("@")) {
    if (!InSystemHeader && isNearMiss(Inside))
      NearMisses.push_back({Begin, Begin,
                            "this comment is not an annotation; write '" +
                                Text.take_front(2).str() +
                                "@' with nothing in between"});
    return false;
  }
  if (isForOthers(Inside, InSystemHeader))
    return false;

  auto [File, Offset] = SM.getDecomposedLoc(Begin);
  if (endsInDefine(SM.getBufferData(File).take_front(Offset))) {
    HiddenComments.push_back({Begin});
    return false;
  }
  Comment Next{Begin, Text, firstWord(Inside) == "ghost"};
  if (continuesLast(Next)) {
    StringRef &Last = Comments.back().Text;
    Last = StringRef(Last.begin(), Text.end() - Last.begin());
  } else {
    Comments.push_back(Next);
  }
  return false;
}

bool Recorder::continuesLast(const Comment &Next) const {
  if (Comments.empty() || !Next.Text.starts_with("//"))
    return false;
  const Comment &Last = Comments.back();
  if (!Last.Text.starts_with("//") || Next.IsGhost ||
      !PP.getSourceManager().isWrittenInSameFile(Last.Begin, Next.Begin) ||
      !std::all_of(Last.Text.end(), Next.Text.begin(), isSpace))
    return false;
  if (Last.IsGhost)
    return Last.Text.size() <= MaxBytes &&
           Last.Text.count('{') > Last.Text.count('}');
  return true;
}

void Recorder::MacroDefined(const clang::Token &,
                            const clang::MacroDirective *Directive) {
  for (Hidden &H : reverse(HiddenComments)) {
    if (H.Owner)
      break;
    H.Owner = Directive->getMacroInfo();
  }
}

void Recorder::MacroExpands(const clang::Token &Name,
                            const clang::MacroDefinition &Definition,
                            clang::SourceRange, const clang::MacroArgs *) {
  for (Hidden &H : HiddenComments) {
    if (H.Owner != Definition.getMacroInfo())
      continue;
    H.Expanded = true;
    Comments.push_back(
        {.Begin = PP.getSourceManager().getExpansionLoc(Name.getLocation()),
         .HiddenIn = Name.getIdentifierInfo()->getName()});
    return;
  }
}

std::vector<Defect> Recorder::nearMisses() const {
  std::vector<Defect> Result = NearMisses;
  for (const Hidden &H : HiddenComments)
    if (!H.Expanded && !PP.getSourceManager().isInSystemHeader(H.Location))
      Result.push_back({H.Location, H.Location,
                        "an annotation inside '#define' has no effect"});
  return Result;
}

const Macro *Recorder::macroAt(StringRef Name, SourceLocation Location) {
  if (Name == "assert")
    return nullptr;
  const clang::IdentifierInfo *Identifier = PP.getIdentifierInfo(Name);
  const clang::MacroInfo *Info =
      PP.getMacroDefinitionAtLoc(Identifier, Location).getMacroInfo();
  if (!Info || Info->isBuiltinMacro())
    return nullptr;
  // libc may define a function as a macro too. In an annotation `isspace(c)`
  // means the logic function, not a read of glibc's table.
  if (Info->isFunctionLike() && Name.lower() == Name && Name.front() != '_' &&
      PP.getSourceManager().isInSystemHeader(Info->getDefinitionLoc()))
    return nullptr;

  auto [Entry, IsNew] = Macros.try_emplace(Info);
  Macro &M = Entry->second;
  if (!IsNew)
    return &M;
  M.TakesArguments = Info->isFunctionLike();
  M.Variadic = Info->isVariadic();
  for (const clang::IdentifierInfo *Parameter : Info->params())
    M.Parameters.push_back(Parameter->getName());
  std::string Body;
  for (const clang::Token &T : Info->tokens())
    Body += (T.hasLeadingSpace() ? " " : "") + PP.getSpelling(T);
  M.Body = tokenize(Saver.save(Body), {}, {.Nested = true}, Saver);
  return &M;
}

std::vector<Token> Recorder::tokensOf(clang::SourceRange Code) {
  const clang::SourceManager &SM = PP.getSourceManager();
  clang::CharSourceRange Range = clang::Lexer::makeFileCharRange(
      clang::CharSourceRange::getTokenRange(Code), SM, PP.getLangOpts());
  if (Range.isInvalid())
    reject({}, "it is written by a macro");
  StringRef Text = clang::Lexer::getSourceText(Range, SM, PP.getLangOpts());
  std::vector<Token> Tokens = expandMacros(
      tokenize(Text, Range.getBegin(), {.LineComments = true}, Saver),
      [&](StringRef Name) { return macroAt(Name, Range.getBegin()); }, Saver);
  // ACSL has no `++`, and would read it as two signs.
  for (auto [Before, T] : zip(Tokens, drop_begin(Tokens)))
    if (T.is("-->") ||
        (!T.Spaced && T.Text == Before.Text && (T.is("+") || T.is("-"))))
      reject(T.Where, "it has a side effect");
  return Tokens;
}

std::vector<Token> Recorder::tokensOf(const Comment &C, bool Expand) {
  if (!C.HiddenIn.empty())
    reject(C.opening(), "macro '" + C.HiddenIn +
                            "' has an annotation in its definition, which is "
                            "not supported; write it where the macro is used");
  if (C.Text.size() > MaxBytes)
    reject(C.opening(),
           "the annotation is longer than " + Twine(MaxBytes) + " bytes");
  std::vector<Token> Tokens =
      tokenize(insideOf(C.Text).drop_front(), C.Begin.getLocWithOffset(3),
               {C.Text.starts_with("//"), C.IsGhost}, Saver);
  if (!Expand)
    return Tokens;
  return expandMacros(
      Tokens, [&](StringRef Name) { return macroAt(Name, C.Begin); }, Saver);
}

} // namespace proviso::acsl
