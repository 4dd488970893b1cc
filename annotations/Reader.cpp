#include "annotations/FileSpecifications.h"
#include "annotations/Specifications.h"
#include "annotations/ghost/GhostCompile.h"

namespace proviso::acsl {

class Reader::State {
public:
  explicit State(clang::CompilerInstance &Compiler)
      : Compiler(Compiler), Owner(Compiler.getPreprocessorPtr()),
        Comments(Recorder::attachTo(*Owner)) {}

  clang::CompilerInstance &Compiler;
  /// Keeps the recorder alive.
  std::shared_ptr<clang::Preprocessor> Owner;
  Recorder &Comments;
};

Reader::Reader(clang::CompilerInstance &Compiler)
    : Self(std::make_unique<State>(Compiler)) {}

Reader::~Reader() = default;

bool Reader::sawAnnotations() const {
  return !Self->Comments.comments().empty() ||
         !Self->Comments.nearMisses().empty();
}

void Reader::read(llvm::function_ref<void(Specifications &)> Use) {
  auto Bind = [&](clang::ASTContext &Context, Recorder &Comments,
                  const GhostText *Ghosts) {
    Use(*specificationsOf(Context, Comments, Ghosts));
  };
  if (llvm::any_of(Self->Comments.comments(),
                   [](const Comment &C) { return C.IsGhost; }))
    compileWithGhosts(Self->Compiler, Self->Comments, Bind);
  else
    Bind(Self->Compiler.getASTContext(), Self->Comments, nullptr);
}

} // namespace proviso::acsl
