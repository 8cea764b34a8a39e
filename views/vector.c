// The public arithmetic of vectors.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/vector.h>

ficus_vector ficus_vector_add(ficus_vector a, ficus_vector b) {
    return fi_add(a, b);
}

ficus_vector ficus_vector_subtract(ficus_vector a, ficus_vector b) {
    return fi_subtract(a, b);
}

ficus_vector ficus_vector_scale(ficus_vector v, double factor) {
    return fi_scale(v, factor);
}

double ficus_vector_dot(ficus_vector a, ficus_vector b) {
    return fi_dot(a, b);
}

ficus_vector ficus_vector_cross(ficus_vector a, ficus_vector b) {
    return fi_cross(a, b);
}

double ficus_vector_length(ficus_vector v) {
    double squared = fi_dot(v, v);
    return isnormal(squared) ? sqrt(squared) : hypot(hypot(v.x, v.y), v.z);
}

ficus_status ficus_vector_normalized(ficus_vector v, ficus_vector *unit) {
    FI_REQUIRE(unit);
    return fi_need_direction("the vector", v, unit);
}

ficus_status ficus_vector_angle(ficus_vector a, ficus_vector b, double *angle) {
    FI_TRY(fi_need_direction("the first vector", a, &a));
    FI_TRY(fi_need_direction("the second vector", b, &b));
    return fi_give_number(2 * atan2(fi_length(fi_subtract(a, b)), fi_length(fi_add(a, b))), angle);
}

ficus_status ficus_vector_perpendicular(ficus_vector v, ficus_vector *unit) {
    FI_TRY(fi_need_direction("the vector", v, &v));
    return fi_give_vector(fi_perpendicular(v), unit);
}

ficus_status ficus_vector_decompose(ficus_vector v, ficus_vector direction, ficus_vector *parallel,
                                    ficus_vector *perpendicular) {
    FI_REQUIRE(parallel);
    FI_TRY(fi_need_vector("the vector", v));
    FI_TRY(fi_need_direction("direction", direction, &direction));
    FI_TRY(fi_give_vector(fi_reject(v, direction), perpendicular));
    *parallel = fi_scale(direction, fi_dot(v, direction));
    return FICUS_OK;
}

ficus_matrix ficus_vector_tensor(ficus_vector a, ficus_vector b) {
    return fi_from_columns(fi_scale(a, b.x), fi_scale(a, b.y), fi_scale(a, b.z), FI_ORIGIN);
}

ficus_matrix ficus_vector_cross_matrix(ficus_vector a) {
    return (ficus_matrix){{{0, -a.z, a.y, 0}, {a.z, 0, -a.x, 0}, {-a.y, a.x, 0, 0}, {0, 0, 0, 1}}};
}
