// The pieces that the geometry library builds its maps from. Nothing here is checked.
#ifndef FICUS_VIEWS_LINEAR_H
#define FICUS_VIEWS_LINEAR_H

#include "views/arithmetic.h"

static inline ficus_vector fi_position(ficus_point p) {
    return (ficus_vector){p.x, p.y, p.z};
}

static inline ficus_point fi_along(ficus_point p, ficus_vector v, double t) {
    return fi_move(p, fi_scale(v, t));
}

// The part of `v` at right angles to a unit vector.
static inline ficus_vector fi_reject(ficus_vector v, ficus_vector unit) {
    return fi_subtract(v, fi_scale(unit, fi_dot(v, unit)));
}

// A unit vector at right angles to another: level with the x-y plane, unless the other is near z.
static inline ficus_vector fi_perpendicular(ficus_vector unit) {
    const double steepest = 0.9; // Any value well between 0 and 1 keeps both candidates long.
    return fi_unit(fabs(unit.z) < steepest ? (ficus_vector){-unit.y, unit.x, 0} : (ficus_vector){unit.z, 0, -unit.x});
}

static inline double fi_segment_distance(ficus_point p, ficus_point a, ficus_point b) {
    ficus_vector along = fi_between(a, b), to_point = fi_between(a, p);
    double squared = fi_dot(along, along);
    double t = squared > 0 ? fi_clamp(fi_dot(to_point, along) / squared, 0, 1) : 0;
    return fi_length(fi_subtract(to_point, fi_scale(along, t)));
}

static inline double fi_squared_distance_to_box(ficus_point p, const ficus_box *box) {
    ficus_vector gap = {p.x - fi_clamp(p.x, box->xmin, box->xmax), p.y - fi_clamp(p.y, box->ymin, box->ymax),
                        p.z - fi_clamp(p.z, box->zmin, box->zmax)};
    return fi_dot(gap, gap);
}

static inline bool fi_same_point(ficus_point a, ficus_point b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline ficus_box fi_box_of_points(ficus_points points) {
    ficus_box box = FI_EMPTY_BOX;
    for (size_t i = 0; i < points.count; i++) fi_box_add_point(&box, points.items[i]);
    return box;
}

// The affine map that takes the axes to x, y and z, and the origin to `origin`.
static inline ficus_matrix fi_from_columns(ficus_vector x, ficus_vector y, ficus_vector z, ficus_point origin) {
    return (ficus_matrix){
        {{x.x, y.x, z.x, origin.x}, {x.y, y.y, z.y, origin.y}, {x.z, y.z, z.z, origin.z}, {0, 0, 0, 1}}};
}

// The affine map that measures a point from `origin` by its dot products with x, y and z.
static inline ficus_matrix fi_from_rows(ficus_vector x, ficus_vector y, ficus_vector z, ficus_point origin) {
    ficus_vector back = fi_scale(fi_position(origin), -1);
    return (ficus_matrix){{{x.x, x.y, x.z, fi_dot(x, back)},
                           {y.x, y.y, y.z, fi_dot(y, back)},
                           {z.x, z.y, z.z, fi_dot(z, back)},
                           {0, 0, 0, 1}}};
}

// How far a turn about a unit axis moves the tip of `v`. No term cancels, so a tiny angle loses nothing.
static inline ficus_vector fi_turn_offset(ficus_vector axis, double angle, ficus_vector v) {
    double half_sine = sin(angle / 2);
    ficus_vector side = fi_cross(axis, v);
    return fi_add(fi_scale(side, sin(angle)), fi_scale(fi_cross(axis, side), 2 * half_sine * half_sine));
}

#endif
