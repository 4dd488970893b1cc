# What other projects see: the targets, the installed tree and the Debian package.

set_target_properties(proviso-plugin PROPERTIES EXPORT_NAME plugin
  PROVISO_CLANG_VERSION ${PROVISO_LLVM_VERSION} EXPORT_PROPERTIES PROVISO_CLANG_VERSION)
set_target_properties(proviso PROPERTIES EXPORT_NAME driver)
add_library(Proviso::plugin ALIAS proviso-plugin)
add_executable(Proviso::driver ALIAS proviso)
include(ProvisoVerify)

# The solver as a program links it: with LLVM's Support, which the plugin finds in Clang.
add_library(proviso-solver-alone INTERFACE)
target_link_libraries(proviso-solver-alone INTERFACE proviso-solver proviso-llvm-support)
target_compile_features(proviso-solver-alone INTERFACE cxx_std_20)
target_include_directories(proviso-solver-alone INTERFACE $<INSTALL_INTERFACE:include>)
set_target_properties(proviso-solver-alone PROPERTIES EXPORT_NAME solver)
add_library(Proviso::solver ALIAS proviso-solver-alone)

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# The driver looks for the plugin in ../lib, so the tree can be moved as a whole.
install(TARGETS proviso-plugin proviso EXPORT ProvisoTargets
  LIBRARY DESTINATION lib RUNTIME DESTINATION bin)
if(TARGET proviso-smt)
  install(TARGETS proviso-smt RUNTIME DESTINATION bin)
endif()
install(TARGETS proviso-solver-alone proviso-solver proviso-llvm-support EXPORT ProvisoTargets
  ARCHIVE DESTINATION lib)
install(DIRECTORY solver/include/ DESTINATION include)
install(EXPORT ProvisoTargets NAMESPACE Proviso:: DESTINATION lib/cmake/Proviso)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(ProvisoConfigVersion.cmake
  COMPATIBILITY SameMinorVersion ARCH_INDEPENDENT)
configure_file(cmake/proviso.pc.in proviso.pc @ONLY)
install(FILES cmake/ProvisoConfig.cmake cmake/ProvisoVerify.cmake
  "${PROJECT_BINARY_DIR}/ProvisoConfigVersion.cmake" DESTINATION lib/cmake/Proviso)
install(FILES "${PROJECT_BINARY_DIR}/proviso.pc" DESTINATION lib/pkgconfig)
install(FILES docs/proviso.1 DESTINATION share/man/man1)
install(FILES LICENSE DESTINATION share/doc/proviso RENAME copyright)
install(DIRECTORY docs/ DESTINATION share/doc/proviso FILES_MATCHING PATTERN "*.md")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME proviso)
set(CPACK_PACKAGE_CONTACT "The Proviso project")
set(CPACK_PACKAGE_DESCRIPTION
  "A Clang plugin and a driver that prove ACSL contracts, or show a counterexample.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "clang-${PROVISO_LLVM_VERSION}")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
