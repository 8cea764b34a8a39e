// The outline in which a plane cuts a solid.
#ifndef FICUS_DISPLAY_CONTOURS_H
#define FICUS_DISPLAY_CONTOURS_H

#include "workstation/display/loops.h"

// How far beyond the plane a solid may be cut instead, as a share of its size, when the plane runs along a crack. The
// cap is then off by about as much where the solid tapers.
#define FI_DEEPEST_CUT 0.01

// Appends the three corners, in WC, of each triangle of a mesh that reaches into the slab from a plane to `depth` on
// its kept side. The transform must be affine.
ficus_status fi_collect_slab(const ficus_mesh *mesh, const ficus_matrix *transform, const ficus_plane *plane,
                             double depth, fi_point_array *corners);

// Adds the closed contours in which the plane cuts such triangles, as far as the planes of `keep` leave them. Cracks
// are closed; the cut through a surface that is truly open is left out.
ficus_status fi_cut_contours(const fi_point_array *corners, const ficus_plane *plane, ficus_planes keep,
                             fi_contours *contours);

#endif
