set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS runtime.inc)
file(READ runtime.inc runtime)
file(CONFIGURE OUTPUT Runtime.cpp @ONLY CONTENT [=[
#include "vcgen/explain/replay/Checker.h"

const char *proviso::vcgen::Checker::runtime() { return R"c(@runtime@)c"; }
]=])

target_sources(proviso-vcgen PRIVATE
  Checker.cpp
  Input.cpp
  Listing.cpp
  Reproducer.cpp
  "${CMAKE_CURRENT_BINARY_DIR}/Runtime.cpp")
