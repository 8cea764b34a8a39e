enable_language(CXX)

# The reader is a library of its own so that its fuzz target can link it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(ficus_gltf_reader STATIC EXCLUDE_FROM_ALL ${sources})
set_target_properties(ficus_gltf_reader PROPERTIES CXX_STANDARD 17 ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ficus_gltf_reader PUBLIC ficus_readers PkgConfig::GLTF ${GLTF_MESHOPTIMIZER})
ficus_allow_failure(ficus_gltf_reader)
set_source_files_properties(uri.cpp PROPERTIES COMPILE_OPTIONS -Wno-pedantic) # It includes compound literals from C.

add_helper(ficus-read-gltf main.c)
target_link_libraries(ficus-read-gltf PRIVATE ficus_gltf_reader)
