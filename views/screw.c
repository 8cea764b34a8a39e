// Rigid maps as screw motions.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/matrix.h>
#include <ficus/transform.h>
#include <ficus/vector.h>

static ficus_status need_rigid(const char *name, const ficus_matrix *m) {
    FI_TRY(fi_need_affine(name, m));
    if (ficus_matrix_is_rigid(*m)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s %s (expected a rigid map, which only turns and moves)", name,
                   ficus_matrix_handedness(*m) < 0 ? "mirrors" : "scales or shears");
}

// The rotation's quaternion, by Shepperd's method: a multiple of (sin(angle / 2) axis, cos(angle / 2)), with w >= 0.
// Each row of the table is one, and the row with the largest diagonal entry has lost the least to cancellation.
static ficus_homogeneous quaternion_of(const ficus_matrix *rotation) {
    const double(*r)[4] = rotation->m;
    double trace = r[0][0] + r[1][1] + r[2][2];
    double xy = r[0][1] + r[1][0], xz = r[0][2] + r[2][0], yz = r[1][2] + r[2][1];
    double wx = r[2][1] - r[1][2], wy = r[0][2] - r[2][0], wz = r[1][0] - r[0][1];
    double table[4][4] = {{1 + 2 * r[0][0] - trace, xy, xz, wx},
                          {xy, 1 + 2 * r[1][1] - trace, yz, wy},
                          {xz, yz, 1 + 2 * r[2][2] - trace, wz},
                          {wx, wy, wz, 1 + trace}};
    int best = 3;
    for (int i = 0; i < 3; i++)
        if (table[i][i] > table[best][best]) best = i;
    const double *row = table[best];
    double sign = row[3] < 0 ? -1 : 1;
    return (ficus_homogeneous){sign * row[0], sign * row[1], sign * row[2], sign * row[3]};
}

static ficus_screw screw_of(const ficus_matrix *m) {
    ficus_homogeneous quaternion = quaternion_of(m);
    ficus_vector axis = {FI_XYZ(quaternion)}, offset = fi_column(m, 3);
    double sine = fi_length(axis), cosine = quaternion.w;
    if (sine <= FI_ROUNDING * cosine) {
        axis = fi_length(offset) > 0 ? fi_unit(offset) : (ficus_vector){0, 0, 1};
        return (ficus_screw){.axis = axis, .slide = offset};
    }
    axis = fi_unit(axis);
    // The origin and its image are the ends of a chord of a circle about the base.
    ficus_vector chord = fi_reject(offset, axis);
    ficus_point base = fi_along(fi_along(FI_ORIGIN, chord, 0.5), fi_cross(axis, chord), 0.5 * cosine / sine);
    return (ficus_screw){base, axis, 2 * atan2(sine, cosine), fi_scale(axis, fi_dot(offset, axis))};
}

ficus_status ficus_transform_screw(ficus_screw screw, ficus_matrix *m) {
    ficus_matrix turn;
    FI_TRY(fi_need_vector("slide", screw.slide));
    FI_TRY(ficus_transform_rotate(screw.axis, screw.angle, screw.base, &turn));
    return fi_give_matrix(ficus_matrix_multiply(ficus_transform_translate(screw.slide), turn), m);
}

ficus_status ficus_matrix_axis_angle(ficus_matrix m, ficus_screw *screw) {
    FI_REQUIRE(screw);
    FI_TRY(need_rigid("the matrix", &m));
    ficus_screw found = screw_of(&m);
    FI_TRY(fi_give_point(found.base, &screw->base));
    *screw = found;
    return FICUS_OK;
}

// The step is taken in the frame of `from`, so that bodies far from the origin keep their digits.
ficus_status ficus_transform_interpolate(ficus_matrix from, ficus_matrix to, double t, ficus_matrix *m) {
    FI_TRY(need_rigid("from", &from));
    FI_TRY(need_rigid("to", &to));
    FI_TRY(fi_need_finite("t", t));
    ficus_matrix back = fi_from_rows(fi_column(&from, 0), fi_column(&from, 1), fi_column(&from, 2), FI_ORIGIN);
    for (int row = 0; row < 3; row++) to.m[row][3] -= from.m[row][3];
    ficus_matrix step = fi_multiply(&back, &to);
    ficus_screw screw = screw_of(&step);
    screw.angle *= t;
    screw.slide = fi_scale(screw.slide, t);
    FI_TRY(ficus_transform_screw(screw, &step));
    return fi_give_matrix(fi_multiply(&from, &step), m);
}
