// Points and vectors: their arithmetic, affine combinations and other coordinates.
//
// In this and the other geometry headers, a function that returns its result is plain arithmetic and cannot fail. One
// that returns a status refuses numbers that are not finite with FICUS_ERROR_ARGUMENT, and input that has no answer
// with FICUS_ERROR_DEGENERATE. Tolerances are relative to the input, so the unit of length does not matter.
#ifndef FICUS_VECTOR_H
#define FICUS_VECTOR_H

#include <ficus/types.h>

#define FICUS_PI 3.14159265358979323846

// `azimuth` turns from x toward y, and `height` is z.
typedef struct ficus_cylindrical {
    double radius, azimuth, height;
} ficus_cylindrical;

// `azimuth` turns from x toward y, and `polar` is the angle from z.
typedef struct ficus_spherical {
    double radius, azimuth, polar;
} ficus_spherical;

FICUS_API ficus_vector ficus_vector_add(ficus_vector a, ficus_vector b);
FICUS_API ficus_vector ficus_vector_subtract(ficus_vector a, ficus_vector b);
FICUS_API ficus_vector ficus_vector_scale(ficus_vector v, double factor);
FICUS_API double ficus_vector_dot(ficus_vector a, ficus_vector b);
FICUS_API ficus_vector ficus_vector_cross(ficus_vector a, ficus_vector b);
FICUS_API double ficus_vector_length(ficus_vector v);
FICUS_API ficus_status ficus_vector_normalized(ficus_vector v, ficus_vector *unit);

// From 0 to pi, and accurate near both.
FICUS_API ficus_status ficus_vector_angle(ficus_vector a, ficus_vector b, double *angle);

// Some unit vector at right angles to `v`. For a vector of the x-y plane it is the one a quarter turn to the left.
FICUS_API ficus_status ficus_vector_perpendicular(ficus_vector v, ficus_vector *unit);

// Splits `v` into a part along `direction` and a part across it.
FICUS_API ficus_status ficus_vector_decompose(ficus_vector v, ficus_vector direction, ficus_vector *parallel,
                                              ficus_vector *perpendicular);

// The linear maps that take v to a (b . v) and to a x v.
FICUS_API ficus_matrix ficus_vector_tensor(ficus_vector a, ficus_vector b);
FICUS_API ficus_matrix ficus_vector_cross_matrix(ficus_vector a);

FICUS_API ficus_point ficus_point_add(ficus_point p, ficus_vector v);
FICUS_API ficus_vector ficus_point_subtract(ficus_point a, ficus_point b); // from b to a
FICUS_API double ficus_point_distance(ficus_point a, ficus_point b);
FICUS_API ficus_point ficus_point_lerp(ficus_point a, ficus_point b, double t);

// The weighted sum of points: a point (w = 1) when the weights sum to 1, a vector (w = 0) when they sum to 0.
FICUS_API ficus_status ficus_combine(ficus_numbers weights, ficus_points points, ficus_homogeneous *result);
FICUS_API ficus_status ficus_centroid(ficus_points points, ficus_point *centroid);

// The weights, one for each corner of a segment, triangle or tetrahedron, that combine the corners into `p`, or into
// the nearest point of their line or plane.
FICUS_API ficus_status ficus_barycentric(ficus_point p, ficus_points corners, double *weights);

// The point that `h` stands for. Fails for a point at infinity.
FICUS_API ficus_status ficus_homogeneous_point(ficus_homogeneous h, ficus_point *point);

// An angle that the point leaves open comes back as 0.
FICUS_API ficus_cylindrical ficus_point_cylindrical(ficus_point p);
FICUS_API ficus_spherical ficus_point_spherical(ficus_point p);
FICUS_API ficus_point ficus_cylindrical_point(ficus_cylindrical coordinates);
FICUS_API ficus_point ficus_spherical_point(ficus_spherical coordinates);

// For points of one line, in signed lengths: ab / bc, which affine maps keep, and (ac bd) / (bc ad), which projective
// maps keep too.
FICUS_API ficus_status ficus_ratio(ficus_point a, ficus_point b, ficus_point c, double *ratio);
FICUS_API ficus_status ficus_cross_ratio(ficus_point a, ficus_point b, ficus_point c, ficus_point d, double *ratio);

#endif
