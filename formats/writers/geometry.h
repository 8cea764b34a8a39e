// Any primitive as the triangles, segments or points that model files hold.
#ifndef FICUS_FORMATS_WRITERS_GEOMETRY_H
#define FICUS_FORMATS_WRITERS_GEOMETRY_H

#include "base/array.h"

#include <ficus/store.h>

// A zeroed one is empty, and can be filled again and again.
typedef struct fi_export_geometry {
    size_t corners; // how many indices make one thing: 3, 2 or 1
    FI_ARRAY(ficus_point) points;
    FI_ARRAY(ficus_vector) normals; // unit vectors; these three are empty or have one item for each point
    FI_ARRAY(ficus_rgba) colors;
    FI_ARRAY(ficus_uv) uvs;
    FI_ARRAY(uint32_t) indices; // none for text
} fi_export_geometry;

ficus_status fi_fill_geometry(fi_export_geometry *geometry, const ficus_element *primitive);

// Triangles keep their fronts under a mirror. Fails when a coordinate would exceed `largest`.
ficus_status fi_transform_geometry(fi_export_geometry *geometry, const ficus_matrix *matrix, double largest);

void fi_free_geometry(fi_export_geometry *geometry);

// The color in force for the primitive. False when it is left to the workstation.
bool fi_visit_color(const ficus_visit *visit, size_t corners, ficus_rgba *color);

#endif
