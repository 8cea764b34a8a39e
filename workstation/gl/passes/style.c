// The program and the fixed-function state for a coat.
#include "workstation/gl/passes/render_context.h"

// Up to this width OpenGL's own lines and points serve; a core profile has no wider ones.
#define HAIRLINE 1.2

// How much of a pixel's depth an edge is drawn nearer than its faces. An area's edge stays under the next rank.
#define MESH_EDGE_RANK 0.25
#define AREA_EDGE_RANK 2e-4

static bool is_faces(const fi_draw_state *state) {
    return state->kind == FI_DRAW_FACES || state->kind == FI_DRAW_TEXT;
}

// Beyond this slope a plane is seen too nearly edge on for ink to follow it.
#define MAX_SLOPE 16

// Whether the batch is an underlay in a plane that slants, and then how NPC z changes there for each pixel in x and y.
static bool follows_plane(fi_draw draw, double slope[2]) {
    const ficus_plane *plane = &draw.batch->plane;
    const fi_render_view *view = draw.view;
    if (fi_dot(plane->normal, plane->normal) == 0) return false;
    ficus_vector to_eye = view->perspective ? fi_unit(fi_between(plane->point, view->focus)) : view->toward_viewer;
    if (fabs(fi_dot(plane->normal, to_eye)) * MAX_SLOPE < 1) return false;

    ficus_homogeneous in_world = fi_plane_equation(plane);
    double in_device[3];
    for (int i = 0; i < 3; i++) {
        const double(*m)[4] = view->projection->to_world.m;
        in_device[i] = fi_clip_side(in_world, (ficus_homogeneous){m[0][i], m[1][i], m[2][i], m[3][i]});
    }
    if (in_device[2] == 0 || (in_device[0] == 0 && in_device[1] == 0)) return false;
    slope[0] = -in_device[0] / in_device[2], slope[1] = -in_device[1] / in_device[2];
    return true;
}

// Wide ink has one depth across its width, so a slanted surface under it would hide half. Seen along an axis, as flat
// drawings are, it is not lifted and stacks by rank alone.
fi_depth_bias fi_depth_bias_of(fi_draw draw) {
    const fi_draw_state *state = &draw.batch->state;
    double slope[2];
    if (is_faces(state) || follows_plane(draw, slope)) return (fi_depth_bias){0, 0};
    double for_width = fi_max(state->width - 1, 0) / 2 * fi_min(6 * draw.view->slant, FI_MAX_DEPTH_BIAS);
    return (fi_depth_bias){for_width + (state->edge ? AREA_EDGE_RANK : 0), MESH_EDGE_RANK};
}

// With multisampling, llvmpipe loses a line of its own that runs along the side of one of its tiles. That takes a line
// that is upright or level on the screen, which is common only in parallel views.
static bool has_sound_lines(const fi_render_context *context, fi_draw draw) {
    return !context->device->software || context->target->samples == 1 || draw.view->perspective;
}

unsigned fi_pen_features(const fi_render_context *context, fi_draw draw) {
    const fi_draw_state *state = &draw.batch->state;
    double slope[2], scale = context->canvas.scale;
    if (is_faces(state)) return 0;
    if (state->kind == FI_DRAW_SILHOUETTES) return FI_WITH_STROKES | FI_WITH_SILHOUETTES;
    if (state->line_type != FICUS_LINE_SOLID) return FI_WITH_STROKES | FI_WITH_DASHED;
    bool flat = !follows_plane(draw, slope);
    bool hairline = flat && state->width * scale <= HAIRLINE && has_sound_lines(context, draw);
    if (state->kind != FI_DRAW_MARKERS) return hairline ? 0 : FI_WITH_STROKES;
    bool dots = fi_batch_look(draw.batch)->marker_type == FICUS_MARKER_DOT;
    return flat && dots && scale <= HAIRLINE ? FI_WITH_DOTS : FI_WITH_MARKERS;
}

void fi_dash_pattern(const fi_draw_state *state, double scale, float pattern[4]) {
    static const float patterns[][4] = {[FICUS_LINE_SOLID] = {1, 1, 1, 1},
                                        [FICUS_LINE_DASHED] = {4, 6, 6, 6},
                                        [FICUS_LINE_DOTTED] = {1, 3, 3, 3},
                                        [FICUS_LINE_DASH_DOT] = {6, 8, 9, 11}};
    for (int i = 0; i < 4; i++) pattern[i] = (float)(patterns[state->line_type][i] * fi_max(state->width, 2) * scale);
}

void fi_set_scissor(const fi_render_context *context, fi_rectangle area) {
    area = fi_in_target(context, area);
    glScissor(area.x, area.y, area.width, area.height);
}

void fi_set_matrix(const fi_render_context *context, const ficus_matrix *to_clip) {
    float columns[4][4];
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++) columns[column][row] = (float)to_clip->m[row][column];
    glUniformMatrix4fv(context->program->to_clip, 1, GL_FALSE, columns[0]);
}

