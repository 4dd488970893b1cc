add_library(libc-checkers MODULE support/Checkers.cpp)
target_link_libraries(libc-checkers PRIVATE proviso-vcgen)
set_target_properties(libc-checkers PROPERTIES PREFIX "")
proviso_uses_clang(libc-checkers)
