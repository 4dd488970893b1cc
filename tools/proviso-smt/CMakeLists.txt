find_package(Threads REQUIRED)
add_executable(proviso-smt Main.cpp)
target_link_libraries(proviso-smt PRIVATE
  proviso-solver proviso-llvm-support Threads::Threads)
