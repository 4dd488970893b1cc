target_sources(proviso-vcgen PRIVATE
  CxxLowering.cpp)
