// Rational B-spline curves and surfaces (see types.h), evaluated exactly or to a tolerance.
//
// Orders run from 2 to FICUS_MAX_NURBS_ORDER and weights are positive. There are as many knots as points and order
// together, none less than the one before; the parameter runs from knots[order - 1] to knots[point count], or from 0
// to 1 without knots.
#ifndef FICUS_NURBS_H
#define FICUS_NURBS_H

#include <ficus/types.h>

#define FICUS_MAX_NURBS_ORDER 16

// A tolerance that would take more points than this is refused with FICUS_ERROR_LIMIT.
#define FICUS_MAX_NURBS_POINTS 4000000

// The derivative, or the unit normal (along du x dv; zero where the surface has none), may be null.
FICUS_API ficus_status ficus_nurbs_curve_point(const ficus_nurbs_curve *curve, double t, ficus_point *point,
                                               ficus_vector *derivative);
FICUS_API ficus_status ficus_nurbs_surface_point(const ficus_nurbs_surface *surface, double u, double v,
                                                 ficus_point *point, ficus_vector *normal);

// A polyline within the curve's tolerance. Free points->items with ficus_free.
FICUS_API ficus_status ficus_shape_nurbs_curve(const ficus_nurbs_curve *curve, ficus_points *points);

// A mesh within the surface's tolerance, with normals and uvs. It is one block of memory: free it with ficus_free.
FICUS_API ficus_status ficus_shape_nurbs_surface(const ficus_nurbs_surface *surface, ficus_mesh **mesh);

#endif
