cmake_minimum_required(VERSION 3.25)
project(Proviso VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Proves C and C++ correct while it compiles")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(Toolchain)

find_package(GTest QUIET)
if(PROJECT_IS_TOP_LEVEL AND GTest_FOUND)
  set(testable ON)
endif()
option(PROVISO_TESTS "Build the tests, which need GoogleTest, lit and FileCheck" ${testable})

foreach(part solver annotations vcgen plugin tools)
  if(EXISTS "${PROJECT_SOURCE_DIR}/${part}/CMakeLists.txt")
    add_subdirectory(${part})
  endif()
endforeach()

include(Install)

if(PROVISO_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
