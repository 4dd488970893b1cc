target_sources(proviso-vcgen PRIVATE
  Bindings.cpp
  Buffers.cpp
  ClassContracts.cpp
  CxxLowering.cpp
  Exceptions.cpp
  LibraryCall.cpp
  Methods.cpp
  Objects.cpp
  RangeFor.cpp)
