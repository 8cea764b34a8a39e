ficus_add_part(ficus_views LIBRARIES m)
