find_package(GTest REQUIRED)
include(GoogleTest)

# LLVM's include folder may hold libc++'s cxxabi.h, which must not hide the one
# that GoogleTest needs.
set_directory_properties(PROPERTIES INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}")
add_compile_options("-idirafter${PROVISO_LLVM_PREFIX}/include")

# proviso_add_unit_test(NAME SOURCES file... LIBRARIES target...)
function(proviso_add_unit_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
endfunction()

foreach(suite solver libc unit fuzz)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${suite}/CMakeLists.txt")
    add_subdirectory(${suite})
  endif()
endforeach()

# The system's Python comes first: it sees the distribution's modules.
find_program(PROVISO_PYTHON python3 HINTS /usr/bin REQUIRED)
find_program(PROVISO_LIT NAMES lit.py lit
  HINTS "${PROVISO_LLVM_PREFIX}/build/utils/lit" REQUIRED)
configure_file(support/proviso-lit.in "${PROJECT_BINARY_DIR}/bin/proviso-lit" @ONLY)
add_test(NAME lit COMMAND "${PROJECT_BINARY_DIR}/bin/proviso-lit" -sv "${CMAKE_CURRENT_SOURCE_DIR}")
