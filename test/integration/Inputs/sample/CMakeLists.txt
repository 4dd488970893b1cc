cmake_minimum_required(VERSION 3.25)
project(Sample C)

if(PROVISO_URL)
  include(FetchContent)
  FetchContent_Declare(Proviso GIT_REPOSITORY "${PROVISO_URL}" GIT_TAG "${PROVISO_TAG}")
  FetchContent_MakeAvailable(Proviso)
else()
  find_package(Proviso 0.1 REQUIRED)
endif()

add_library(sample clamp.c)
target_compile_definitions(sample PRIVATE LIMIT=100)
proviso_verify(sample check=narrowing)
