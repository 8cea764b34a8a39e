// Choosing the triangles to submit for a batch of faces.
#include "workstation/gl/detail/levels.h"
#include "workstation/gl/passes/painter.h"

// How far, in pixels, a simplified surface may stray. A small part is mostly outline, so it is allowed less.
#define MOST_ERROR 0.45
#define LEAST_ERROR 0.25
#define ERROR_FOR_EACH_PIXEL (1.0 / 1000)

// In the unit of the shape's space, for the nearest of the instances.
static double tolerance_for(fi_draw draw) {
    double w = fi_least_in_box(fi_matrix_row(&draw.sight->projection->to_device, 3), &draw.batch->bounds);
    if (w <= 0) return 0;
    double pixels = draw.batch->stretch * draw.batch->geometry->shape->space.unit / (w * draw.sight->pixel_size);
    return fi_clamp(pixels * ERROR_FOR_EACH_PIXEL, LEAST_ERROR, MOST_ERROR) / pixels;
}

const fi_index_buffer *fi_choose_faces(fi_painter *painter, fi_draw draw) {
    const fi_batch *batch = draw.batch;
    fi_shape *shape = batch->geometry->shape;
    if (!shape) return &batch->geometry->indices;
    const fi_index_buffer *all = &shape->parts[FI_PART_FACES];
    painter->load += (uint64_t)all->count / 3 * batch->members.count;

    // Simplification knows nothing of colors and textures, and would smear them.
    if (!painter->simplifies || batch->coat.features & (FI_WITH_VERTEX_COLORS | FI_WITH_TEXTURED)) return all;
    return fi_level_within(shape, batch->members.items[0].item->figure, tolerance_for(draw));
}
