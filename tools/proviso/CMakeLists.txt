file(READ report.css style)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report.css)
configure_file(Configuration.h.in Configuration.h @ONLY)

add_library(proviso-driver STATIC
  CommandLine.cpp
  Commands.cpp
  Compiles.cpp
  Console.cpp
  Html.cpp
  Project.cpp
  Sarif.cpp
  Summary.cpp)
target_include_directories(proviso-driver PUBLIC "${PROJECT_BINARY_DIR}")
target_link_libraries(proviso-driver PUBLIC proviso-support proviso-llvm-support)

add_executable(proviso Main.cpp)
target_link_libraries(proviso PRIVATE proviso-driver)
add_dependencies(proviso proviso-plugin)
