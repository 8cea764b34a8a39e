// Occlusion culling, in two rounds. The first draws what was seen in the last picture. The depths are then read, and
// the second draws what was not seen and is not behind them. So the last picture decides the cost, and never the
// result.
//
// Instances are judged one by one, and a merged batch as a whole. Costs are counted in triangles.
#include "workstation/gl/detail/screen_bounds.h"
#include "workstation/gl/passes/render_context.h"

typedef struct costs {
    double stall;               // of waiting for the depths
    double sample, test, pixel; // of reading one, judging an instance, and drawing one
} costs;

static const costs on_gpu = {2e6, 1, 100, 0.1}, in_software = {3e3, 0.02, 0.25, 0.05};

// It is tried on a layer that takes this many times its cost to draw. Where it then loses, it rests for some pictures.
// The first picture needs more: it can only guess what is hidden, and must wait for another program to be compiled.
#define LEAST_PROMISE 3
#define FIRST_PROMISE 9
#define PICTURES_OF_REST 16

// Instances are drawn from the front, so that the depth test spares shading. A rough order serves.
#define DEPTH_CLASSES 16

static const costs *costs_on(const fi_render_context *context) {
    return context->device->software ? &in_software : &on_gpu;
}

static double pixels_in(fi_rectangle area) {
    return (double)area.width * area.height;
}

static fi_rectangle area_of(const fi_render_context *context, const fi_render_view *view, const fi_layer *layer) {
    ficus_box box = fi_project_box(view->projection, &layer->bounds, layer->reach, context->canvas.scale);
    if (fi_box_is_empty(&box)) return (fi_rectangle){0};
    box = (ficus_box){box.xmin - 2, box.xmax + 2, box.ymin - 2, box.ymax + 2};
    return fi_in_target(context, fi_pixels_within(view->scissor, &box));
}

bool fi_occlusion_begin(fi_render_context *context, const fi_render_view *view, const fi_layer *layer) {
    fi_occlusion *occlusion = context->occlusion;
    if (!occlusion || occlusion->rest > 0) return false;
    const costs *cost_of = costs_on(context);
    double promise = occlusion->has_history ? LEAST_PROMISE : FIRST_PROMISE, load = 0, cost = cost_of->stall;
    for (size_t i = 0; i < context->cells.count; i++) {
        load += (double)context->cells.items[i].list->triangles;
        cost += (double)context->cells.items[i].list->instances * cost_of->test;
    }
    if (load < promise * cost) return false;
    occlusion->area = area_of(context, view, layer);
    cost += pixels_in(occlusion->area) * context->target->samples * cost_of->sample;
    if (load < promise * cost || pixels_in(occlusion->area) == 0) return false;
    occlusion->gain -= cost;
    return true;
}

ficus_status fi_occlusion_read(fi_render_context *context) {
    fi_reset_state(context);
    glDisable(GL_BLEND);
    return fi_depth_pyramid_read(&context->occlusion->pyramid, context->device, context->target,
                                 context->occlusion->area);
}

void fi_occlusion_review(fi_occlusion *occlusion, bool whole_picture) {
    if (occlusion->rest > 0) occlusion->rest--;
    if (whole_picture && occlusion->gain < 0) occlusion->rest = PICTURES_OF_REST;
    occlusion->gain = 0;
}

void fi_occlusion_free(fi_occlusion *occlusion) {
    free(occlusion->pyramid.depths.items);
    free(occlusion->chosen.items);
    free(occlusion->instances.items);
}

// Whether this round draws a thing. The second notes for the next picture whether it is hidden.
static bool is_due(fi_render_context *context, fi_round round, fi_screen_bounds screen_bounds, double triangles,
                   bool *hidden) {
    double pixels = pixels_in(screen_bounds.area);
    if (round == FI_ROUND_SEEN) return !*hidden && pixels > 0;
    bool was_hidden = *hidden;
    if (pixels > 0)
        *hidden = fi_depth_pyramid_hides(&context->occlusion->pyramid, screen_bounds.area, screen_bounds.depth);
    if (pixels > 0 && !*hidden) return was_hidden;
    context->occlusion->gain += triangles + pixels * costs_on(context)->pixel;
    return false;
}

