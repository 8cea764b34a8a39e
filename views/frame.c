// Coordinate frames, and the transforms between them.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/frame.h>
#include <ficus/matrix.h>

ficus_status ficus_frame_orthonormal(ficus_point origin, ficus_vector z, ficus_vector up, ficus_frame *frame) {
    FI_REQUIRE(frame);
    FI_TRY(fi_need_point("origin", origin));
    FI_TRY(fi_need_direction("z", z, &z));
    ficus_vector y = fi_cross(z, fi_perpendicular(z));
    if (up.x || up.y || up.z) FI_TRY(fi_need_across("up", up, "z", z, &y));
    *frame = (ficus_frame){origin, fi_cross(y, z), y, z};
    return FICUS_OK;
}

ficus_status ficus_transform_frame(ficus_frame frame, ficus_matrix *m) {
    ficus_vector x, y, z;
    FI_TRY(fi_need_point("origin", frame.origin));
    FI_TRY(fi_need_direction("the x axis", frame.x, &x));
    FI_TRY(fi_need_direction("the y axis", frame.y, &y));
    FI_TRY(fi_need_direction("the z axis", frame.z, &z));
    if (fabs(fi_dot(x, fi_cross(y, z))) <= FI_PARALLEL)
        return fi_degenerate("the axes lie in one plane (expected axes that span space)");
    return fi_give_matrix(fi_from_columns(frame.x, frame.y, frame.z, frame.origin), m);
}

ficus_status ficus_matrix_frame(ficus_matrix m, ficus_frame *frame) {
    FI_REQUIRE(frame);
    FI_TRY(fi_need_affine("the matrix", &m));
    ficus_frame columns = {fi_move(FI_ORIGIN, fi_column(&m, 3)), fi_column(&m, 0), fi_column(&m, 1), fi_column(&m, 2)};
    FI_TRY(ficus_transform_frame(columns, &m));
    *frame = columns;
    return FICUS_OK;
}

// Origins are subtracted first, so that neighbors far from the parent's origin keep their digits.
ficus_status ficus_frame_change(ficus_frame from, ficus_frame to, ficus_matrix *m) {
    FI_TRY(fi_need_point("origin", to.origin));
    from.origin = fi_along(from.origin, fi_position(to.origin), -1);
    to.origin = FI_ORIGIN;
    ficus_matrix out_of, into;
    FI_TRY(ficus_transform_frame(from, &out_of));
    FI_TRY(ficus_transform_frame(to, &into));
    FI_TRY(ficus_matrix_inverse(into, &into));
    return fi_give_matrix(fi_multiply(&into, &out_of), m);
}
