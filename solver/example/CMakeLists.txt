# Builds as part of Proviso, or alone against an installed one.
cmake_minimum_required(VERSION 3.25)
project(Midpoint CXX)

add_executable(midpoint Midpoint.cpp)
if(PROJECT_IS_TOP_LEVEL)
  find_package(Proviso REQUIRED)
endif()
target_link_libraries(midpoint PRIVATE Proviso::solver)
