// Triangles for planar polygons, using the polygon's own points alone.
#ifndef FICUS_VIEWS_POLYGON_H
#define FICUS_VIEWS_POLYGON_H

#include <ficus/types.h>

// The contours may be concave, and nest by the even-odd rule whichever way each one turns. Where they cross, the
// triangles are valid but cover the wrong area. The triangles index `contours.points` and turn as the first contour
// does. Free their items.
ficus_status fi_triangulate(ficus_point_lists contours, ficus_indices *triangles);

#endif
