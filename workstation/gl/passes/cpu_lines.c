// Lines that are projected here rather than on the GPU: a dash's place depends on the length of all that came before.
#include "workstation/gl/batches/underlay.h"
#include "workstation/gl/passes/render_context.h"

typedef struct tracer {
    fi_render_context *context;
    fi_draw draw;
    const fi_cuts *cuts;
    unsigned features;
    fi_clip_planes guard; // well around the whole surface, so that every tile of it finds the same lengths
    double period;
    fi_color color;
    double bias;     // in homogeneous z
    double distance; // along the polyline so far, less whole periods
} tracer;

static tracer start_tracing(fi_render_context *context, fi_draw draw, const fi_cuts *cuts) {
    double width = context->frame->surface.width, height = context->frame->surface.height;
    double guard = fi_max(width, height);
    float pattern[4];
    fi_dash_pattern(&draw.batch->state, context->canvas.scale, pattern);
    return (tracer){
        .context = context,
        .draw = draw,
        .cuts = cuts,
        .features = fi_pen_features(context, draw),
        .guard = {{{1, 0, 0, guard}, {-1, 0, 0, width + guard}, {0, 1, 0, guard}, {0, -1, 0, height + guard}}, 4},
        .period = pattern[3]};
}

static ficus_status add_end(tracer *tracing, ficus_point end, double distance) {
    fi_vertex vertex = {{(float)end.x, (float)end.y, (float)end.z}, .color = tracing->color, .uv = {(float)distance}};
    return fi_push(&tracing->context->stream, vertex);
}

static double screen_distance(ficus_point a, ficus_point b) {
    return sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y));
}

static ficus_point point_at(ficus_homogeneous a, ficus_homogeneous b, double t) {
    return fi_divide(fi_lerp_homogeneous(a, b, t));
}

// Of the segment between two points of homogeneous DC, the part from `enter` to `leave` shows.
static ficus_status trace(tracer *tracing, ficus_homogeneous a, ficus_homogeneous b, double enter, double leave) {
    a.z += tracing->bias, b.z += tracing->bias;
    double first, last;
    if (!fi_clip_range(&tracing->guard, a, b, &first, &last)) return FICUS_OK;
    ficus_point start = point_at(a, b, first);
    enter = fi_max(enter, first), leave = fi_min(leave, last);
    if (enter <= leave) {
        ficus_point from = point_at(a, b, enter), to = point_at(a, b, leave);
        FI_TRY(add_end(tracing, from, tracing->distance + screen_distance(start, from)));
        FI_TRY(add_end(tracing, to, tracing->distance + screen_distance(start, to)));
    }
    tracing->distance = fmod(tracing->distance + screen_distance(start, point_at(a, b, last)), tracing->period);
    if (tracing->context->stream.count < FI_STREAM_SIZE) return FICUS_OK;
    return fi_draw_stream(tracing->context, tracing->draw, GL_LINES, tracing->features);
}

static ficus_status trace_in_world(tracer *tracing, ficus_point a, ficus_point b) {
    double enter = 0, leave = 1;
    for (int i = 0; i < tracing->cuts->count; i++) {
        ficus_homogeneous plane = tracing->cuts->planes[i];
        if (!fi_clip_narrow(fi_side_of(plane, a), fi_side_of(plane, b), &enter, &leave)) leave = -1;
    }
    const ficus_matrix *to_device = &tracing->draw.view->projection->to_device;
    return trace(tracing, fi_project(to_device, a), fi_project(to_device, b), enter, leave);
}

static bool is_culled(const fi_item *item, const fi_render_view *view, ficus_cull cull) {
    if (cull == FICUS_CULL_NONE) return false;
    ficus_plane plane = fi_area_plane(item);
    ficus_vector to_eye = view->perspective ? fi_between(plane.point, view->focus) : view->toward_viewer;
    bool shows_back = (fi_dot(plane.normal, to_eye) < 0) != fi_item_is_mirrored(item);
    return shows_back == (cull == FICUS_CULL_BACK);
}

static ficus_status trace_item(tracer *tracing, const fi_item *item) {
    const fi_chains *chains;
    FI_TRY(fi_figure_chains(item->figure, &chains));
    const ficus_point *points = item->figure->mesh.points.items;
    const uint32_t *index = chains->indices.items;
    for (size_t chain = 0; chain < chains->lengths.count; index += chains->lengths.items[chain++]) {
        tracing->distance = 0;
        for (size_t i = 1; i < chains->lengths.items[chain]; i++)
            FI_TRY(trace_in_world(tracing, fi_map_point(item->transform, points[index[i - 1]]),
                                  fi_map_point(item->transform, points[index[i]])));
    }
    return FICUS_OK;
}

ficus_status fi_draw_cpu_lines(fi_render_context *context, fi_draw draw, const fi_cuts *cuts) {
    const fi_batch *batch = draw.batch;
    tracer tracing = start_tracing(context, draw, cuts);
    fi_depth_bias depth_bias = fi_depth_bias_of(draw);
    for (size_t i = 0; i < batch->members.count; i++) {
        const fi_item *item = batch->members.items[i].item;
        if (is_culled(item, draw.view, batch->state.cull)) continue;
        tracing.bias = (item->rank > 0 ? item->rank + depth_bias.ranked : depth_bias.mesh) * draw.view->pixel_z;
        tracing.color = batch->members.items[i].color;
        FI_TRY(trace_item(&tracing, item));
    }
    return fi_draw_stream(context, draw, GL_LINES, tracing.features);
}

ficus_status fi_draw_leaders(fi_render_context *context, fi_draw draw) {
    tracer tracing = start_tracing(context, draw, NULL);
    for (size_t i = 0; i < draw.batch->members.count; i++) {
        const fi_member *member = &draw.batch->members.items[i];
        fi_annotation_place place;
        if (!fi_place_label(context, draw.view, member->item, &place)) continue;
        tracing.color = member->color;
        tracing.distance = 0;
        FI_TRY(trace(&tracing, (ficus_homogeneous){place.reference.x, place.reference.y, place.reference.z, 1},
                     (ficus_homogeneous){place.origin.x, place.origin.y, place.origin.z, 1}, 0, 1));
    }
    return fi_draw_stream(context, draw, GL_LINES, tracing.features);
}
