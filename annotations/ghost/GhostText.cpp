#include "annotations/ghost/GhostText.h"

#include "clang/AST/ASTContext.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Lex/Lexer.h"

using namespace llvm;
using clang::SourceLocation;

namespace proviso::acsl {
namespace {

/// Ghost code that is closed in itself cannot capture the real code after it.
void requireSelfContained(ArrayRef<Token> Code, bool IsCxx) {
  static constexpr StringLiteral Open[] = {"(", "[", "{", "/@", "[|"};
  static constexpr StringLiteral Close[] = {")", "]", "}", "@/", "|]"};
  // Each of these could change what a name means in the real code.
  static constexpr StringLiteral Meddling[] = {"using", "namespace", "template",
                                               "operator"};
  std::vector<const Token *> Unclosed;
  bool InAnnotation = false;
  for (const Token &T : Code) {
    if (InAnnotation && !T.is("@/"))
      continue;
    InAnnotation = T.is("/@");
    if (T.is("#") || T.is("_Pragma") ||
        (IsCxx && is_contained(Meddling, T.Text)))
      reject(T.Where, "'" + T.Text + "' is not supported in ghost code");
    if (is_contained(Open, T.Text)) {
      Unclosed.push_back(&T);
    } else if (const auto *Kind = find(Close, T.Text);
               Kind != std::end(Close)) {
      if (Unclosed.empty() || !Unclosed.back()->is(Open[Kind - Close]))
        reject(T.Where, "'" + T.Text + "' closes nothing in this ghost code");
      Unclosed.pop_back();
    }
  }
  if (!Unclosed.empty())
    reject(Unclosed.back()->Where,
           "'" + Unclosed.back()->Text + "' is not closed in this ghost code");
}

class GhostPlanner {
public:
  GhostPlanner(clang::ASTContext &Context, Ghost &Plan)
      : Context(Context), SM(Context.getSourceManager()), Plan(Plan),
        C(*Plan.Source), Offset(SM.getFileOffset(C.Begin)) {}

  void plan(std::vector<Token> Code, const Placement &Where) {
    Code.erase(Code.begin());
    erase_if(Code, [](const Token &T) { return T.is("\\ghost"); });
    if (Code.empty())
      reject(C.opening(), "expected code after 'ghost'");
    requireSelfContained(Code, Context.getLangOpts().CPlusPlus);
    if (Code.front().is("(") && Code.back().is(")"))
      return planList({Code.begin() + 1, Code.end() - 1});
    static constexpr StringLiteral Endings[] = {";", "}", ":", "@/"};
    if (!is_contained(Endings, Code.back().Text))
      reject(Code.back().Where, "expected ';' at the end of the ghost code");
    if (Where.Inside)
      return planStatements(std::move(Code), *Where.Inside);
    if (Where.Interrupts || Where.Context->isRecord())
      reject(C.opening(), Where.Interrupts
                              ? "ghost code cannot stand inside a declaration"
                              : "ghost members are not supported");
    replaceComment("", std::move(Code), ";");
  }

private:
  void replaceComment(StringRef Before, std::vector<Token> Code,
                      StringRef After) {
    Plan.Edits.push_back({Offset, static_cast<unsigned>(C.Text.size()), Before,
                          std::move(Code), After});
  }

  /// `f(a) /*@ ghost (b) */` becomes `f(a, b)`.
  void planList(std::vector<Token> Code) {
    Plan.IsList = true;
    StringRef Left =
        SM.getBufferData(SM.getFileID(C.Begin)).take_front(Offset).rtrim();
    size_t End = Left.size();
    if (!Left.consume_back(")"))
      reject(C.opening(), "ghost parameters or arguments must directly follow "
                          "the real ones");
    StringRef Start = Left.rtrim();
    Start.consume_back("void");
    Start = Start.rtrim();
    bool Empty = Start.ends_with("(");
    unsigned From = Empty ? Start.size() : Left.size();
    Plan.Edits.push_back(
        {From, static_cast<unsigned>(End - From), Empty ? "" : ","});
    replaceComment("", std::move(Code), ")");
  }

