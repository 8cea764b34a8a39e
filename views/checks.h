// How the geometry library checks what goes in and what comes out. `name` is what a message calls the value.
#ifndef FICUS_VIEWS_CHECKS_H
#define FICUS_VIEWS_CHECKS_H

#include "base/error.h"
#include "views/arithmetic.h"

// Directions whose angle has a smaller sine are parallel.
#define FI_PARALLEL 1e-12

// How far, relatively, input may stray from being rigid, collinear or of weight 1, as it does after many roundings.
#define FI_SLACK 1e-9

// What rounding leaves of a sum that should be 0, relative to the size of its terms.
#define FI_ROUNDING 2e-15

#define FI_XYZ(v) (v).x, (v).y, (v).z
#define FI_ORIGIN ((ficus_point){0, 0, 0})

#define fi_degenerate(...) fi_fail(FICUS_ERROR_DEGENERATE, __VA_ARGS__)

ficus_status fi_need_finite(const char *name, double value);
ficus_status fi_need_positive(const char *name, double value);
ficus_status fi_need_point(const char *name, ficus_point p);
ficus_status fi_need_vector(const char *name, ficus_vector v);
ficus_status fi_need_homogeneous(const char *name, ficus_homogeneous h);
ficus_status fi_need_matrix(const char *name, const ficus_matrix *m);
ficus_status fi_need_affine(const char *name, const ficus_matrix *m);
ficus_status fi_need_numbers(const char *name, ficus_numbers numbers);
ficus_status fi_need_points(const char *name, ficus_points points, size_t least);

// Neither negative, and not both zero.
ficus_status fi_need_cone_radii(double radius1, double radius2);

// Finite and not empty, though it may be flat.
ficus_status fi_need_box(const char *name, ficus_box box);

// A box with width and height; z is not looked at.
ficus_status fi_need_rectangle(const char *name, ficus_box box);

// Gives the unit vector along `v`.
ficus_status fi_need_direction(const char *name, ficus_vector v, ficus_vector *unit);

// Gives the unit vector from one point to another.
ficus_status fi_need_apart(const char *from_name, ficus_point from, const char *to_name, ficus_point to,
                           ficus_vector *unit);

// Gives the unit vector along the part of `v` that is across the unit vector `axis`.
ficus_status fi_need_across(const char *name, ficus_vector v, const char *axis_name, ficus_vector axis,
                            ficus_vector *unit);

// These store a result, unless it overflowed or has nowhere to go.
ficus_status fi_give_number(double value, double *result);
ficus_status fi_give_point(ficus_point value, ficus_point *result);
ficus_status fi_give_vector(ficus_vector value, ficus_vector *result);
ficus_status fi_give_matrix(ficus_matrix value, ficus_matrix *result);

// What zero stands for in an options struct.
ficus_box fi_box_or_unit(ficus_box box);
ficus_matrix fi_matrix_or_identity(const ficus_matrix *m);

#endif
