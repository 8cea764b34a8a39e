// One direction of a B-spline: its knots and its basis functions.
#ifndef FICUS_VIEWS_KNOTS_H
#define FICUS_VIEWS_KNOTS_H

#include "views/checks.h"
#include "views/linear.h"

#include <ficus/nurbs.h>

// Span s runs from knot s to knot s + 1 and is shaped by control points s - order + 1 to s. The curve is made of spans
// order - 1 to count - 1, some of which may be empty.
typedef struct fi_knots {
    size_t order, count;  // `count` is the number of control points.
    const double *values; // This is null when the knots are uniform.
} fi_knots;

// The basis functions that are not zero at some parameter, and their derivatives, from control point `first` on.
typedef struct fi_basis {
    size_t first;
    double values[FICUS_MAX_NURBS_ORDER], slopes[FICUS_MAX_NURBS_ORDER];
} fi_basis;

// Checks one direction and fills in its defaults. Messages put `prefix`, such as "u_", before the fields' names.
ficus_status fi_knots_make(const char *prefix, int order, size_t count, ficus_numbers values, fi_knots *knots);

double fi_knot(const fi_knots *knots, size_t i);

// The span, not empty, that holds the parameter called `name`.
ficus_status fi_knots_find(const fi_knots *knots, const char *name, double t, size_t *span);

void fi_knots_basis(const fi_knots *knots, size_t span, double t, fi_basis *basis);

// Checks what curves and surfaces have in common.
ficus_status fi_need_control_points(ficus_points points, ficus_numbers weights, double tolerance);

// `tolerance`, or its default for these control points.
double fi_nurbs_tolerance(ficus_points points, double tolerance);

#define fi_too_fine(tolerance)                                                                                         \
    fi_fail(FICUS_ERROR_LIMIT, "a tolerance of %g takes more than the limit of %d points", tolerance,                  \
            FICUS_MAX_NURBS_POINTS)

static inline void fi_accumulate(ficus_homogeneous *sum, ficus_homogeneous term, double factor) {
    *sum = (ficus_homogeneous){sum->x + factor * term.x, sum->y + factor * term.y, sum->z + factor * term.z,
                               sum->w + factor * term.w};
}

// The derivative of a point, from its homogeneous form and that form's derivative.
static inline ficus_vector fi_quotient_slope(ficus_homogeneous point, ficus_homogeneous slope) {
    ficus_vector pull = fi_scale(fi_position(fi_divide(point)), slope.w);
    return fi_scale(fi_subtract((ficus_vector){FI_XYZ(slope)}, pull), 1 / point.w);
}

#endif
