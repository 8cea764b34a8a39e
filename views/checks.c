#include "views/checks.h"

static bool are_finite(double x, double y, double z) {
    return isfinite(x) && isfinite(y) && isfinite(z);
}

static bool matrix_is_finite(const ficus_matrix *m) {
    for (int row = 0; row < 4; row++)
        if (!are_finite(m->m[row][0], m->m[row][1], m->m[row][2]) || !isfinite(m->m[row][3])) return false;
    return true;
}

ficus_status fi_need_finite(const char *name, double value) {
    if (isfinite(value)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s is %g (expected a finite number)", name, value);
}

ficus_status fi_need_positive(const char *name, double value) {
    FI_TRY(fi_need_finite(name, value));
    if (value > 0) return FICUS_OK;
    return fi_fail(value == 0 ? FICUS_ERROR_DEGENERATE : FICUS_ERROR_ARGUMENT, "%s is %g (expected more than 0)", name,
                   value);
}

ficus_status fi_need_point(const char *name, ficus_point p) {
    if (are_finite(FI_XYZ(p))) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s is (%g, %g, %g) (expected finite numbers)", name, FI_XYZ(p));
}

ficus_status fi_need_vector(const char *name, ficus_vector v) {
    return fi_need_point(name, (ficus_point){FI_XYZ(v)});
}

ficus_status fi_need_homogeneous(const char *name, ficus_homogeneous h) {
    if (are_finite(FI_XYZ(h)) && isfinite(h.w)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s is (%g, %g, %g, %g) (expected finite numbers)", name, FI_XYZ(h), h.w);
}

ficus_status fi_need_matrix(const char *name, const ficus_matrix *m) {
    if (matrix_is_finite(m)) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "%s holds NaN or infinity (expected finite numbers)", name);
}

ficus_status fi_need_affine(const char *name, const ficus_matrix *m) {
    FI_TRY(fi_need_matrix(name, m));
    if (fi_is_affine(m)) return FICUS_OK;
    const double *last = m->m[3];
    return fi_fail(FICUS_ERROR_ARGUMENT,
                   "%s is projective, with the last row %g, %g, %g, %g (expected an affine map, with 0, 0, 0, 1)", name,
                   last[0], last[1], last[2], last[3]);
}

ficus_status fi_need_numbers(const char *name, ficus_numbers numbers) {
    if (numbers.count > 0 && !numbers.items) return fi_fail(FICUS_ERROR_ARGUMENT, "the list of %s is null", name);
    for (size_t i = 0; i < numbers.count; i++)
        if (!isfinite(numbers.items[i]))
            return fi_fail(FICUS_ERROR_ARGUMENT, "the %s include %g (expected finite numbers)", name, numbers.items[i]);
    return FICUS_OK;
}

ficus_status fi_need_points(const char *name, ficus_points points, size_t least) {
    if (points.count < least)
        return fi_fail(FICUS_ERROR_ARGUMENT, "too few %s: %zu (expected at least %zu)", name, points.count, least);
    if (points.count > 0 && !points.items) return fi_fail(FICUS_ERROR_ARGUMENT, "the list of %s is null", name);
    for (size_t i = 0; i < points.count; i++)
        if (!are_finite(FI_XYZ(points.items[i])))
            return fi_fail(FICUS_ERROR_ARGUMENT, "the %s include (%g, %g, %g) (expected finite numbers)", name,
                           FI_XYZ(points.items[i]));
    return FICUS_OK;
}

ficus_status fi_need_cone_radii(double radius1, double radius2) {
    if (radius1 != 0 || radius2 == 0) FI_TRY(fi_need_positive("radius1", radius1));
    return radius2 == 0 ? FICUS_OK : fi_need_positive("radius2", radius2);
}

ficus_status fi_need_box(const char *name, ficus_box box) {
    if (fi_box_is_empty(&box))
        return fi_degenerate("%s is empty: {%g, %g, %g, %g, %g, %g} (expected no minimum above its maximum)", name,
                             box.xmin, box.xmax, box.ymin, box.ymax, box.zmin, box.zmax);
    FI_TRY(fi_need_point(name, fi_box_corner(&box, 0)));
    return fi_need_point(name, fi_box_corner(&box, 7));
}

ficus_status fi_need_rectangle(const char *name, ficus_box box) {
    if (!isfinite(box.xmax - box.xmin) || !isfinite(box.ymax - box.ymin))
        return fi_fail(FICUS_ERROR_ARGUMENT, "%s is {%g, %g, %g, %g} (expected finite numbers)", name, box.xmin,
                       box.xmax, box.ymin, box.ymax);
    if (box.xmin < box.xmax && box.ymin < box.ymax) return FICUS_OK;
    return fi_degenerate("%s is empty: {%g, %g, %g, %g} (expected xmin < xmax and ymin < ymax)", name, box.xmin,
                         box.xmax, box.ymin, box.ymax);
}

ficus_status fi_need_direction(const char *name, ficus_vector v, ficus_vector *unit) {
    FI_TRY(fi_need_vector(name, v));
    double largest = fi_max(fabs(v.x), fi_max(fabs(v.y), fabs(v.z)));
    if (largest == 0) return fi_degenerate("%s is zero (expected a direction)", name);
    // Scaled first, so that the squares neither overflow nor vanish.
    v = (ficus_vector){v.x / largest, v.y / largest, v.z / largest};
    double length = fi_length(v);
    *unit = (ficus_vector){v.x / length, v.y / length, v.z / length};
    return FICUS_OK;
}

ficus_status fi_need_apart(const char *from_name, ficus_point from, const char *to_name, ficus_point to,
                           ficus_vector *unit) {
    FI_TRY(fi_need_point(from_name, from));
    FI_TRY(fi_need_point(to_name, to));
    if (from.x == to.x && from.y == to.y && from.z == to.z)
        return fi_degenerate("%s and %s are both (%g, %g, %g) (expected different points)", from_name, to_name,
                             FI_XYZ(from));
    return fi_need_direction(to_name, fi_between(from, to), unit);
}

ficus_status fi_need_across(const char *name, ficus_vector v, const char *axis_name, ficus_vector axis,
                            ficus_vector *unit) {
    ficus_vector direction;
    FI_TRY(fi_need_direction(name, v, &direction));
    ficus_vector side = fi_cross(axis, direction);
    if (fi_length(side) <= FI_PARALLEL)
        return fi_degenerate("%s (%g, %g, %g) is parallel to %s (expected a direction across it)", name, FI_XYZ(v),
                             axis_name);
    *unit = fi_unit(fi_cross(side, axis));
    return FICUS_OK;
}

static ficus_status check_result(bool is_finite, const void *result) {
    if (!result) return fi_fail(FICUS_ERROR_ARGUMENT, "the place for the result is null");
    return is_finite ? FICUS_OK : fi_fail(FICUS_ERROR_LIMIT, "the result is too large for a double");
}

ficus_status fi_give_number(double value, double *result) {
    FI_TRY(check_result(isfinite(value), result));
    *result = value;
    return FICUS_OK;
}

ficus_status fi_give_point(ficus_point value, ficus_point *result) {
    FI_TRY(check_result(are_finite(FI_XYZ(value)), result));
    *result = value;
    return FICUS_OK;
}

ficus_status fi_give_vector(ficus_vector value, ficus_vector *result) {
    FI_TRY(check_result(are_finite(FI_XYZ(value)), result));
    *result = value;
    return FICUS_OK;
}

ficus_status fi_give_matrix(ficus_matrix value, ficus_matrix *result) {
    FI_TRY(check_result(matrix_is_finite(&value), result));
    *result = value;
    return FICUS_OK;
}

ficus_box fi_box_or_unit(ficus_box box) {
    return box.xmin || box.xmax || box.ymin || box.ymax || box.zmin || box.zmax ? box : FI_UNIT_BOX;
}

ficus_matrix fi_matrix_or_identity(const ficus_matrix *m) {
    for (int i = 0; i < 16; i++)
        if (m->m[i / 4][i % 4] != 0) return *m;
    return FI_IDENTITY;
}
