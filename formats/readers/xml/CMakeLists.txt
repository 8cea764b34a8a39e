# The readers are a library of their own so that their fuzz target can link them. X3D is here because it may be XML.
file(GLOB sources CONFIGURE_DEPENDS *.c ../x3d/*.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(ficus_xml_readers STATIC EXCLUDE_FROM_ALL ${sources} ../inflate.c)
set_target_properties(ficus_xml_readers PROPERTIES ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(ficus_xml_readers PUBLIC ficus_readers PkgConfig::ZIPPED_XML)
ficus_allow_failure(ficus_xml_readers)

add_helper(ficus-read-xml main.c)
target_link_libraries(ficus-read-xml PRIVATE ficus_xml_readers)
