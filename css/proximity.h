// Distance tests for the spatial search: whether points, segments and polygons, once clipped, come within a given
// distance of a point. Everything is in WC.
#ifndef FICUS_CSS_PROXIMITY_H
#define FICUS_CSS_PROXIMITY_H

#include <ficus/types.h>

typedef struct fi_proximity_query {
    ficus_point point;
    double reach;
    ficus_planes clip; // at most FICUS_MAX_CLIP_PLANES, with unit normals
} fi_proximity_query;

bool fi_near_box(const fi_proximity_query *probe, const ficus_box *box);
bool fi_near_segment(const fi_proximity_query *probe, ficus_point a, ficus_point b);

// Contours in one plane, filled by the even-odd rule. Those of fewer than three points do not count.
bool fi_near_area(const fi_proximity_query *probe, ficus_point_lists contours);

#endif
