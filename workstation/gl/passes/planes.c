#include "workstation/gl/passes/planes.h"

// What lies in a plane shows: it is moved outward by this share of the batch's size, more than floats round by.
#define SLACK 2e-6

static bool add_cut(fi_cuts *cuts, const fi_batch *batch, ficus_homogeneous plane) {
    double length = fi_length(fi_direction_of(plane));
    if (length == 0) return plane.w >= 0;
    plane = (ficus_homogeneous){plane.x / length, plane.y / length, plane.z / length,
                                plane.w / length + SLACK * fi_box_extent(&batch->bounds)};
    if (fi_least_in_box(plane, &batch->bounds) >= 0) return true;
    assert(cuts->count < FI_MAX_PLANES);
    cuts->planes[cuts->count++] = plane;
    return fi_most_in_box(plane, &batch->bounds) >= 0;
}

static bool add_cuts(fi_cuts *cuts, const fi_batch *batch, ficus_planes planes) {
    for (size_t i = 0; i < planes.count; i++)
        if (!add_cut(cuts, batch, fi_plane_equation(&planes.items[i]))) return false;
    return true;
}

bool fi_cuts_of(fi_draw draw, fi_cuts *cuts) {
    const fi_draw_state *state = &draw.batch->state;
    cuts->count = 0;
    for (int i = 0; i < draw.view->depth_plane_count; i++)
        if (!add_cut(cuts, draw.batch, draw.view->depth_planes[i])) return false;
    if (state->sectioned && !add_cuts(cuts, draw.batch, draw.view->sections)) return false;
    return add_cuts(cuts, draw.batch, state->clip_volume);
}
