add_library(acsl-dump MODULE support/Dump.cpp)
target_link_libraries(acsl-dump PRIVATE proviso-annotations)
set_target_properties(acsl-dump PROPERTIES PREFIX "")
proviso_uses_clang(acsl-dump)