  void planStatements(std::vector<Token> Code, const clang::FunctionDecl &F) {
    BodyPlace Place = placeInBody(F, C.Begin);
    while (Place.Lambda)
      Place = placeInBody(*Place.Lambda, C.Begin);
    if (Place.Elsewhere)
      return;
    if ((!Place.Before && !Place.AtEndOf) ||
        (Place.AtEndOf && Place.InStatementExpression))
      reject(C.opening(), "ghost code cannot stand here; put it between two "
                          "statements of a block");
    if (!Place.Braceless) {
      StringRef Before = Code.front().is("else") ? "" : ";";
      return replaceComment(Before, std::move(Code), ";");
    }
    // The real statement must stay the body of its branch or loop.
    replaceComment("{", std::move(Code), ";");
    Plan.Edits.push_back({endOf(*Place.Before), 0, "}"});
  }

  /// The offset after \p S and its semicolon.
  unsigned endOf(const clang::Stmt &S) const {
    const clang::LangOptions &Language = Context.getLangOpts();
    SourceLocation Last = S.getEndLoc();
    if ((Last.isMacroID() &&
         !clang::Lexer::isAtEndOfMacroExpansion(Last, SM, Language, &Last)) ||
        !SM.isWrittenInSameFile(Last, C.Begin))
      reject(C.opening(),
             "put braces around this ghost code and the statement after it");
    if (auto Next = clang::Lexer::findNextToken(Last, SM, Language);
        Next && Next->is(clang::tok::semi))
      Last = Next->getLocation();
    return SM.getFileOffset(Last) +
           clang::Lexer::MeasureTokenLength(Last, SM, Language);
  }

