// Circles and arcs in any plane.
#include "views/checks.h"
#include "views/linear.h"
#include "views/profile.h"

#include <ficus/vector.h>

static ficus_status sweep(ficus_point center, ficus_vector axis, ficus_vector spoke, double angle,
                          const ficus_shape_options *options, ficus_points *points) {
    FI_REQUIRE(points);
    ficus_shape_options chosen;
    FI_TRY(fi_shape_options(options, &chosen));
    uint32_t steps = fi_steps_of_turn(fabs(angle), chosen.segments);
    ficus_point *items = fi_allocate(steps + 1, sizeof *items);
    if (!items) return fi_out_of_memory();
    ficus_status status = FICUS_OK;
    for (uint32_t i = 0; i <= steps && status == FICUS_OK; i++) {
        double turned = i == steps && fabs(angle) >= 2 * FICUS_PI ? 0 : angle * i / steps;
        status = fi_give_point(fi_move(center, fi_add(spoke, fi_turn_offset(axis, turned, spoke))), &items[i]);
    }
    if (status == FICUS_OK)
        *points = (ficus_points){items, steps + 1};
    else
        free(items);
    return status;
}

ficus_status ficus_shape_circle(ficus_point center, ficus_vector normal, double radius,
                                const ficus_shape_options *options, ficus_points *points) {
    FI_TRY(fi_need_point("center", center));
    FI_TRY(fi_need_direction("normal", normal, &normal));
    FI_TRY(fi_need_positive("radius", radius));
    return sweep(center, normal, fi_scale(fi_perpendicular(normal), radius), 2 * FICUS_PI, options, points);
}

ficus_status ficus_shape_arc(ficus_point center, ficus_vector normal, ficus_point start, double angle,
                             const ficus_shape_options *options, ficus_points *points) {
    ficus_vector outward;
    FI_TRY(fi_need_direction("normal", normal, &normal));
    FI_TRY(fi_need_apart("center", center, "start", start, &outward));
    FI_TRY(fi_need_across("the way from center to start", outward, "the normal", normal, &outward));
    if (!(fabs(angle) <= 2 * FICUS_PI + FI_SLACK))
        return fi_fail(FICUS_ERROR_ARGUMENT, "angle is %g (expected radians, from -2 pi to 2 pi)", angle);
    return sweep(center, normal, fi_between(center, start), angle, options, points);
}
