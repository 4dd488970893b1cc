target_sources(proviso-solver PRIVATE
  Positions.cpp
  Rules.cpp
  Sequences.cpp
  Views.cpp)
