#include "annotations/source/Annotations.h"

#include "annotations/source/Scope.h"
#include "annotations/syntax/Parser.h"

namespace proviso::acsl {
namespace {

Scope scopeOf(const Annotation &A) {
  if (const clang::FunctionDecl *F = A.Where.Inside)
    return Scope::inBody(*F, A.Location, placeInBody(*F, A.Location));
  if (const clang::FunctionDecl *F = A.Where.Subject)
    return Scope::ofContract(*F, *F, A.Location);
  return Scope(*A.Where.Context, A.Location);
}

/// Gives \p I and its members the fault \p Reason. They keep their names, so
/// that their users are spoiled and not told of an unknown name.
void spoil(Item &I, const Defect &Reason) {
  I.Fault = Reason;
  for (Item &Member : I.Members)
    spoil(Member, Reason);
}

class AnnotationParser {
public:
  AnnotationParser(Recorder &Comments, SyntaxArena &Arena, Library &Entries)
      : Comments(Comments), Arena(Arena), Entries(Entries) {}

  std::vector<Item> parse(const Comment &C, const Annotation &A, bool Expand) {
    std::optional<Scope> Names;
    auto IsType = [&](const QualifiedName &Name) {
      if (!Names)
        Names = scopeOf(A);
      return Names->namesType(Name);
    };
    try {
      std::vector<Token> Tokens = Comments.tokensOf(C, Expand);
      if (!A.Where.Inside && Library::describesLibrary(Tokens))
        Tokens = Entries.addEntries(std::move(Tokens));
      return parseItems(Tokens, Arena, IsType, LogicTypes);
    } catch (const Rejection &R) {
      std::vector<Item> Items =
          Expand ? parse(C, A, false) : std::vector<Item>();
      if (Items.empty())
        Items.emplace_back();
      for (Item &I : Items)
        spoil(I, R.Reason);
      return Items;
    }
  }

private:
  Recorder &Comments;
  SyntaxArena &Arena;
  Library &Entries;
  llvm::StringSet<> LogicTypes;
};

} // namespace

std::vector<Annotation> parseAnnotations(clang::ASTContext &Context,
                                         Recorder &Comments,
                                         const GhostText *Ghosts,
                                         SyntaxArena &Arena, Library &Entries) {
  std::vector<Placement> Places =
      placeAmongDeclarations(Context, Comments.comments());
  AnnotationParser Parser(Comments, Arena, Entries);
  std::vector<Annotation> Result;
  for (auto [Order, C, Where] : llvm::enumerate(Comments.comments(), Places)) {
    Annotation &A = Result.emplace_back(
        Annotation{C.Begin, static_cast<unsigned>(Order), Where});
    if (!C.IsGhost) {
      // Macros in ghost code were expanded when it was taken out.
      A.Items = Parser.parse(C, A, !Ghosts || !Ghosts->ghostAt(C.Begin));
      continue;
    }
    A.Items = {{.Fault = Ghosts ? Ghosts->faultAt(C.Begin)
                                : Defect{C.Begin, C.Begin,
                                         "the file cannot be parsed again "
                                         "with its ghost code"}}};
    if (!Where.Interrupts)
      A.Where.Subject = nullptr;
  }
  return Result;
}

} // namespace proviso::acsl
