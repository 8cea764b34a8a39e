// Drawing one batch.
#include "workstation/gl/passes/render_context.h"

#define HARDWARE_PLANES 8 // as in common.glsl
#define WIDEST_GAP 0.5    // in pixels, of a crack in what is drawn as a closed solid

static void nudge(ficus_matrix *to_clip, const fi_canvas *canvas) {
    for (int column = 0; column < 4; column++) {
        to_clip->m[0][column] += to_clip->m[3][column] * 2 * FI_NUDGE / canvas->area.width;
        to_clip->m[1][column] += to_clip->m[3][column] * 2 * FI_NUDGE / canvas->area.height;
    }
}

static void set_transform(const fi_render_context *context, fi_draw draw) {
    double factor;
    ficus_matrix m = fi_from_space(&draw.view->to_clip, &draw.batch->space, &factor);
    if (fi_batch_index_kind(draw.batch) != FI_INDICES_FACES) nudge(&m, &context->canvas);
    fi_set_matrix(context, &m);

    if (!(draw.batch->state.features & FI_WITH_RANKED)) return;
    double pixel = draw.view->pixel_z * factor * fi_canvas_to_clip(&context->canvas).m[2][2];
    fi_depth_bias depth_bias = fi_depth_bias_of(draw);
    glUniform3f(context->program->depth_bias, (float)pixel, (float)(pixel * depth_bias.ranked),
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

static void set_places(const fi_render_context *context, fi_draw draw, unsigned features, const fi_cuts *cuts) {
    fi_space space = place_space(draw);
    float reference[3], planes[FI_MAX_PLANES][4];
    fi_store_vector(reference, fi_in_space(&draw.batch->space, space.origin));
    glUniform3fv(context->program->reference, 1, reference);
    if (features & FI_WITH_LIGHTS) fi_set_lights(context, draw, &space);
    if (!(features & FI_WITH_CLIPPED)) return;

    float rounding = 4e-7f * (fabsf(reference[0]) + fabsf(reference[1]) + fabsf(reference[2]));
    for (int i = 0; i < cuts->count; i++) {
        fi_store_vector(planes[i], fi_direction_of(cuts->planes[i]));
        planes[i][3] = (float)(fi_side_of(cuts->planes[i], space.origin) / space.unit) + rounding;
    }
    glUniform4fv(context->program->planes, cuts->count, planes[0]);
    glUniform1i(context->program->plane_count, cuts->count);
}

static void enable_planes(fi_render_context *context, int count) {
    if (count > HARDWARE_PLANES) count = HARDWARE_PLANES;
    while (context->planes_on < count) glEnable(GL_CLIP_DISTANCE0 + context->planes_on++);
    while (context->planes_on > count) glDisable(GL_CLIP_DISTANCE0 + --context->planes_on);
}

// Whether the eye is in none of the batch's solids, and too far off to see into them through a crack.
static bool is_seen_from_outside(fi_draw draw) {
    ficus_homogeneous w = fi_matrix_row(&draw.view->projection->to_device, 3);
    double nearest = fi_least_in_box(w, &draw.batch->bounds), farthest = fi_most_in_box(w, &draw.batch->bounds);
    return nearest > 1e-3 * farthest && draw.batch->gap <= WIDEST_GAP * nearest * draw.view->pixel_size;
}

static ficus_status draw_geometry(fi_render_context *context, fi_draw draw, const fi_cuts *cuts) {
    const fi_batch *batch = draw.batch;
    draw.from_outside = batch->state.far_side != FICUS_CULL_NONE && !context->frame->exact && cuts->count == 0 &&
                        is_seen_from_outside(draw);
    unsigned features = batch->state.features | fi_pen_features(context, draw) | fi_choose_lighting(context, draw);
    bool clips_itself = features & (FI_WITH_STROKES | FI_WITH_MARKERS);
    if (batch->instanced) features |= FI_WITH_INSTANCED;
    if (cuts->count > 0) features |= FI_WITH_CLIPPED;
    if (cuts->count > HARDWARE_PLANES && !clips_itself) features |= FI_WITH_MANY_PLANES;

    FI_TRY(fi_use_style(context, draw, features));
    enable_planes(context, clips_itself ? 0 : cuts->count);
    set_transform(context, draw);
    if (features & (FI_WITH_CLIPPED | FI_WITH_LIGHTS | FI_WITH_FACETED | FI_WITH_SILHOUETTES))
        set_places(context, draw, features, cuts);
    return fi_submit(context, draw);
}

ficus_status fi_draw_batch(fi_render_context *context, fi_draw draw) {
    if (draw.batch->state.kind == FI_DRAW_LEADER) return fi_draw_leaders(context, draw);
    fi_cuts cuts;
    if (!fi_cuts_of(draw, &cuts)) return FICUS_OK;
    return draw.batch->geometry ? draw_geometry(context, draw, &cuts) : fi_draw_cpu_lines(context, draw, &cuts);
}

ficus_status fi_draw_stream(fi_render_context *context, fi_draw draw, GLenum mode, unsigned features) {
    size_t count = context->stream.count;
    if (count == 0) return FICUS_OK;
    context->stream.count = 0;
    FI_TRY(fi_use_style(context, draw, features));
    enable_planes(context, 0);
    ficus_matrix to_clip = fi_canvas_to_clip(&context->canvas);
    if (mode == GL_LINES) nudge(&to_clip, &context->canvas);
    fi_set_matrix(context, &to_clip);

    glBindVertexArray(context->device->stream_array);
    glBindBuffer(GL_ARRAY_BUFFER, context->device->stream_buffer);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(count * sizeof(fi_vertex)), context->stream.items, GL_STREAM_DRAW);
    glDrawArrays(mode, 0, (GLsizei)count);
    context->draw_calls++;
    if (mode == GL_TRIANGLES) context->triangles += count / 3;
    return FICUS_OK;
}

void fi_reset_state(fi_render_context *context) {
    enable_planes(context, 0);
    glDisable(GL_CULL_FACE);
    context->view = NULL;
    fi_set_scissor(context, context->canvas.damage);
}
