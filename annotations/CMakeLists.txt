file(GLOB library_files CONFIGURE_DEPENDS library/*.acsl)
set(embedded "${CMAKE_CURRENT_BINARY_DIR}/Embedded.cpp")
add_custom_command(OUTPUT "${embedded}"
  COMMAND ${CMAKE_COMMAND} "-DOUTPUT=${embedded}" "-DINPUTS=${library_files}"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/library/Embed.cmake"
  DEPENDS ${library_files} library/Embed.cmake
  VERBATIM)

add_library(proviso-annotations STATIC
  FileSpecifications.cpp
  Reader.cpp
  ghost/GhostCompile.cpp
  ghost/GhostText.cpp
  ghost/Shadowing.cpp
  library/Entries.cpp
  library/Libc.cpp
  library/Library.cpp
  source/Annotations.cpp
  source/Outline.cpp
  source/Recorder.cpp
  source/Scope.cpp
  syntax/Lexer.cpp
  syntax/Macros.cpp
  syntax/Parser.cpp
  syntax/TermParser.cpp
  typing/Accessors.cpp
  typing/Bodies.cpp
  typing/Builder.cpp
  typing/Builtins.cpp
  typing/Clauses.cpp
  typing/CodeRules.cpp
  typing/Models.cpp
  typing/Names.cpp
  typing/Operators.cpp
  typing/TermChecker.cpp
  typing/Theory.cpp
  "${embedded}")
proviso_uses_clang(proviso-annotations)
# libstdc++ 12's own std::stable_sort calls a function that it deprecates.
target_compile_options(proviso-annotations PRIVATE -Wno-deprecated-declarations)
