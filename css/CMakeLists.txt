ficus_add_part(ficus_css LIBRARIES m)

add_subdirectory(archive)

# The DXF reader joins the library of readers once that exists.
cmake_language(DEFER DIRECTORY ${PROJECT_SOURCE_DIR} CALL include formats/readers/dxf/CMakeLists.txt)
