// The elementary transforms, as matrices.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/transform.h>
#include <ficus/vector.h>

// The map p -> p + change (p - base), where `change` is linear.
static ficus_matrix displace(ficus_matrix change, ficus_point base) {
    ficus_vector moved = fi_map_vector(&change, fi_position(base));
    change.m[0][3] -= moved.x;
    change.m[1][3] -= moved.y;
    change.m[2][3] -= moved.z;
    for (int i = 0; i < 3; i++) change.m[i][i] += 1;
    return change;
}

static ficus_matrix rotation(ficus_vector axis, double angle, ficus_point base) {
    return displace(fi_from_columns(fi_turn_offset(axis, angle, (ficus_vector){1, 0, 0}),
                                    fi_turn_offset(axis, angle, (ficus_vector){0, 1, 0}),
                                    fi_turn_offset(axis, angle, (ficus_vector){0, 0, 1}), FI_ORIGIN),
                    base);
}

ficus_matrix ficus_transform_identity(void) {
    return FI_IDENTITY;
}

ficus_matrix ficus_transform_translate(ficus_vector offset) {
    return (ficus_matrix){{{1, 0, 0, offset.x}, {0, 1, 0, offset.y}, {0, 0, 1, offset.z}, {0, 0, 0, 1}}};
}

ficus_matrix ficus_transform_scale(ficus_vector factors, ficus_point center) {
    ficus_matrix linear = {{{factors.x, 0, 0, 0}, {0, factors.y, 0, 0}, {0, 0, factors.z, 0}, {0, 0, 0, 1}}};
    return ficus_transform_affine(linear, center, center);
}

ficus_matrix ficus_transform_rotate_x(double angle) {
    double c = cos(angle), s = sin(angle);
    return (ficus_matrix){{{1, 0, 0, 0}, {0, c, -s, 0}, {0, s, c, 0}, {0, 0, 0, 1}}};
}

ficus_matrix ficus_transform_rotate_y(double angle) {
    double c = cos(angle), s = sin(angle);
    return (ficus_matrix){{{c, 0, s, 0}, {0, 1, 0, 0}, {-s, 0, c, 0}, {0, 0, 0, 1}}};
}

