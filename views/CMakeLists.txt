ficus_add_part(ficus_views FOLDERS delaunay LIBRARIES m)