  clang::ASTContext &Context;
  const clang::SourceManager &SM;
  Ghost &Plan;
  const Comment &C;
  unsigned Offset;
};

} // namespace

std::vector<Ghost> findGhosts(clang::ASTContext &Context, Recorder &Comments) {
  const clang::SourceManager &SM = Context.getSourceManager();
  std::vector<Placement> Places =
      placeAmongDeclarations(Context, Comments.comments());
  std::vector<Ghost> Ghosts;
  DenseSet<const char *> Seen;
  for (auto [C, Where] : zip(Comments.comments(), Places)) {
    // A header that is included twice is rewritten once.
    if (!C.IsGhost || !Seen.insert(SM.getCharacterData(C.Begin)).second)
      continue;
    Ghost &Plan = Ghosts.emplace_back(Ghost{&C});
    try {
      GhostPlanner(Context, Plan).plan(Comments.tokensOf(C, true), Where);
    } catch (const Rejection &R) {
      Plan.Fault = R.Reason;
    }
  }
  return Ghosts;
}

GhostText::GhostText(const clang::SourceManager &User, ArrayRef<Ghost> Ghosts)
    : User(User), Ghosts(Ghosts) {
  // The main file may be a pipe, which cannot be read again.
  auto Add = [&](clang::FileID Id) {
    Files.insert({User.getFileEntryForID(Id), {Id}});
  };
  Add(User.getMainFileID());
  for (const Ghost &G : Ghosts)
    Add(User.getFileID(G.Source->Begin));
  for (auto &[Entry, Out] : Files)
    rewrite(Out);
}

void GhostText::rewrite(File &Out) {
  const clang::FileEntry *Entry = User.getFileEntryForID(Out.InUserCompile);
  std::vector<std::pair<const Ghost *, const Ghost::Edit *>> Changes;
  for (const Ghost &G : Ghosts)
    if (!G.Fault &&
        User.getFileEntryForID(User.getFileID(G.Source->Begin)) == Entry)
      for (const Ghost::Edit &Change : G.Edits)
        Changes.push_back({&G, &Change});
  stable_sort(Changes, [](const auto &A, const auto &B) {
    return std::pair(A.second->Offset, A.second->Length) <
           std::pair(B.second->Offset, B.second->Length);
  });

  StringRef Original = User.getBufferData(Out.InUserCompile);
  unsigned Copied = 0;
  auto CopyUpTo = [&](size_t End) {
    Out.Segments.push_back({static_cast<unsigned>(Out.Text.size()), Copied});
    Out.Text += Original.slice(Copied, End);
  };
  for (auto [Owner, Change] : Changes) {
    CopyUpTo(Change->Offset);
    print(Out, *Owner, *Change);
    Copied = Change->Offset + Change->Length;
    Out.Text.append(Original.slice(Change->Offset, Copied).count('\n'), '\n');
  }
  CopyUpTo(Original.size());
}

void GhostText::print(File &Out, const Ghost &Owner,
                      const Ghost::Edit &Change) const {
  auto Append = [&](StringRef Text, unsigned Original, const Ghost *In,
                    bool Verbatim) {
    Out.Segments.push_back(
        {static_cast<unsigned>(Out.Text.size()), Original, In, Verbatim});
    Out.Text += Text;
  };
  Append(Change.Before.str() + " ", Change.Offset, nullptr, false);
  for (const Token &T : Change.Code) {
    if (T.Spaced || T.is("@/"))
      Out.Text += ' ';
    StringRef Text = T.is("/@") ? "/*@ " : T.is("@/") ? "*/" : T.Text;
    Append(Text, User.getFileOffset(T.Where.Caret), &Owner,
           Text == T.Where.Source);
  }
  Append(Change.After, Change.Offset,
         Owner.IsList || Change.Code.empty() ? nullptr : &Owner, false);
}

void GhostText::installIn(clang::SourceManager &Target) {
  Private = &Target;
  for (const auto &[Entry, Rewritten] : Files) {
    auto Buffer = MemoryBuffer::getMemBuffer(
        Rewritten.Text,
        User.getBufferOrFake(Rewritten.InUserCompile).getBufferIdentifier());
    bool IsMain = Rewritten.InUserCompile == User.getMainFileID();
    if (!Entry) {
      if (IsMain)
        Target.setMainFileID(Target.createFileID(std::move(Buffer)));
      continue;
    }
    clang::FileEntryRef Name =
        *User.getFileEntryRefForID(Rewritten.InUserCompile);
    Target.overrideFileContents(Name, std::move(Buffer));
    if (IsMain)
      Target.setMainFileID(
          Target.createFileID(Name, {}, clang::SrcMgr::C_User));
  }
}

const GhostText::File *GhostText::fileOf(clang::FileID Id) const {
  const clang::FileEntry *Entry = Private->getFileEntryForID(Id);
  if (!Entry && Id != Private->getMainFileID())
    return nullptr;
  auto Found = Files.find(Entry);
  return Found == Files.end() ? nullptr : &Found->second;
}

const GhostText::Segment &GhostText::segmentAt(const File &In,
                                               unsigned Offset) const {
  return *std::prev(partition_point(
      In.Segments, [&](const Segment &S) { return S.Offset <= Offset; }));
}

SourceLocation GhostText::userLocation(SourceLocation L) const {
  if (L.isInvalid())
    return L;
  auto [Id, Offset] = Private->getDecomposedLoc(Private->getFileLoc(L));
  if (const File *In = fileOf(Id)) {
    const Segment &S = segmentAt(*In, Offset);
    return User.getComposedLoc(
        In->InUserCompile, S.Original + (S.Verbatim ? Offset - S.Offset : 0));
  }
  const clang::FileEntry *Entry = Private->getFileEntryForID(Id);
  clang::FileID Same = Entry ? User.translateFile(Entry) : clang::FileID();
  return Same.isValid() ? User.getComposedLoc(Same, Offset) : SourceLocation();
}

const Ghost *GhostText::ghostAt(SourceLocation L) const {
  if (L.isInvalid())
    return nullptr;
  auto [Id, Offset] = Private->getDecomposedLoc(Private->getFileLoc(L));
  const File *In = fileOf(Id);
  return In ? segmentAt(*In, Offset).Owner : nullptr;
}

Defect GhostText::faultAt(SourceLocation L) const {
  SourceLocation Begin = userLocation(L);
  for (const Ghost &G : Ghosts) {
    if (!G.Fault || G.Source->Begin != Begin)
      continue;
    unsigned Into = G.Fault->Location.getRawEncoding() - Begin.getRawEncoding();
    L = L.getLocWithOffset(Into < G.Source->Text.size() ? Into : 0);
    return {L, L, G.Fault->Message};
  }
  return {L, L, "ghost code cannot stand here"};
}

std::vector<SourceLocation> GhostText::beginnings() const {
  std::vector<SourceLocation> Result;
  for (const auto &[Entry, Rewritten] : Files) {
    clang::FileID Id =
        Entry ? Private->translateFile(Entry) : Private->getMainFileID();
    const Ghost *Previous = nullptr;
    for (const Segment &S : Rewritten.Segments)
      if (std::exchange(Previous, S.Owner) != S.Owner && S.Owner &&
          Id.isValid())
        Result.push_back(Private->getComposedLoc(Id, S.Offset));
  }
  return Result;
}

} // namespace proviso::acsl
