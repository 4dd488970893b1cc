target_sources(proviso-vcgen PRIVATE
  EmptyProofs.cpp
  InputSearch.cpp
  MissingFacts.cpp
  Notation.cpp
  Preconditions.cpp
  Shrinking.cpp)
add_subdirectory(replay)