ficus_matrix ficus_transform_rotate_z(double angle) {
    double c = cos(angle), s = sin(angle);
    return (ficus_matrix){{{c, -s, 0, 0}, {s, c, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
}

ficus_status ficus_transform_rotate(ficus_vector axis, double angle, ficus_point base, ficus_matrix *m) {
    FI_TRY(fi_need_direction("axis", axis, &axis));
    FI_TRY(fi_need_finite("angle", angle));
    FI_TRY(fi_need_point("base", base));
    return fi_give_matrix(rotation(axis, angle, base), m);
}

ficus_status ficus_transform_mirror(ficus_vector normal, ficus_point base, ficus_matrix *m) {
    FI_TRY(fi_need_direction("normal", normal, &normal));
    return ficus_transform_stretch(normal, -1, base, m);
}

ficus_status ficus_transform_stretch(ficus_vector direction, double factor, ficus_point base, ficus_matrix *m) {
    FI_TRY(fi_need_direction("direction", direction, &direction));
    FI_TRY(fi_need_finite("factor", factor));
    FI_TRY(fi_need_point("base", base));
    return fi_give_matrix(displace(ficus_vector_tensor(fi_scale(direction, factor - 1), direction), base), m);
}

ficus_status ficus_transform_shear(ficus_vector normal, ficus_vector direction, double factor, ficus_point base,
                                   ficus_matrix *m) {
    FI_TRY(fi_need_direction("normal", normal, &normal));
    FI_TRY(fi_need_across("direction", direction, "the normal", normal, &direction));
    FI_TRY(fi_need_finite("factor", factor));
    FI_TRY(fi_need_point("base", base));
    return fi_give_matrix(displace(ficus_vector_tensor(fi_scale(direction, factor), normal), base), m);
}

ficus_status ficus_transform_shear_angle(ficus_vector normal, ficus_vector direction, double angle, ficus_point base,
                                         ficus_matrix *m) {
    FI_TRY(fi_need_finite("angle", angle));
    if (fabs(angle) >= FICUS_PI / 2) return fi_degenerate("angle is %g (expected between -pi/2 and pi/2)", angle);
    return ficus_transform_shear(normal, direction, tan(angle), base, m);
}

ficus_status ficus_transform_align(ficus_vector from, ficus_vector to, ficus_matrix *m) {
    FI_TRY(fi_need_direction("from", from, &from));
    FI_TRY(fi_need_direction("to", to, &to));
    // Both give from x to; the shorter was found without rounding, so its product stays square to `from`.
    ficus_vector sum = fi_add(to, from), difference = fi_subtract(to, from);
    ficus_vector axis = fi_cross(from, fi_dot(from, to) < 0 ? sum : difference);
    axis = fi_length(axis) > FI_ROUNDING ? fi_unit(axis) : fi_perpendicular(from);
    return fi_give_matrix(rotation(axis, 2 * atan2(fi_length(difference), fi_length(sum)), FI_ORIGIN), m);
}

ficus_status ficus_transform_align_pairs(ficus_vector u1, ficus_vector v1, ficus_vector u2, ficus_vector v2,
                                         ficus_matrix *m) {
    FI_TRY(fi_need_direction("u1", u1, &u1));
    FI_TRY(fi_need_across("v1", v1, "u1", u1, &v1));
    FI_TRY(fi_need_direction("u2", u2, &u2));
    FI_TRY(fi_need_across("v2", v2, "u2", u2, &v2));
    ficus_matrix measure = fi_from_rows(u1, v1, fi_cross(u1, v1), FI_ORIGIN);
    ficus_matrix rebuild = fi_from_columns(u2, v2, fi_cross(u2, v2), FI_ORIGIN);
    return fi_give_matrix(fi_multiply(&rebuild, &measure), m);
}

ficus_matrix ficus_transform_affine(ficus_matrix linear, ficus_point point, ficus_point image) {
    ficus_point origin = fi_along(image, fi_map_vector(&linear, fi_position(point)), -1);
    return fi_from_columns(fi_column(&linear, 0), fi_column(&linear, 1), fi_column(&linear, 2), origin);
}

ficus_status ficus_transform_lift(const double rows[9], ficus_matrix *m) {
    FI_TRY(fi_need_numbers("rows", (ficus_numbers){rows, 9}));
    ficus_matrix lifted = FI_IDENTITY;
    static const int place[] = {0, 1, 3};
    for (int i = 0; i < 9; i++) lifted.m[place[i / 3]][place[i % 3]] = rows[i];
    return fi_give_matrix(lifted, m);
}

// p -> p - center (plane . p) / (plane . center), in homogeneous coordinates.
ficus_status ficus_transform_project(ficus_plane plane, ficus_homogeneous center, ficus_matrix *m) {
    FI_TRY(fi_need_point("the plane's point", plane.point));
    FI_TRY(fi_need_direction("the plane's normal", plane.normal, &plane.normal));
    FI_TRY(fi_need_homogeneous("center", center));
    ficus_vector to_center = fi_subtract((ficus_vector){FI_XYZ(center)}, fi_scale(fi_position(plane.point), center.w));
    double height = fi_dot(plane.normal, to_center);
    if (!(fabs(height) > FI_PARALLEL * ficus_vector_length(to_center)))
        return fi_degenerate(center.w == 0 ? "the direction of projection is zero or parallel to the plane"
                                           : "the center of projection lies in the plane");
    double equation[] = {FI_XYZ(plane.normal), -fi_dot(plane.normal, fi_position(plane.point))};
    double source[] = {FI_XYZ(center), center.w};
    ficus_matrix result = FI_IDENTITY;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) result.m[row][column] -= source[row] * equation[column] / height;
    return fi_give_matrix(result, m);
}

ficus_status ficus_transform_window_viewport(ficus_box window, ficus_box viewport, ficus_matrix *m) {
    FI_TRY(fi_need_rectangle("window", window));
    FI_TRY(fi_need_rectangle("viewport", viewport));
    if (window.zmin == window.zmax) {
        window.zmin = viewport.zmin = 0;
        window.zmax = viewport.zmax = 1;
    }
    FI_TRY(fi_need_box("window", window));
    FI_TRY(fi_need_box("viewport", viewport));
    ficus_vector from = fi_box_size(&window), to = fi_box_size(&viewport);
    ficus_matrix linear = ficus_transform_scale((ficus_vector){to.x / from.x, to.y / from.y, to.z / from.z}, FI_ORIGIN);
    return fi_give_matrix(ficus_transform_affine(linear, fi_box_corner(&window, 0), fi_box_corner(&viewport, 0)), m);
}
