add_library(proviso-solver STATIC
  Solver.cpp
  Waterfall.cpp
  arithmetic/Bits.cpp
  arithmetic/Directions.cpp
  arithmetic/Inequalities.cpp
  arithmetic/Integrality.cpp
  arithmetic/Simplex.cpp
  arithmetic/SingleBits.cpp
  model/Binders.cpp
  model/Confirmation.cpp
  model/Evaluator.cpp
  model/Extraction.cpp
  model/Model.cpp
  model/SmallModels.cpp
  model/Value.cpp
  quantifiers/Instantiation.cpp
  quantifiers/Matching.cpp
  quantifiers/Prenex.cpp
  quantifiers/Probe.cpp
  quantifiers/Triggers.cpp
  search/Cdcl.cpp
  search/Encoding.cpp
  search/Round.cpp
  search/Search.cpp
  search/Snapshot.cpp
  shostak/Arrays.cpp
  shostak/Congruence.cpp
  shostak/Diamonds.cpp
  shostak/Reduction.cpp
  shostak/Substitutivity.cpp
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
