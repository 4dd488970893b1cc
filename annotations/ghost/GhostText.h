// The source files with their ghost code taken out of its comments.

#ifndef PROVISO_ANNOTATIONS_GHOST_GHOSTTEXT_H
#define PROVISO_ANNOTATIONS_GHOST_GHOSTTEXT_H

#include "annotations/source/Outline.h"

#include "llvm/ADT/MapVector.h"

namespace proviso::acsl {

/// A ghost comment of the user's compile, and the changes that make it code.
struct Ghost {
  struct Edit {
    unsigned Offset, Length;
    /// What takes the place of those bytes: Before, the Code, then After.
    llvm::StringRef Before;
    std::vector<Token> Code;
    llvm::StringRef After;
  };

  const Comment *Source;
  std::vector<Edit> Edits;
  /// Ghost parameters or arguments.
  bool IsList = false;
  /// Then it stays a comment.
  std::optional<Defect> Fault;
};

/// One for each ghost comment that \p Comments has seen.
std::vector<Ghost> findGhosts(clang::ASTContext &Context, Recorder &Comments);

/// The rewritten files, and the way back from a compile of them.
class GhostText {
public:
  GhostText(const clang::SourceManager &User, llvm::ArrayRef<Ghost> Ghosts);

  /// Makes \p Private read the rewritten files. The rest take its locations.
  void installIn(clang::SourceManager &Private);

  clang::SourceLocation userLocation(clang::SourceLocation L) const;
  /// The ghost code at \p L, or null.
  const Ghost *ghostAt(clang::SourceLocation L) const;
  /// Why the ghost comment at \p L is still a comment.
  Defect faultAt(clang::SourceLocation L) const;

  /// Where each piece of ghost code begins, in no particular order.
  std::vector<clang::SourceLocation> beginnings() const;

private:
  /// The bytes from Offset to the next segment stand for those from Original.
  struct Segment {
    unsigned Offset, Original;
    const Ghost *Owner = nullptr;
    /// False if they all stand for that one byte.
    bool Verbatim = true;
  };
  struct File {
    clang::FileID InUserCompile;
    std::string Text;
    std::vector<Segment> Segments;
  };

  void rewrite(File &Out);
  void print(File &Out, const Ghost &Owner, const Ghost::Edit &Change) const;
  const File *fileOf(clang::FileID Id) const;
  const Segment &segmentAt(const File &In, unsigned Offset) const;

  const clang::SourceManager &User;
  const clang::SourceManager *Private = nullptr;
  llvm::ArrayRef<Ghost> Ghosts;
  llvm::MapVector<const clang::FileEntry *, File> Files;
};

} // namespace proviso::acsl

#endif
