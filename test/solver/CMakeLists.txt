add_subdirectory(core)

file(GLOB tests CONFIGURE_DEPENDS *.cpp support/*.cpp)
proviso_add_unit_test(solver-tests SOURCES ${tests} LIBRARIES Proviso::solver)
