# An optional library costs its feature, never the build: whether it is missing, or of a version that does not compile or
# link. With FICUS_WERROR, which is for those who work on Ficus, code that does not compile is an error as usual.

# Looks for a library that is linked into code that must be built in any case. Sets name_FOUND if pkg-config knows the
# MODULES, the SOURCES that use them compile, and the FUNCTIONS link; link with PkgConfig::name then. A library without
# a pkg-config file is named by its HEADER and LIBRARY instead. DEFINITIONS are those that turn on its use in SOURCES.
#   ficus_find_optional(name {MODULES module... | HEADER file LIBRARY name}
#                       [SOURCES file...] [DEFINITIONS definition...] [FUNCTIONS function...])
function(ficus_find_optional name)
  cmake_parse_arguments(ARG "" "HEADER;LIBRARY" "MODULES;SOURCES;DEFINITIONS;FUNCTIONS" ${ARGN})
  set(target PkgConfig::${name})
  if(ARG_MODULES)
    pkg_check_modules(${name} IMPORTED_TARGET GLOBAL ${ARG_MODULES})
  else()
    find_path(${name}_INCLUDE_DIR ${ARG_HEADER})
    find_library(${name}_LIBRARY ${ARG_LIBRARY})
    if(${name}_INCLUDE_DIR AND ${name}_LIBRARY)
      add_library(${target} INTERFACE IMPORTED GLOBAL)
      set_target_properties(${target} PROPERTIES INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR}
                                                 INTERFACE_LINK_LIBRARIES ${${name}_LIBRARY})
    endif()
  endif()

  if(TARGET ${target} AND NOT FICUS_${name}_WORKS) # Only a success is remembered, so that a mended library is noticed.
    ficus_try_library(${target} problem)
    if(problem)
      set(log ${PROJECT_BINARY_DIR}/${name}.log)
      file(WRITE ${log} "${problem}")
      if(FICUS_WERROR)
        message(SEND_ERROR "${name} is installed but cannot be used:\n${problem}")
      endif()
      message(WARNING "Building without ${name}, which is installed but cannot be used: see ${log}")
    else()
      set(FICUS_${name}_WORKS TRUE CACHE INTERNAL "")
    endif()
  endif()
  if(TARGET ${target} AND FICUS_${name}_WORKS)
    set(${name}_FOUND TRUE CACHE INTERNAL "")
  else()
    set(${name}_FOUND FALSE CACHE INTERNAL "")
  endif()
endfunction()

# Does the trials of ficus_find_optional, whose arguments it sees. Sets `result` to the output of one that fails.
function(ficus_try_library target result)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/trial)
  set(works TRUE)
  if(ARG_FUNCTIONS)
    list(JOIN ARG_FUNCTIONS "(void), " declarations)
    list(JOIN ARG_FUNCTIONS "() + " calls)
    file(WRITE ${folder}/link.c "char ${declarations}(void);\nint main(void) { return ${calls}(); }\n")
    try_compile(FICUS_TRIAL ${folder} ${folder}/link.c LINK_LIBRARIES ${target} OUTPUT_VARIABLE output)
    set(works ${FICUS_TRIAL})
  endif()
  if(works AND ARG_SOURCES)
    set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
    get_directory_property(definitions COMPILE_DEFINITIONS)
    list(APPEND definitions ${ARG_DEFINITIONS})
    list(TRANSFORM definitions PREPEND -D)
    list(TRANSFORM ARG_SOURCES PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ REGEX "^[^/]")
    get_directory_property(folders INCLUDE_DIRECTORIES)
    list(PREPEND folders ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
    string(APPEND CMAKE_C_FLAGS " -Werror=implicit-function-declaration -Werror=incompatible-pointer-types")
    try_compile(FICUS_TRIAL ${folder} SOURCES ${ARG_SOURCES} COMPILE_DEFINITIONS ${definitions}
                CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${folders}" LINK_LIBRARIES ${target} OUTPUT_VARIABLE output)
    set(works ${FICUS_TRIAL})
  endif()
  if(works)
    set(output "")
  endif()
  set(${result} "${output}" PARENT_SCOPE)
endfunction()

# Lets the build go on without `target` if it does not compile or link. This suits a helper program, which nothing links
# with and whose absence is noticed at run time, and it spares compiling large C++ sources twice. Install it as OPTIONAL.
function(ficus_allow_failure target)
  if(NOT FICUS_WERROR)
    set(launcher "sh \"${CMAKE_CURRENT_FUNCTION_LIST_DIR}/allow-failure\" ${target}")
    set_target_properties(${target} PROPERTIES RULE_LAUNCH_COMPILE "${launcher}" RULE_LAUNCH_LINK "${launcher}")
  endif()
endfunction()
