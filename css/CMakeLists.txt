ficus_add_part(ficus_css LIBRARIES m)

add_subdirectory(archive)
