// Choosing how little will do for a batch of faces: which triangles to submit, and where to light them.
#include "workstation/gl/detail/lod.h"
#include "workstation/gl/passes/render_context.h"

// How far, in pixels, a simplified surface may stray. A small part is mostly outline, so it is allowed less.
#define MOST_ERROR 0.45
#define LEAST_ERROR 0.12
#define ERROR_FOR_EACH_PIXEL (1.0 / 1000)

// A GPU drops a triangle that faces away faster than the processor can, unless one test serves this many.
#define MANY_INSTANCES 64

// The sieve is for so many triangles to a call, and so many for each sample in the rectangle around them.
#define SMALL_CULL_MIN_TRIANGLES 200
#define SMALL_CULL_TRIANGLES_PER_SAMPLE 0.5

// In the unit of the shape's space, for the nearest of the instances.
static double tolerance_for(fi_draw draw) {
    double w = fi_least_in_box(fi_matrix_row(&draw.view->projection->to_device, 3), &draw.batch->bounds);
    if (w <= 0) return 0;
    double pixels = draw.batch->stretch * draw.batch->geometry->shape->space.unit / (w * draw.view->pixel_size);
    return fi_clamp(pixels * ERROR_FOR_EACH_PIXEL, LEAST_ERROR, MOST_ERROR) / pixels;
}

static ficus_homogeneous homogeneous(ficus_vector v, double w) {
    return (ficus_homogeneous){v.x, v.y, v.z, w};
}

// Where the eye is for each of the aligned instances. False when their transform flattens.
static bool eyes_of_instances(fi_draw draw, fi_eyes *eyes) {
    const fi_batch *batch = draw.batch;
    const ficus_matrix *m = batch->members.items[0].item->transform;
    ficus_vector x = fi_column(m, 0), y = fi_column(m, 1), z = fi_column(m, 2);
    ficus_vector rows[3] = {fi_cross(y, z), fi_cross(z, x), fi_cross(x, y)}; // of the inverse, times the determinant
    double factor = 1 / (fi_dot(x, rows[0]) * batch->geometry->shape->space.unit);
    if (!isfinite(factor)) return false;

    bool perspective = draw.view->perspective;
    ficus_vector eye =
        perspective ? fi_between(fi_box_center(&batch->origins), draw.view->focus) : draw.view->toward_viewer;
    ficus_vector half = fi_scale(fi_box_size(&batch->origins), factor / 2);
    double center[3], spread[3];
    for (int i = 0; i < 3; i++) {
        center[i] = fi_dot(rows[i], eye) * factor;
        spread[i] = fabs(rows[i].x * half.x) + fabs(rows[i].y * half.y) + fabs(rows[i].z * half.z);
    }
    eye = (ficus_vector){center[0], center[1], center[2]};
    *eyes = perspective ? (fi_eyes){homogeneous(eye, 1), fi_length((ficus_vector){spread[0], spread[1], spread[2]})}
                        : (fi_eyes){homogeneous(fi_unit(eye), 0)};
    return true;
}

static bool has_many_instances(const fi_batch *batch) {
    return batch->instanced && batch->members.count >= MANY_INSTANCES;
}

static bool eyes_of(const fi_render_context *context, fi_draw draw, fi_eyes *eyes) {
    const fi_batch *batch = draw.batch;
    if (fi_length(draw.view->toward_viewer) == 0) return false;
    if (!context->device->software && !has_many_instances(batch)) return false;
    if (batch->instanced) return batch->aligned && eyes_of_instances(draw, eyes);
    *eyes = (fi_eyes){draw.view->perspective ? homogeneous(fi_in_space(&batch->space, draw.view->focus), 1)
                                             : homogeneous(draw.view->toward_viewer, 0)};
    return true;
}

static bool is_heavy(const fi_render_context *context) {
    return context->was_heavy || context->load > FI_HEAVY_LOAD;
}

static bool is_worth_sparing(const fi_render_context *context, const fi_batch *batch) {
    return !context->frame->exact && (is_heavy(context) || has_many_instances(batch));
}

// The headlight does not change from place to place, so a flat face has one color.
unsigned fi_choose_lighting(const fi_render_context *context, fi_draw draw) {
    const fi_batch *batch = draw.batch;
    unsigned features = batch->state.features;
    if (!(features & FI_WITH_HEADLIGHT)) return 0;
    if (!fi_has_only_headlight(context->frame, fi_batch_look(batch))) return FI_WITH_LIGHTS;
    unsigned for_each_pixel = FI_WITH_FACETED | FI_WITH_TEXTURED | FI_WITH_VERTEX_COLORS | FI_WITH_BACK_COLOR;
    return batch->geometry->flat && !(features & for_each_pixel) && is_worth_sparing(context, batch)
               ? FI_WITH_LIT_VERTICES
               : 0;
}

// Judged by the batch's first instance.
static bool is_worth_sieving(const fi_render_context *context, fi_draw draw, const fi_index_buffer *faces) {
    const fi_batch *batch = draw.batch;
    int triangles = faces->count / 3, samples = context->target->samples;
    if (!context->device->software || !is_heavy(context) || samples > FI_SMALL_CULL_MAX_SAMPLES) return false;
    if (triangles < SMALL_CULL_MIN_TRIANGLES || fi_batch_vertices(batch)->count > 4 * (size_t)faces->count)
        return false;
    fi_bounds_projector projector =
        fi_bounds_projector_of(&context->canvas, draw.view, batch, fi_in_target(context, draw.view->scissor), false);
    fi_rectangle area = (batch->instanced ? fi_screen_bounds_of(&projector, batch->instances)
                                          : fi_screen_bounds_of_batch(&projector, batch))
                            .area;
    return triangles > SMALL_CULL_TRIANGLES_PER_SAMPLE * samples * area.width * area.height;
}

fi_choice fi_choose_faces(fi_render_context *context, fi_draw draw) {
    fi_batch *batch = draw.batch;
    fi_gpu_shape *shape = batch->geometry->shape;
    fi_vertex_buffer *vertices = fi_batch_vertices(batch);
    fi_index_buffer *faces = fi_batch_indices(batch);
    if (faces->count == 0 || !is_worth_sparing(context, batch)) return (fi_choice){faces};

    // Simplification waits for a second picture, so that the first never depends on how far the worker has come. It
    // knows nothing of colors and textures, and would smear them.
    if (context->was_heavy && shape && !(batch->state.features & (FI_WITH_VERTEX_COLORS | FI_WITH_TEXTURED)))
        faces = fi_lod_within(shape, batch->members.items[0].item->figure, tolerance_for(draw));
    if (is_worth_sieving(context, draw, faces) && fi_copy_triangles(vertices, faces)) return (fi_choice){faces, true};

    fi_eyes eyes;
    if (fi_cull_of(draw) != FICUS_CULL_BACK || !eyes_of(context, draw, &eyes)) return (fi_choice){faces};
    return (fi_choice){fi_front_facing_triangles(&batch->backface_cull, context->device, vertices, faces, eyes)};
}
