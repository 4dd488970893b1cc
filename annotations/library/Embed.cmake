# Writes OUTPUT, a C++ file that defines embeddedFiles() from the INPUTS.

set(entries "")
foreach(input IN LISTS INPUTS)
  get_filename_component(name "${input}" NAME)
  file(READ "${input}" text)
  string(APPEND entries "      {\"${name}\", R\"acsl(\n${text})acsl\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"annotations/library/Embedded.h\"

llvm::ArrayRef<proviso::acsl::LibraryFile> proviso::acsl::embeddedFiles() {
  static constexpr LibraryFile Files[] = {
${entries}      {}};
  return llvm::ArrayRef(Files).drop_back();
}
")
