// The outline in which a plane cuts a solid.
#ifndef FICUS_DISPLAY_CONTOURS_H
#define FICUS_DISPLAY_CONTOURS_H

#include "base/array.h"

#include <ficus/types.h>

typedef FI_ARRAY(ficus_point) fi_point_array;

typedef struct fi_contours {
    fi_point_array points;
    FI_ARRAY(uint32_t) lengths;
} fi_contours;

// Appends the two ends, in WC, of each segment in which the plane cuts a mesh under an affine transform.
ficus_status fi_cut_mesh(const ficus_mesh *mesh, const ficus_matrix *transform, const ficus_plane *plane,
                         fi_point_array *ends);

// Joins segments into closed contours, bridging hairline gaps; what does not close is left out. Each contour is then
// cut down to what `keep` keeps.
ficus_status fi_join_contours(const fi_point_array *ends, ficus_planes keep, fi_contours *contours);

#endif
