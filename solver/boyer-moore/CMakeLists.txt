target_sources(proviso-solver PRIVATE
  Definitions.cpp
  Inductive.cpp
  Recursion.cpp)
