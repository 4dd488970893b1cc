add_library(proviso-solver STATIC
  Solver.cpp
  Waterfall.cpp
  terms/Arithmetic.cpp
  terms/Binding.cpp
  terms/Integer.cpp
  terms/Linear.cpp
  terms/Ranges.cpp
  terms/Store.cpp
  terms/Terms.cpp)
target_include_directories(proviso-solver PUBLIC
  "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
target_link_libraries(proviso-solver PUBLIC ${PROVISO_GMP})

foreach(part bledsoe boyer-moore cooper friedman smtlib example)
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${part}/CMakeLists.txt")
    add_subdirectory(${part})
  endif()
endforeach()
