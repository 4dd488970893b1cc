# Finds LLVM, Clang and GMP, and sets how every target is compiled.

set(PROVISO_LLVM_VERSION 19 CACHE STRING "Major version of the Clang to plug into")
find_program(PROVISO_LLVM_CONFIG llvm-config-${PROVISO_LLVM_VERSION} REQUIRED)
execute_process(COMMAND ${PROVISO_LLVM_CONFIG} --prefix
  OUTPUT_VARIABLE PROVISO_LLVM_PREFIX OUTPUT_STRIP_TRAILING_WHITESPACE)
find_library(PROVISO_GMP gmp REQUIRED)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
if(NOT PROJECT_IS_TOP_LEVEL)
  # The plugin runs inside Clang, so the flags of a project that fetches it, with
  # their sanitizers, targets and standard library, must not apply.
  string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
  set(CMAKE_CXX_FLAGS "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_CXX_FLAGS_${type} "")
  set(CMAKE_EXE_LINKER_FLAGS "")
  set(CMAKE_MODULE_LINKER_FLAGS "")
  set(BUILD_SHARED_LIBS OFF)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION OFF)
  set(CMAKE_INTERPROCEDURAL_OPTIMIZATION_${type} OFF)
  set_directory_properties(PROPERTIES COMPILE_OPTIONS "" COMPILE_DEFINITIONS "" LINK_OPTIONS "")
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers)
include_directories("${PROJECT_SOURCE_DIR}")
include_directories(SYSTEM "${PROVISO_LLVM_PREFIX}/include")

find_program(PROVISO_CCACHE ccache)
if(PROVISO_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_NOHASHDIR=1
    CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
    ${PROVISO_CCACHE})
endif()

# Compilers evaluate arguments in different orders, and verdicts are tested with
# Clang's. A build has one C++ compiler, so under another a launcher swaps it.
set(PROVISO_CXX "${CMAKE_CXX_COMPILER}")
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  find_program(PROVISO_CLANGXX clang++ PATHS "${PROVISO_LLVM_PREFIX}/bin" NO_DEFAULT_PATH
    NO_CACHE REQUIRED)
  set(PROVISO_CXX "${PROVISO_CLANGXX}")
  message(STATUS "Compiling Proviso with ${PROVISO_CXX}")
  string(JOIN "' '" command ${CMAKE_CXX_COMPILER_LAUNCHER} "${PROVISO_CXX}")
  file(WRITE "${PROJECT_BINARY_DIR}/with-clang.sh" "shift\nexec '${command}' \"$@\"\n")
  set(CMAKE_CXX_COMPILER_LAUNCHER sh "${PROJECT_BINARY_DIR}/with-clang.sh")
endif()

# The plugin takes LLVM's symbols from the compiler that loads it. Programs link
# this instead.
add_library(proviso-llvm-support INTERFACE)
target_link_libraries(proviso-llvm-support INTERFACE
  "${PROVISO_LLVM_PREFIX}/lib/libLLVMSupport.a"
  "${PROVISO_LLVM_PREFIX}/lib/libLLVMDemangle.a")

# Clang's headers are precompiled once. Checkouts that name the same folder
# share the result, and with it ccache's objects.
set(PROVISO_PCH_DIR "${PROJECT_BINARY_DIR}/pch" CACHE PATH
  "Where Clang's headers are precompiled")
set(PROVISO_PCH_FLAGS -std=c++20 -O2 -DNDEBUG -fPIC -fvisibility=hidden)
if(NOT PROJECT_IS_TOP_LEVEL OR (CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT CMAKE_CXX_FLAGS))
  set(header "${PROJECT_SOURCE_DIR}/cmake/ClangHeaders.h")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${header}")
  file(TIMESTAMP "${PROVISO_LLVM_PREFIX}/include/clang/AST/AST.h" installed)
  file(READ "${header}" text)
  string(MD5 key "${text} ${installed} ${PROVISO_LLVM_PREFIX} ${CMAKE_CXX_COMPILER_VERSION}")
  set(PROVISO_PCH "${PROVISO_PCH_DIR}/${key}.pch")
  if(NOT EXISTS "${PROVISO_PCH}")
    message(STATUS "Precompiling Clang's headers")
    file(WRITE "${PROVISO_PCH_DIR}/${key}.h" "${text}")
    execute_process(COMMAND_ERROR_IS_FATAL ANY
      COMMAND ${PROVISO_CXX} ${PROVISO_PCH_FLAGS} -fpch-instantiate-templates
        -Xclang -fno-pch-timestamp -isystem "${PROVISO_LLVM_PREFIX}/include"
        -x c++-header "${PROVISO_PCH_DIR}/${key}.h" -o "${PROVISO_PCH}")
  endif()
endif()

# Marks a target whose sources include Clang's AST.
function(proviso_uses_clang target)
  if(PROVISO_PCH)
    target_compile_options(${target} PRIVATE "SHELL:-Xclang -include-pch -Xclang ${PROVISO_PCH}")
  endif()
endfunction()
