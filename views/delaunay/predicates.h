// The geometric predicates of Delaunay triangulation. Each is evaluated in floating point with a bound on its error,
// after Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric Predicates" (1997).
#ifndef FICUS_VIEWS_DELAUNAY_PREDICATES_H
#define FICUS_VIEWS_DELAUNAY_PREDICATES_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

// A point of the plane. Make it with fi_xy_at from coordinates of at most about 1, so that no product overflows.
typedef struct fi_xy {
    double x, y;
} fi_xy;

static inline fi_xy fi_xy_at(double x, double y) {
    // Smaller coordinates become zero, so that a product of four differences cannot underflow.
    const double smallest = 0x1p-200;
    return (fi_xy){fabs(x) < smallest ? 0 : x, fabs(y) < smallest ? 0 : y};
}

// Twice the signed area of a triangle, with the exact sign and a relative error of a few units in the last place.
double fi_precise_orientation(fi_xy a, fi_xy b, fi_xy c);

// Positive if c is to the left of the line from a to b, negative if it is to the right, and zero if it is exactly on
// it.
static inline double fi_orientation(fi_xy a, fi_xy b, fi_xy c) {
    // The roundings below add up to just over 1.5 epsilon of the terms.
    const double error = 2 * DBL_EPSILON;
    double left = (b.x - a.x) * (c.y - a.y), right = (b.y - a.y) * (c.x - a.x);
    if (fabs(left - right) >= error * (fabs(left) + fabs(right))) return left - right;
    return fi_precise_orientation(a, b, c);
}

// Whether d is inside the circle through the counterclockwise triangle a, b, c by more than rounding can account for.
// A doubtful case needs no exact answer: the points are then so nearly cocircular that either diagonal serves.
bool fi_is_surely_in_circle(fi_xy a, fi_xy b, fi_xy c, fi_xy d);

#endif