// Faces are pushed back by their slope, so that lines on them are whole. Areas all by the same, so that ranks hold.
static void set_faces(const fi_render_context *context, fi_draw draw) {
    const fi_draw_state *state = &draw.batch->state;
    double slope[2] = {0, 0}, to_clip = fi_canvas_to_clip(&context->canvas).m[2][2];
    bool faces = is_faces(state);
    (faces || follows_plane(draw, slope) ? glEnable : glDisable)(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset((float)(-(faces ? fi_max(state->width, 1) + 1 : 2) / 2 * context->canvas.scale), -2);
    glUniform2f(context->program->slope, (float)(slope[0] * to_clip), (float)(slope[1] * to_clip));
    (faces && fi_cull_of(draw) != FICUS_CULL_NONE ? glEnable : glDisable)(GL_CULL_FACE);
    glCullFace(fi_cull_of(draw) == FICUS_CULL_FRONT ? GL_FRONT : GL_BACK);
    glFrontFace(draw.batch->mirrored != draw.view->mirrors ? GL_CW : GL_CCW);
}

static void set_depth_cue(const fi_render_context *context, const ficus_depth_cue *cue) {
    fi_depth_range depths = context->canvas.depths;
    ficus_rgba color = cue->color.rgba;
    glUniform3f(context->program->cue_color, (float)color.r, (float)color.g, (float)color.b);
    glUniform4f(context->program->cue, (float)((cue->back_plane - depths.low) / depths.span),
                (float)(depths.span / fi_max(cue->front_plane - cue->back_plane, 1e-12)), (float)cue->back_scale,
                (float)cue->front_scale);
}

static void set_interior(const fi_render_context *context, const fi_draw_state *state, const fi_look *look) {
    static const float hatches[][4] = {
        [FICUS_HATCH_DIAGONAL] = {1, -1, 1, -1}, [FICUS_HATCH_ANTIDIAGONAL] = {1, 1, 1, 1},
        [FICUS_HATCH_HORIZONTAL] = {0, 1, 0, 1}, [FICUS_HATCH_VERTICAL] = {1, 0, 1, 0},
        [FICUS_HATCH_GRID] = {1, 0, 0, 1},       [FICUS_HATCH_DIAGONAL_GRID] = {1, 1, 1, -1}};
    if (state->features & FI_WITH_HATCHED) glUniform4fv(context->program->hatch, 1, hatches[look->hatch]);
    if (state->texture) glBindTexture(GL_TEXTURE_2D, state->texture->name);
    if (state->features & FI_WITH_BACK_COLOR) {
        fi_color back = fi_to_color(look->back_color);
        glUniform4f(context->program->back_color, back.r / 255.0f, back.g / 255.0f, back.b / 255.0f, back.a / 255.0f);
    }
}

static void set_uniforms(const fi_render_context *context, fi_draw draw) {
    const fi_program *program = context->program;
    const fi_canvas *canvas = &context->canvas;
    const fi_draw_state *state = &draw.batch->state;
    const fi_look *look = fi_batch_look(draw.batch);
    glUniform2f(program->corner, (float)canvas->area.x, (float)canvas->area.y);
    glUniform2f(program->half_size, canvas->area.width / 2.0f, canvas->area.height / 2.0f);
    glUniform1f(program->scale, (float)canvas->scale);
    glUniform1f(program->handedness, draw.view->mirrors ? -1 : 1);
    ficus_homogeneous eye = draw.view->perspective ? (ficus_homogeneous){0, 0, 0, 1} : draw.view->projection->eye;
    glUniform4f(program->eye, (float)eye.x, (float)eye.y, (float)eye.z, (float)eye.w);

    float dashes[4];
    fi_dash_pattern(state, canvas->scale, dashes);
    glUniform4fv(program->dashes, 1, dashes);
    glUniform1f(program->width, (float)fi_max(state->width * canvas->scale, 1));
    glUniform1i(program->marker_type, look->marker_type);

    set_interior(context, state, look);
    if (state->features & FI_WITH_HEADLIGHT) fi_set_headlight(context, draw);
    if (state->features & FI_WITH_DEPTH_CUED) set_depth_cue(context, &look->depth_cue);
}

ficus_status fi_use_style(fi_render_context *context, fi_draw draw, unsigned features) {
    features |= draw.batch->state.features | context->pass_features;
    uint64_t style =
        fi_mix(draw.batch->state.key, (uint64_t)features << 2 | draw.from_outside << 1 | draw.batch->mirrored);
    if (style == context->style && draw.view == context->view) return FICUS_OK;
    FI_TRY(fi_use_program(&context->device->programs, features, &context->program));
    context->style = style;
    context->view = draw.view;
    fi_set_scissor(context, draw.view->scissor);
    set_faces(context, draw);
    set_uniforms(context, draw);
    return FICUS_OK;
}
