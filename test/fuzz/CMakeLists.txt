# In an ordinary build only the targets' own files are instrumented, which is
# enough for a short seeded run. scripts/fuzz instruments everything.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  return()
endif()

function(proviso_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(fuzz-${name} ${arg_SOURCES})
  target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(fuzz-${name} PRIVATE ${arg_LIBRARIES} proviso-llvm-support)
endfunction()

file(GLOB syntax CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/annotations/syntax/*.cpp")
proviso_add_fuzzer(acsl SOURCES AcslFuzzer.cpp ${syntax})
proviso_add_fuzzer(cache SOURCES CacheFuzzer.cpp LIBRARIES proviso-support)
proviso_add_fuzzer(options SOURCES OptionsFuzzer.cpp LIBRARIES proviso-driver)
proviso_add_fuzzer(smtlib SOURCES SmtlibFuzzer.cpp LIBRARIES proviso-solver)
