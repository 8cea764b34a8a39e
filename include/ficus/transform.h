// Modeling transforms, each built straight from its vectors. Directions may have any length but zero, and a positive
// angle turns counterclockwise when the axis points at the viewer. See vector.h for errors and tolerances.
#ifndef FICUS_TRANSFORM_H
#define FICUS_TRANSFORM_H

#include <ficus/types.h>

// A rigid map: a turn about the line through `base` along `axis`, then a move by `slide`, which is along that line.
typedef struct ficus_screw {
    ficus_point base;
    ficus_vector axis;
    double angle;
    ficus_vector slide;
} ficus_screw;

FICUS_API ficus_matrix ficus_transform_identity(void);
FICUS_API ficus_matrix ficus_transform_translate(ficus_vector offset);
FICUS_API ficus_matrix ficus_transform_scale(ficus_vector factors, ficus_point center);
FICUS_API ficus_matrix ficus_transform_rotate_x(double angle);
FICUS_API ficus_matrix ficus_transform_rotate_y(double angle);
FICUS_API ficus_matrix ficus_transform_rotate_z(double angle);
FICUS_API ficus_status ficus_transform_rotate(ficus_vector axis, double angle, ficus_point base, ficus_matrix *m);
FICUS_API ficus_status ficus_transform_mirror(ficus_vector normal, ficus_point base, ficus_matrix *m);

// Scales along one direction only.
FICUS_API ficus_status ficus_transform_stretch(ficus_vector direction, double factor, ficus_point base,
                                               ficus_matrix *m);

// Slides each point by `factor` times its signed distance from the plane, along the part of `direction` that lies in
// the plane. The second form tilts the normal by `angle`, which is less than a right angle.
FICUS_API ficus_status ficus_transform_shear(ficus_vector normal, ficus_vector direction, double factor,
                                             ficus_point base, ficus_matrix *m);
FICUS_API ficus_status ficus_transform_shear_angle(ficus_vector normal, ficus_vector direction, double angle,
                                                   ficus_point base, ficus_matrix *m);

// The least rotation that takes one direction onto another; for opposite ones, a half turn about a perpendicular.
FICUS_API ficus_status ficus_transform_align(ficus_vector from, ficus_vector to, ficus_matrix *m);

// The rotation that takes the direction u1 onto u2, and v1 into the half-plane of u2 and v2.
FICUS_API ficus_status ficus_transform_align_pairs(ficus_vector u1, ficus_vector v1, ficus_vector u2, ficus_vector v2,
                                                   ficus_matrix *m);

// The affine map that has the upper left 3 x 3 part of `linear` and takes `point` to `image`.
FICUS_API ficus_matrix ficus_transform_affine(ficus_matrix linear, ficus_point point, ficus_point image);

// A homogeneous 3 x 3 map of the x-y plane, given row after row, as a map of space that passes z through.
FICUS_API ficus_status ficus_transform_lift(const double rows[9], ficus_matrix *m);

// Flattens space onto a plane, as a shadow is cast by a light at `center`, which may be at infinity.
FICUS_API ficus_status ficus_transform_project(ficus_plane plane, ficus_homogeneous center, ficus_matrix *m);

// Takes one box onto another. A window with no depth makes a 2D map, which leaves z alone.
FICUS_API ficus_status ficus_transform_window_viewport(ficus_box window, ficus_box viewport, ficus_matrix *m);

FICUS_API ficus_status ficus_transform_screw(ficus_screw screw, ficus_matrix *m);

// The screw of a rigid map: a unit axis, an angle from 0 to pi, and the base nearest the origin. A map that does not
// turn has its axis along its slide, or along z.
FICUS_API ficus_status ficus_matrix_axis_angle(ficus_matrix m, ficus_screw *screw);

// The rigid map a fraction `t` of the way along the screw that leads from one rigid map to another.
FICUS_API ficus_status ficus_transform_interpolate(ficus_matrix from, ficus_matrix to, double t, ficus_matrix *m);

#endif
