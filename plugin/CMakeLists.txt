# What the plugin shares with the driver. It needs LLVM's Support, and no Clang.
add_library(proviso-support STATIC
  support/Files.cpp
  support/ProofCache.cpp
  support/Report.cpp
  support/Settings.cpp)

add_library(proviso-plugin MODULE
  Action.cpp
  Artifacts.cpp
  BatchQueue.cpp
  Diagnostics.cpp
  Findings.cpp
  HiddenAnnotations.cpp
  Host.cpp
  Preprocess.cpp
  Reporting.cpp)
set_target_properties(proviso-plugin PROPERTIES PREFIX "" OUTPUT_NAME proviso)
target_link_libraries(proviso-plugin PRIVATE proviso-support
  $<TARGET_NAME_IF_EXISTS:proviso-vcgen> $<TARGET_NAME_IF_EXISTS:proviso-annotations>)
proviso_uses_clang(proviso-plugin)
