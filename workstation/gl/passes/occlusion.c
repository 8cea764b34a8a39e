// Occlusion culling, for a layer that covers the picture many times over. Its cells are drawn from front to back, and
// now and then the depths are read, so that batches and single instances that lie behind them can be left out.
//
// Costs are counted in triangles.
#include "workstation/gl/passes/painter.h"

#define PIXELS_FOR_A_TRIANGLE 10.0

// Reading depths makes a GPU stand idle for about as long as it takes over this many triangles.
#define GPU_STALL 2e6
#define SOFTWARE_STALL 5e3
#define SOFTWARE_SAMPLES_FOR_A_TRIANGLE 25.0

// Depths are read once the picture has been covered this many times since, if so many times their cost is left to draw.
#define COVERS_BETWEEN_READS 2.0
#define LEAST_GAIN 3.0

// The share of a box's rectangle on the screen that the box itself covers, on average.
#define BOX_COVER 0.6

static double pixels_in(fi_rectangle area) {
    return (double)area.width * area.height;
}

// The pixels that ink in the box may touch, and the depth of its nearest.
static fi_rectangle footprint(const fi_painter *painter, const fi_sight *sight, const ficus_box *box, fi_reach reach,
                              double *depth) {
    ficus_box image = fi_project_box(sight->projection, box, reach, painter->canvas.scale);
    if (fi_box_is_empty(&image)) return (fi_rectangle){0};
    double w = fi_least_in_box(fi_matrix_row(&sight->projection->to_device, 3), box);
    double z = w > 0 ? image.zmax + (2 + FI_MAX_LIFT * reach.pixels) * sight->pixel_z / w : INFINITY;
    *depth = (z - painter->canvas.depths.low) / painter->canvas.depths.span;
    *depth += 1e-6 * (painter->canvas.clip_control ? *depth : 1);
    return fi_pixels_within(sight->scissor,
                            &(ficus_box){image.xmin - 1, image.xmax + 1, image.ymin - 1, image.ymax + 1});
}

// How many pixels are drawn in a box that holds so much cross-section.
static double cover_of(const fi_painter *painter, const fi_sight *sight, const ficus_box *box, double cross_section) {
    double whole = fi_box_cross_section(box), depth;
    if (cross_section == 0 || whole == 0) return 0;
    return cross_section / whole * BOX_COVER * pixels_in(footprint(painter, sight, box, (fi_reach){0}, &depth));
}

static double cost_of_reading(const fi_painter *painter, const fi_sight *sight) {
    if (!painter->device->software) return GPU_STALL;
    return SOFTWARE_STALL + pixels_in(sight->scissor) * painter->target->samples / SOFTWARE_SAMPLES_FOR_A_TRIANGLE;
}

void fi_occlusion_begin(fi_painter *painter, const fi_sight *sight, fi_seen_cell *cells, size_t count) {
    fi_occlusion *occlusion = &painter->occlusion;
    double cover = 0, cost = 0;
    for (size_t i = count; i-- > 0;) {
        double own = cover_of(painter, sight, cells[i].bounds, cells[i].packet->cross_section);
        cover += own;
        cost += (double)cells[i].packet->triangles + own / PIXELS_FOR_A_TRIANGLE;
        cells[i].cost_from_here = cost;
    }
    occlusion->cover = 0;
    occlusion->on = painter->heavy && cover > 1.5 * COVERS_BETWEEN_READS * pixels_in(sight->scissor) &&
                    cost > LEAST_GAIN * cost_of_reading(painter, sight);
}

ficus_status fi_occlusion_advance(fi_painter *painter, const fi_sight *sight, const fi_seen_cell *cell) {
    fi_occlusion *occlusion = &painter->occlusion;
    if (!occlusion->on || occlusion->cover < COVERS_BETWEEN_READS * pixels_in(sight->scissor) ||
        cell->cost_from_here < LEAST_GAIN * cost_of_reading(painter, sight))
        return FICUS_OK;
    occlusion->cover = 0;
    fi_reset_state(painter);
    glDisable(GL_BLEND);
    ficus_status status =
        fi_horizon_read(&occlusion->horizon, painter->device, painter->target, fi_in_target(painter, sight->scissor));
    glBindFramebuffer(GL_FRAMEBUFFER, painter->target->framebuffer);
    return status;
}

void fi_occlusion_end(fi_painter *painter) {
    fi_occlusion *occlusion = &painter->occlusion;
    fi_horizon_free(&occlusion->horizon);
    free(occlusion->shown.items);
    free(occlusion->placements.items);
    *occlusion = (fi_occlusion){0};
}

// The pixels of the box's footprint, or 0 when it cannot show.
static double pixels_shown(const fi_painter *painter, const fi_sight *sight, const ficus_box *box, fi_reach reach,
                           double *depth) {
    fi_rectangle area = footprint(painter, sight, box, reach, depth);
    if (pixels_in(area) == 0 || fi_horizon_hides(&painter->occlusion.horizon, fi_in_target(painter, area), *depth))
        return 0;
    return pixels_in(area);
}

static int from_the_front(const void *a, const void *b) {
    const fi_shown_member *first = a, *second = b;
    if (first->depth != second->depth) return first->depth > second->depth ? -1 : 1;
    return (first->member > second->member) - (first->member < second->member);
}

static ficus_status place_shown_members(fi_painter *painter, fi_draw draw) {
    fi_occlusion *occlusion = &painter->occlusion;
    const fi_batch *batch = draw.batch;
    FI_TRY(fi_reserve(&occlusion->shown, batch->members.count));
    FI_TRY(fi_reserve(&occlusion->placements, batch->members.count));
    size_t count = 0;
    for (size_t i = 0; i < batch->members.count; i++) {
        fi_shown_member shown = {&batch->members.items[i]};
        const fi_item *item = shown.member->item;
        double pixels = pixels_shown(painter, draw.sight, &item->bounds, item->reach, &shown.depth);
        if (pixels > 0) occlusion->shown.items[count++] = shown;
        if (batch->cross_section > 0) occlusion->cover += BOX_COVER * pixels;
    }
    if (count > 1) qsort(occlusion->shown.items, count, sizeof *occlusion->shown.items, from_the_front);
    for (size_t i = 0; i < count; i++)
        occlusion->placements.items[i] = fi_place(batch, occlusion->shown.items[i].member);
    occlusion->placements.count = count;
    return FICUS_OK;
}

ficus_status fi_draw_unless_hidden(fi_painter *painter, fi_draw draw) {
    const fi_batch *batch = draw.batch;
    if (!painter->occlusion.on || !batch->geometry) return fi_draw_batch(painter, draw);
    double depth;
    if (pixels_shown(painter, draw.sight, &batch->bounds, batch->reach, &depth) == 0) return FICUS_OK;
    if (!batch->instanced) {
        painter->occlusion.cover += cover_of(painter, draw.sight, &batch->bounds, batch->cross_section);
        return fi_draw_batch(painter, draw);
    }
    FI_TRY(place_shown_members(painter, draw));
    draw.placements = painter->occlusion.placements.items;
    draw.placement_count = painter->occlusion.placements.count;
    return draw.placement_count > 0 ? fi_draw_batch(painter, draw) : FICUS_OK;
}
