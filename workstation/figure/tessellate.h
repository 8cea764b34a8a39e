// Polygons with holes and crossings, as triangles.
#ifndef FICUS_FIGURE_TESSELLATE_H
#define FICUS_FIGURE_TESSELLATE_H

#include "base/array.h"

#include <ficus/types.h>

typedef enum fi_fill_rule { FI_EVEN_ODD, FI_NONZERO } fi_fill_rule;

// An index beyond the contours' own points counts on into `crossings`.
typedef struct fi_tessellation {
    FI_ARRAY(uint32_t) triangles;
    FI_ARRAY(ficus_point) crossings;
} fi_tessellation;

// The unit normal from which the largest contour is seen to run counterclockwise; zero when all lie on one line.
ficus_vector fi_contours_normal(ficus_point_lists contours);

// Whether a contour turns left at every point and goes round once, so that a fan covers it with no empty triangles.
bool fi_is_strictly_convex(ficus_points contour, ficus_vector normal);

// Adds to a zeroed tessellation, which must be freed either way. Triangles run counterclockwise about `normal`.
ficus_status fi_tessellate(ficus_point_lists contours, ficus_vector normal, fi_fill_rule rule, fi_tessellation *result);

void fi_tessellation_free(fi_tessellation *tessellation);

#endif
