add_subdirectory(os)
ficus_add_part(ficus_base LIBRARIES m)
