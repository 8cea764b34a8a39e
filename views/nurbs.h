// Checks of B-spline data, for those who store it.
#ifndef FICUS_VIEWS_NURBS_H
#define FICUS_VIEWS_NURBS_H

#include <ficus/types.h>

// Every field is checked. What passes stays within the box of its control points.
ficus_status fi_check_nurbs_curve(const ficus_nurbs_curve *curve);
ficus_status fi_check_nurbs_surface(const ficus_nurbs_surface *surface);

#endif
