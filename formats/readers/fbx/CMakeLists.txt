# The reader is a library of its own so that its fuzz target can link it.
file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(ficus_fbx_reader STATIC EXCLUDE_FROM_ALL ${sources} ../inflate.c)
set_target_properties(ficus_fbx_reader PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ficus_fbx_reader PUBLIC ficus_readers PkgConfig::ZLIB)
ficus_allow_failure(ficus_fbx_reader)

add_helper(ficus-read-fbx main.c)
target_link_libraries(ficus-read-fbx PRIVATE ficus_fbx_reader)
