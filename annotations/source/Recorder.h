// Notes where the annotations are while Clang preprocesses. Nothing is lexed or
// expanded until the translation unit has ended.

#ifndef PROVISO_ANNOTATIONS_SOURCE_RECORDER_H
#define PROVISO_ANNOTATIONS_SOURCE_RECORDER_H

#include "annotations/syntax/Macros.h"

#include "clang/Lex/Preprocessor.h"

#include <map>

namespace proviso::acsl {

/// A `/*@ */` comment, or a run of `//@` lines.
struct Comment {
  clang::SourceLocation Begin;
  /// With the delimiters.
  llvm::StringRef Text;
  bool IsGhost = false;
  /// Not a comment, but a use of this macro, whose definition holds one.
  llvm::StringRef HiddenIn;

  Span opening() const { return {Begin, Begin, {}}; }
};

class Recorder final : public clang::CommentHandler, public clang::PPCallbacks {
public:
  /// A new recorder, which \p PP owns.
  static Recorder &attachTo(clang::Preprocessor &PP);

  /// In the order of the translation unit.
  llvm::ArrayRef<Comment> comments() const { return Comments; }
  std::vector<Defect> nearMisses() const;

  /// What stands between the delimiters. Rejects what cannot be expanded.
  std::vector<Token> tokensOf(const Comment &C, bool Expand);
  /// A piece of the program, with its macros expanded. Rejects side effects.
  std::vector<Token> tokensOf(clang::SourceRange Code);

private:
  explicit Recorder(clang::Preprocessor &PP) : PP(PP) {}

  bool HandleComment(clang::Preprocessor &, clang::SourceRange Range) override;
  void MacroDefined(const clang::Token &,
                    const clang::MacroDirective *Directive) override;
  void MacroExpands(const clang::Token &Name,
                    const clang::MacroDefinition &Definition,
                    clang::SourceRange, const clang::MacroArgs *) override;

  bool continuesLast(const Comment &Next) const;
  const Macro *macroAt(llvm::StringRef Name, clang::SourceLocation Location);

  /// An annotation inside a `#define`.
  struct Hidden {
    clang::SourceLocation Location;
    const clang::MacroInfo *Owner = nullptr;
    bool Expanded = false;
  };

  clang::Preprocessor &PP;
  std::vector<Comment> Comments;
  std::vector<Defect> NearMisses;
  std::vector<Hidden> HiddenComments;
  std::map<const clang::MacroInfo *, Macro> Macros;
  llvm::BumpPtrAllocator Bytes;
  llvm::StringSaver Saver{Bytes};
};

} // namespace proviso::acsl

#endif
