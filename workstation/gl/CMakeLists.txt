pkg_check_modules(EPOXY REQUIRED IMPORTED_TARGET GLOBAL epoxy)
set(libraries PkgConfig::EPOXY Threads::Threads m)

find_library(MESHOPTIMIZER_LIBRARY meshoptimizer)
find_path(MESHOPTIMIZER_INCLUDE_DIR meshoptimizer.h)
if(MESHOPTIMIZER_LIBRARY AND MESHOPTIMIZER_INCLUDE_DIR)
  list(APPEND libraries ${MESHOPTIMIZER_LIBRARY})
  set_source_files_properties(detail/simplify.c PROPERTIES COMPILE_DEFINITIONS FICUS_HAVE_MESHOPTIMIZER
                                                           INCLUDE_DIRECTORIES ${MESHOPTIMIZER_INCLUDE_DIR})
else()
  message(STATUS "Without meshoptimizer (libmeshoptimizer-dev), large meshes are always drawn in full")
endif()

ficus_add_part(ficus_gl FOLDERS resources batches detail passes LIBRARIES ${libraries})

file(GLOB shaders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} shaders/*.glsl)
ficus_embed(ficus_gl fi_shader_files ${shaders})