// A counting sort, which keeps instances of equal depth in their order.
static void place_from_the_front(fi_occlusion *occlusion, const fi_batch *batch) {
    fi_chosen *first = occlusion->chosen.items, *end = first + occlusion->chosen.count;
    float nearest = -INFINITY, farthest = INFINITY;
    for (const fi_chosen *each = first; each < end; each++) {
        if (each->depth > nearest && each->depth < INFINITY) nearest = each->depth;
        if (each->depth < farthest) farthest = each->depth;
    }
    size_t starts[DEPTH_CLASSES + 1] = {0};
    float per_depth = (DEPTH_CLASSES - 1) / (nearest - farthest);
    for (fi_chosen *each = first; each < end; each++) {
        float at = (nearest - each->depth) * per_depth;
        each->depth_class = at > 0 && at < DEPTH_CLASSES ? (uint32_t)at : 0;
        starts[each->depth_class + 1]++;
    }
    for (int i = 0; i < DEPTH_CLASSES; i++) starts[i + 1] += starts[i];
    for (const fi_chosen *each = first; each < end; each++)
        occlusion->instances.items[starts[each->depth_class]++] = batch->instances[each->index];
}

// With no last picture to go by, the nearer half of a batch is taken to hide the other.
static void guess_hidden(fi_occlusion *occlusion, fi_batch *batch) {
    size_t count = occlusion->chosen.count;
    for (const fi_chosen *each = occlusion->chosen.items; each < occlusion->chosen.items + count; each++) {
        if (each->depth_class < DEPTH_CLASSES / 2) continue;
        batch->members.items[each->index].hidden = true;
        occlusion->chosen.count--;
    }
}

static ficus_status draw_instances(fi_render_context *context, fi_draw draw, fi_round round,
                                   const fi_bounds_projector *projector, double triangles) {
    fi_occlusion *occlusion = context->occlusion;
    fi_batch *batch = draw.batch;
    FI_TRY(fi_reserve(&occlusion->chosen, batch->members.count));
    FI_TRY(fi_reserve(&occlusion->instances, batch->members.count));
    occlusion->chosen.count = 0;
    for (uint32_t i = 0; i < batch->members.count; i++) {
        bool *hidden = &batch->members.items[i].hidden;
        if (round == FI_ROUND_SEEN && *hidden) continue;
        fi_screen_bounds screen_bounds = fi_screen_bounds_of(projector, &batch->instances[i]);
        if (is_due(context, round, screen_bounds, triangles, hidden))
            occlusion->chosen.items[occlusion->chosen.count++] = (fi_chosen){i, .depth = screen_bounds.depth};
    }
    place_from_the_front(occlusion, batch);
    if (!batch->judged) guess_hidden(occlusion, batch);
    batch->judged = true;
    if (occlusion->chosen.count == 0) return FICUS_OK;
    draw.instances = occlusion->instances.items;
    draw.instance_count = occlusion->chosen.count;
    return fi_draw_batch(context, draw);
}

ficus_status fi_draw_unless_hidden(fi_render_context *context, fi_draw draw, fi_round round) {
    fi_batch *batch = draw.batch;
    fi_bounds_projector projector = fi_bounds_projector_of(&context->canvas, draw.view, batch, context->occlusion->area,
                                                           context->target->samples > 1);
    double triangles = fi_batch_indices(batch)->count / 3.0;
    if (batch->instanced) return draw_instances(context, draw, round, &projector, triangles);
    bool due = is_due(context, round, fi_screen_bounds_of_batch(&projector, batch), triangles,
                      &batch->members.items[0].hidden);
    return due ? fi_draw_batch(context, draw) : FICUS_OK;
}
