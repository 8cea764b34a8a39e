// The viewing pipeline: mapping points and rays between MC, WC, VRC, NPC and DC.
#include "views/checks.h"
#include "views/linear.h"

#include <ficus/matrix.h>
#include <ficus/pipeline.h>
#include <ficus/query.h>
#include <ficus/vector.h>
#include <string.h>

static ficus_status check_route(const ficus_pipeline *pipeline, ficus_space from, ficus_space to) {
    FI_REQUIRE(pipeline);
    if ((unsigned)from <= FICUS_SPACE_DC && (unsigned)to <= FICUS_SPACE_DC) return FICUS_OK;
    return fi_fail(FICUS_ERROR_ARGUMENT, "the spaces are %d and %d (expected a ficus_space)", (int)from, (int)to);
}

// Gives the map from *space to its neighbor on the way to `goal`, and steps there. Stages are inverted singly, since
// their product is worse conditioned than any of them.
static ficus_status step(const ficus_pipeline *pipeline, ficus_space *space, ficus_space goal, ficus_matrix *m) {
    const struct {
        const char *name;
        const ficus_matrix *forward;
    } stages[] = {{"the modeling transformation", &pipeline->modeling},
                  {"the view orientation", &pipeline->view.orientation},
                  {"the view mapping", &pipeline->view.mapping},
                  {"the workstation transformation", &pipeline->workstation}};
    bool is_forward = *space < goal;
    ficus_space stage = is_forward ? (*space)++ : --*space;
    *m = fi_matrix_or_identity(stages[stage].forward);
    FI_TRY(fi_need_matrix(stages[stage].name, m));
    ficus_status status = is_forward ? FICUS_OK : ficus_matrix_inverse(*m, m);
    return status == FICUS_OK ? status : fi_fail(status, "cannot undo %s: %s", stages[stage].name, ficus_last_error());
}

static ficus_status carry(const ficus_pipeline *pipeline, ficus_space from, ficus_space to, ficus_homogeneous points[],
                          int count) {
    FI_TRY(check_route(pipeline, from, to));
    while (from != to) {
        ficus_matrix m;
        FI_TRY(step(pipeline, &from, to, &m));
        for (int i = 0; i < count; i++) points[i] = fi_map_homogeneous(&m, points[i]);
    }
    return FICUS_OK;
}

ficus_status ficus_pipeline_matrix(const ficus_pipeline *pipeline, ficus_space from, ficus_space to, ficus_matrix *m) {
    FI_TRY(check_route(pipeline, from, to));
    ficus_matrix product = FI_IDENTITY, stage;
    while (from != to) {
        FI_TRY(step(pipeline, &from, to, &stage));
        product = fi_multiply(&stage, &product);
    }
    return fi_give_matrix(product, m);
}

ficus_status ficus_pipeline_point(const ficus_pipeline *pipeline, ficus_space from, ficus_space to, ficus_point p,
                                  ficus_point *image) {
    FI_TRY(fi_need_point("the point", p));
    ficus_homogeneous h = {FI_XYZ(p), 1};
    FI_TRY(carry(pipeline, from, to, &h, 1));
    if (h.w == 0) return fi_degenerate("the point (%g, %g, %g) goes to infinity (its w becomes 0)", FI_XYZ(p));
    return fi_give_point(fi_divide(h), image);
}

// The direction is the derivative of the projector at the front plane, which needs no second point, and so no finite
// back plane. It is found in VRC, where the numbers are small however far the scene is from the origin.
ficus_status ficus_pipeline_ray(const ficus_pipeline *pipeline, double x, double y, ficus_ray *ray) {
    FI_REQUIRE(ray);
    ficus_point front;
    FI_TRY(ficus_pipeline_point(pipeline, FICUS_SPACE_DC, FICUS_SPACE_NPC, (ficus_point){x, y, 0}, &front));
    ficus_homogeneous line[] = {{front.x, front.y, fi_box_or_unit(pipeline->view.clip).zmax, 1}, {0, 0, -1, 0}};
    FI_TRY(carry(pipeline, FICUS_SPACE_NPC, FICUS_SPACE_VRC, line, 2));
    FI_TRY(ficus_homogeneous_point(line[0], &front));
    ficus_vector away = fi_subtract((ficus_vector){FI_XYZ(line[1])}, fi_scale(fi_position(front), line[1].w));
    line[1] = (ficus_homogeneous){FI_XYZ(away), 0};
    FI_TRY(carry(pipeline, FICUS_SPACE_VRC, FICUS_SPACE_WC, line, 2));

    ficus_ray found;
    FI_TRY(ficus_homogeneous_point(line[0], &found.origin));
    away = fi_subtract((ficus_vector){FI_XYZ(line[1])}, fi_scale(fi_position(found.origin), line[1].w));
    FI_TRY(fi_need_direction("the projector", fi_scale(away, copysign(1, line[0].w)), &found.direction));
    *ray = found;
    return FICUS_OK;
}

ficus_status ficus_pipeline_footprint(const ficus_pipeline *pipeline, double x, double y, ficus_plane surface,
                                      ficus_point corners[4]) {
    FI_REQUIRE(corners);
    static const ficus_uv offsets[] = {{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}};
    ficus_point found[4];
    for (int i = 0; i < 4; i++) {
        ficus_ray ray;
        ficus_intersection hit;
        FI_TRY(ficus_pipeline_ray(pipeline, x + offsets[i].u, y + offsets[i].v, &ray));
        FI_TRY(ficus_query_line_plane(ray, surface, &hit));
        ficus_homogeneous seen = {FI_XYZ(hit.point), 1};
        FI_TRY(carry(pipeline, FICUS_SPACE_WC, FICUS_SPACE_NPC, &seen, 1));
        if (!hit.found || seen.w <= 0)
            return fi_degenerate("at (%g, %g) the surface is edge on or beyond its horizon", x, y);
        found[i] = hit.point;
    }
    memcpy(corners, found, sizeof found);
    return FICUS_OK;
}

ficus_status ficus_view_volume(const ficus_view *view, ficus_point corners[8]) {
    FI_REQUIRE(view);
    FI_REQUIRE(corners);
    ficus_box clip = fi_box_or_unit(view->clip);
    FI_TRY(fi_need_box("clip", clip));
    ficus_pipeline pipeline = {.view = *view};
    ficus_point found[8];
    for (int i = 0; i < 8; i++)
        FI_TRY(ficus_pipeline_point(&pipeline, FICUS_SPACE_NPC, FICUS_SPACE_WC, fi_box_corner(&clip, i), &found[i]));
    memcpy(corners, found, sizeof found);
    return FICUS_OK;
}

ficus_status ficus_perspective_weights(ficus_numbers weights, ficus_numbers w, double *corrected) {
    FI_REQUIRE(corrected);
    FI_TRY(fi_need_numbers("weights", weights));
    FI_TRY(fi_need_numbers("values of w", w));
    if (weights.count != w.count)
        return fi_fail(FICUS_ERROR_ARGUMENT, "there are %zu weights for %zu values of w (expected one for each)",
                       weights.count, w.count);
    double total = 0, size = 0;
    for (size_t i = 0; i < w.count; i++) {
        if (w.items[i] == 0) return fi_degenerate("a corner has w = 0, so it is not in the picture");
        total += weights.items[i] / w.items[i];
        size += fabs(weights.items[i] / w.items[i]);
    }
    if (!(fabs(total) > FI_ROUNDING * size)) return fi_degenerate("the weights name a point at infinity");
    for (size_t i = 0; i < w.count; i++) corrected[i] = weights.items[i] / w.items[i] / total;
    return FICUS_OK;
}
