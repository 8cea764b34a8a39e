#include "workstation/gl/passes/drawer.h"

#include "workstation/gl/passes/cpu_lines.h"
#include "workstation/gl/passes/cpu_markers.h"
#include "workstation/gl/passes/ink.h"
#include "workstation/gl/passes/lighting.h"

// A solid is drawn as closed if no crack in it is wider than this many pixels.
#define WIDEST_GAP 0.5

// The eye is safely outside a box whose nearest corner is at least this share as far in front of it as the farthest.
#define LEAST_DISTANCE_SHARE 1e-3

// Subtracting `reference` in floats loses up to this share of it: a few units in the last place.
#define REFERENCE_ROUNDING 4e-7f

void fi_drawer_start(fi_drawer *drawer, const fi_render_context *context, bool was_heavy) {
    *drawer = (fi_drawer){.context = context,
                          .load.was_heavy = was_heavy,
                          .pipeline.context = context,
                          .submitter.context = context,
                          .stream = {&drawer->pipeline, &drawer->submitter}};
}

void fi_drawer_end(fi_drawer *drawer) {
    fi_pipeline_reset(&drawer->pipeline);
    fi_submitter_free(&drawer->submitter);
    free(drawer->stream.vertices.items);
}

static void set_transform(const fi_pipeline *pipeline, fi_draw draw) {
    double factor;
    ficus_matrix m = fi_from_space(&draw.view->to_clip, &draw.batch->space, &factor);
    fi_pipeline_set_matrix(pipeline, m, fi_batch_index_kind(draw.batch) != FI_INDICES_FACES);

    if (!(draw.batch->state.features & FI_WITH_RANKED)) return;
    double pixel = draw.view->pixel_z * factor * fi_canvas_to_clip(&pipeline->context->canvas).m[2][2];
    fi_depth_bias depth_bias = fi_depth_bias_of(draw);
    glUniform3f(pipeline->program->depth_bias, (float)pixel, (float)(pixel * depth_bias.ranked),
                (float)(pixel * depth_bias.mesh));
}

// The space of the shaders' `place`: that of the batch, moved to near the viewer.
static fi_space place_space(fi_draw draw) {
    fi_space space = {draw.view->focus, draw.batch->space.unit};
    if (draw.view->perspective) return space;
    double depth = fi_dot(fi_between(space.origin, draw.batch->space.origin), draw.view->toward_viewer);
    space.origin = fi_move(space.origin, fi_scale(draw.view->toward_viewer, depth));
    return space;
}

static void set_places(const fi_pipeline *pipeline, fi_draw draw, unsigned features, const fi_cuts *cuts) {
    fi_space space = place_space(draw);
    float reference[3], planes[FI_MAX_PLANES][4];
    fi_store_vector(reference, fi_in_space(&draw.batch->space, space.origin));
    glUniform3fv(pipeline->program->reference, 1, reference);
    if (features & FI_WITH_LIGHTS) fi_set_lights(pipeline->program, pipeline->context->frame, draw, &space);
    if (!(features & FI_WITH_CLIPPED)) return;

    float rounding = REFERENCE_ROUNDING * (fabsf(reference[0]) + fabsf(reference[1]) + fabsf(reference[2]));
    for (int i = 0; i < cuts->count; i++) {
        fi_store_vector(planes[i], fi_direction_of(cuts->planes[i]));
        planes[i][3] = (float)(fi_side_of(cuts->planes[i], space.origin) / space.unit) + rounding;
    }
    glUniform4fv(pipeline->program->planes, cuts->count, planes[0]);
    glUniform1i(pipeline->program->plane_count, cuts->count);
}

// Whether the eye is in none of the batch's solids, and too far off to see into them through a crack.
static bool is_seen_from_outside(fi_draw draw) {
    double nearest = fi_nearest_w(draw);
    double farthest = fi_most_in_box(fi_matrix_row(&draw.view->projection->to_device, 3), &draw.batch->bounds);
    return nearest > LEAST_DISTANCE_SHARE * farthest && draw.batch->gap <= WIDEST_GAP * nearest * draw.view->pixel_size;
}

// Sets all the state for drawing a batch from its own space.
static ficus_status prepare(fi_pipeline *pipeline, fi_draw draw, unsigned features, const fi_cuts *cuts) {
    features |= draw.batch->state.features;
    bool clips_itself = features & (FI_WITH_STROKES | FI_WITH_MARKERS);
    if (draw.batch->instanced) features |= FI_WITH_INSTANCED;
    if (cuts->count > 0) features |= FI_WITH_CLIPPED;
    if (cuts->count > FI_HARDWARE_PLANES && !clips_itself) features |= FI_WITH_MANY_PLANES;

    FI_TRY(fi_pipeline_use(pipeline, draw, features));
    fi_pipeline_enable_planes(pipeline, clips_itself ? 0 : cuts->count);
    set_transform(pipeline, draw);
    if (features & (FI_WITH_CLIPPED | FI_WITH_LIGHTS | FI_WITH_FACETED | FI_WITH_SILHOUETTES))
        set_places(pipeline, draw, features, cuts);
    return FICUS_OK;
}

static ficus_status draw_geometry(fi_drawer *drawer, fi_draw draw, const fi_cuts *cuts) {
    const fi_render_context *context = drawer->context;
    draw.from_outside = draw.batch->state.far_side != FICUS_CULL_NONE && !context->frame->exact && cuts->count == 0 &&
                        is_seen_from_outside(draw);
    unsigned features = fi_ink_features(context, draw) | fi_choose_lighting(context, drawer->load, draw);
    FI_TRY(prepare(&drawer->pipeline, draw, features, cuts));
    fi_choice choice = {fi_batch_indices(draw.batch)};
    if (fi_draw_state_is_faces(&draw.batch->state)) choice = fi_choose_faces(context, drawer->load, draw);
    return fi_submit(&drawer->submitter, draw, choice);
}

ficus_status fi_draw_batch(fi_drawer *drawer, fi_draw draw) {
    assert(draw.batch->state.kind != FI_DRAW_LABEL);
    if (draw.batch->state.kind == FI_DRAW_LEADER) return fi_draw_leaders(&drawer->stream, draw);
    fi_cuts cuts;
    if (!fi_cuts_of(draw, &cuts)) return FICUS_OK;
    if (draw.batch->state.kind == FI_DRAW_CPU_MARKERS) return fi_draw_cpu_markers(&drawer->stream, draw, &cuts);
    return draw.batch->geometry ? draw_geometry(drawer, draw, &cuts) : fi_draw_cpu_lines(&drawer->stream, draw, &cuts);
}
