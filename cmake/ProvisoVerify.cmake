# proviso_verify(TARGET [OPTION...])
#
# Makes the build of TARGET fail unless its annotations are proved. Each OPTION
# is one of the plugin's, such as `all` or `check=narrowing`. Under the Clang that
# Proviso was built for, each compile loads the plugin. Under any other compiler,
# the driver verifies the target's sources before they are compiled.

set(PROVISO_CACHE "${CMAKE_BINARY_DIR}/proviso-cache" CACHE STRING
  "Where proviso_verify keeps proofs; empty for nowhere")

function(proviso_verify target)
  set(options ${ARGN})
  if(PROVISO_CACHE)
    list(PREPEND options "cache=${PROVISO_CACHE}")
  endif()
  # Sources may still be added, so wait for the end of this folder.
  set_property(TARGET ${target} PROPERTY PROVISO_OPTIONS ${options})
  cmake_language(EVAL CODE "cmake_language(DEFER CALL _proviso_attach [[${target}]])")
endfunction()

function(_proviso_attach target)
  get_property(options TARGET ${target} PROPERTY PROVISO_OPTIONS)
  get_target_property(wanted Proviso::plugin PROVISO_CLANG_VERSION)
  get_target_property(folder ${target} SOURCE_DIR)
  get_target_property(listed ${target} SOURCES)
  set(sources "")
  set(loadable TRUE)
  foreach(source IN LISTS listed)
    if(source MATCHES "\\.(cc|cp|cpp|cxx|c\\+\\+|C|CPP|cppm|ixx)>*$")
      set(language CXX)
    elseif(source MATCHES "\\.c>*$")
      set(language C)
    else()
      continue()
    endif()
    if(NOT source MATCHES "^\\$<")
      cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}")
    endif()
    list(APPEND sources "${source}")
    if(NOT "${CMAKE_${language}_COMPILER_ID} ${CMAKE_${language}_COMPILER_VERSION}"
       MATCHES "^Clang ${wanted}\\.")
      set(loadable FALSE)
    endif()
  endforeach()
  if(NOT sources)
    message(FATAL_ERROR "proviso_verify: '${target}' has no C or C++ source")
  endif()

  if(loadable)
    list(TRANSFORM options PREPEND "-fplugin-arg-proviso-")
    target_compile_options(${target} PRIVATE
      "$<$<COMPILE_LANGUAGE:C,CXX>:-fplugin=$<TARGET_FILE:Proviso::plugin>;${options}>")
    add_dependencies(${target} Proviso::plugin)
    return()
  endif()

  # The driver's exit status ignores `warn`, but a build should not.
  if("warn" IN_LIST options)
    set(lenient || "${CMAKE_COMMAND}" -E true)
  endif()
  list(TRANSFORM options PREPEND "--")
  set_property(TARGET ${target} PROPERTY EXPORT_COMPILE_COMMANDS ON)
  add_custom_target(${target}-proviso
    COMMAND Proviso::driver -p "${CMAKE_BINARY_DIR}" ${options} ${sources} ${lenient}
    COMMENT "Verifying ${target}" COMMAND_EXPAND_LISTS VERBATIM)
  # What generates the target's headers must run first.
  get_property(earlier TARGET ${target} PROPERTY MANUALLY_ADDED_DEPENDENCIES)
  add_dependencies(${target}-proviso Proviso::driver ${earlier})
  add_dependencies(${target} ${target}-proviso)
endfunction()
