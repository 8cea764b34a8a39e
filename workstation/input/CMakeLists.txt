ficus_add_part(ficus_input LIBRARIES m)
