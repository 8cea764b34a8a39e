// Triangles for polygons. Shapes, drawing, section caps, readers and export all get theirs here, and so agree.
//
// Contours may be concave, nest, touch, cross, overlap, and repeat points. One with fewer than three points is ignored.
// The expected time is O(n log n), where n counts the points and the crossings.
#ifndef FICUS_VIEWS_POLYGON_H
#define FICUS_VIEWS_POLYGON_H

#include "base/array.h"

#include <ficus/types.h>

// Which winding numbers count as inside.
typedef enum fi_fill_rule { FI_EVEN_ODD, FI_NONZERO } fi_fill_rule;

// A point that was added where two sides cross. It lies `fraction` of the way between two points with lower indices,
// from which its normal or color can be interpolated.
typedef struct fi_contour_crossing {
    ficus_point point;
    uint32_t from, to;
    double fraction;
} fi_contour_crossing;

// An index beyond the contours' own points counts on into `crossings`. Of points at one place, the first is used.
// The functions below fill in a zeroed triangulation, which must be freed whether or not they succeed.
typedef struct fi_triangulation {
    FI_ARRAY(uint32_t) triangles;
    FI_ARRAY(fi_contour_crossing) crossings;
} fi_triangulation;

// Triangulates contours as a fill area set is drawn: by the even-odd rule, and turning as the largest contour does.
ficus_status fi_triangulate_area(ficus_point_lists contours, fi_triangulation *result);

// The constrained Delaunay triangulation of contours as they are seen along the axis nearest to `normal`. The triangles
// run counterclockwise about `normal`. There are none if it is zero.
ficus_status fi_triangulate_about(ficus_point_lists contours, ficus_vector normal, fi_fill_rule rule,
                                  fi_triangulation *result);

// The same for contours in the x-y plane that must be simple and disjoint, by the even-odd rule. Fails as degenerate at
// the first place where they cross or touch, so the result has no crossings.
ficus_status fi_triangulate_disjoint(ficus_point_lists contours, fi_triangulation *result);

void fi_triangulation_free(fi_triangulation *triangulation);

// The point that an index of the triangulation stands for. `own` are the points of the contours.
static inline ficus_point fi_triangulation_point(const fi_triangulation *triangulation, ficus_points own,
                                                 size_t index) {
    return index < own.count ? own.items[index] : triangulation->crossings.items[index - own.count].point;
}

// The unit normal from which the largest contour is seen to run counterclockwise. It is zero when each contour lies on
// one line.
ficus_vector fi_contours_normal(ficus_point_lists contours);

// Whether fi_triangulate_area gives the fan (0, 1, 2), (0, 2, 3) and so on, as it does for one small convex contour.
bool fi_is_fan(ficus_point_lists contours);

#endif
