#include "plugin/support/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
namespace fs = llvm::sys::fs;

namespace proviso {
namespace {

/// A stream that is destroyed with an error pending ends the process.
Error writeAndFlush(raw_fd_ostream &Out, Contents Write) {
  Write(Out);
  Out.flush();
  std::error_code Problem = Out.error();
  Out.clear_error();
  return errorCodeToError(Problem);
}

Error writeDirectly(StringRef Path, Contents Write) {
  std::error_code Problem;
  raw_fd_ostream Out(Path, Problem);
  return Problem ? errorCodeToError(Problem) : writeAndFlush(Out, Write);
}

} // namespace

Error replaceFile(StringRef Path, Contents Write) {
  if (StringRef Folder = sys::path::parent_path(Path); !Folder.empty())
    if (std::error_code Problem = fs::create_directories(Folder))
      return errorCodeToError(Problem);

  // TempFile would take a '%' in the path itself for a wildcard.
  SmallString<16> Suffix;
  fs::createUniquePath(".%%%%%%%%%%%%.tmp", Suffix, /*MakeAbsolute=*/false);
  std::string Draft = (Path + Suffix).str();
  sys::RemoveFileOnSignal(Draft);
  Error Problem = writeDirectly(Draft, Write);
  if (!Problem)
    Problem = errorCodeToError(fs::rename(Draft, Path));
  if (Problem)
    removeStaleFile(Draft);
  sys::DontRemoveFileOnSignal(Draft);
  return Problem;
}

Error writeOutput(StringRef Path, Contents Write) {
  // Renaming over a link such as /dev/stdout would replace the link.
  bool Direct = Path == "-" || fs::is_symlink_file(Path) ||
                (fs::exists(Path) && !fs::is_regular_file(Path));
  if (Error Problem = (Direct ? writeDirectly : replaceFile)(Path, Write))
    return createStringError("cannot write '" + Path +
                             "': " + toString(std::move(Problem)));
  return Error::success();
}

void removeStaleFile(StringRef Path) {
  if (fs::get_file_type(Path, /*Follow=*/false) == fs::file_type::regular_file)
    consumeError(errorCodeToError(fs::remove(Path)));
}

} // namespace proviso
