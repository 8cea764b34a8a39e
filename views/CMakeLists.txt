ficus_add_part(ficus_views FOLDERS support LIBRARIES m)
