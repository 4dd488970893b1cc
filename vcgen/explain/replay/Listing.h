// A translation unit as one text, with edits. The user's headers are written
// out in place, and `#line` keeps every position.

#ifndef PROVISO_VCGEN_EXPLAIN_REPLAY_LISTING_H
#define PROVISO_VCGEN_EXPLAIN_REPLAY_LISTING_H

#include "clang/Basic/SourceLocation.h"

#include <map>
#include <string>

namespace clang {
class ASTContext;
} // namespace clang

namespace proviso::vcgen {

class Listing {
public:
  explicit Listing(const clang::ASTContext &Context);

  /// Whether the place lies in the user's text, outside any macro.
  bool canEdit(clang::SourceLocation Where) const;
  /// These throw a Refusal where they cannot edit. The text has no line break.
  void insert(clang::SourceLocation Where, const std::string &Text);
  void insertAfter(clang::SourceLocation Token, const std::string &Text);
  void wrap(clang::SourceRange Tokens, const std::string &Before,
            const std::string &After);
  std::string spellingOf(clang::SourceRange Tokens) const;

  std::string text() const;

private:
  std::string commandLineMacros() const;
  bool includesWrittenFile(llvm::StringRef Line) const;
  void write(clang::FileID File, std::string &Out) const;

  const clang::ASTContext &Context;
  const clang::SourceManager &Sources;
  using Position = std::pair<clang::FileID, unsigned>;
  std::map<Position, std::string> Insertions;
  std::map<Position, clang::FileID> Includes;
  clang::FileID Predefines;
};

} // namespace proviso::vcgen

#endif
