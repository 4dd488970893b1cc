target_sources(proviso-vcgen PRIVATE
  Bindings.cpp
  Buffers.cpp
  Callables.cpp
  ClassContracts.cpp
  CxxLowering.cpp
  Emplacement.cpp
  Exceptions.cpp
  LibraryCall.cpp
  Methods.cpp
  Objects.cpp
  Owners.cpp
  RangeFor.cpp
  Thrown.cpp)
