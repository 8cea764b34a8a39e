// Any primitive as the triangles, segments or points that model files hold.
#ifndef FICUS_FORMATS_WRITERS_GEOMETRY_H
#define FICUS_FORMATS_WRITERS_GEOMETRY_H

#include "base/array.h"

#include <ficus/store.h>

// A zeroed one is empty. Filling it again reuses its memory.
typedef struct fi_export_geometry {
    size_t corners; // Indices come in threes for triangles, pairs for segments, or singly for points.
    FI_ARRAY(ficus_point) points;
    // Each of these three is empty, or has one item for each point.
    FI_ARRAY(ficus_vector) normals;
    FI_ARRAY(ficus_rgba) colors;
    FI_ARRAY(ficus_uv) uvs;
    FI_ARRAY(uint32_t) indices; // Text has none.
} fi_export_geometry;

ficus_status fi_fill_geometry(fi_export_geometry *geometry, const ficus_element *primitive);

// Triangles keep their fronts under a mirror. Fails when a coordinate would exceed `largest`.
ficus_status fi_transform_geometry(fi_export_geometry *geometry, const ficus_matrix *matrix, double largest);

void fi_free_geometry(fi_export_geometry *geometry);

// The color in force for the primitive. False when it is left to the workstation.
bool fi_visit_color(const ficus_visit *visit, size_t corners, ficus_rgba *color);

#endif
