target_sources(proviso-solver PRIVATE
  Block.cpp
  Congruences.cpp
  Elimination.cpp
  Presburger.cpp)
