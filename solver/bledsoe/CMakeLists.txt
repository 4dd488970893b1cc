target_sources(proviso-solver PRIVATE
  Inequality.cpp
  RangeProofs.cpp
  SupInf.cpp)
