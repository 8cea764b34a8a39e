#include "workstation/gl/passes/cull.h"

#include "workstation/gl/batches/cell_batches.h"

static ficus_status add_cell(fi_seen_cells *seen, const fi_render_view *view, const fi_cell *cell) {
    ficus_vector offset = fi_between(view->focus, fi_box_center(&cell->bounds));
    fi_seen_cell found = {fi_cell_batches(cell),
                          view->perspective ? fi_dot(offset, offset) : -fi_dot(offset, view->toward_viewer)};
    return found.list->batches.count > 0 ? fi_push(seen, found) : FICUS_OK;
}

static ficus_status list_in_frustum(const fi_render_context *context, const fi_render_view *view, const fi_layer *layer,
                                    fi_cells *cells) {
    const fi_bvh_node *nodes = layer->bvh.nodes;
    fi_frustum frustum = fi_render_view_frustum(view, layer->reach, context->canvas.scale);
    uint32_t waiting[FI_BVH_DEPTH + 1] = {0};
    for (int count = layer->bvh.node_count > 0; count > 0;) {
        uint32_t index = waiting[--count];
        const fi_bvh_node *node = &nodes[index];
        if (fi_box_is_empty(&node->bounds) || !fi_frustum_meets(&frustum, &node->bounds)) continue;
        if (node->second) {
            waiting[count++] = node->second;
            waiting[count++] = index + 1;
            continue;
        }
        for (uint32_t i = node->first; i < node->first + node->count; i++)
            FI_TRY(fi_push(cells, layer->cells.items[layer->bvh.order[i]]));
    }
    return FICUS_OK;
}

static int from_the_front(const void *a, const void *b) {
    double first = ((const fi_seen_cell *)a)->remoteness, second = ((const fi_seen_cell *)b)->remoteness;
    return (first > second) - (first < second);
}

static ficus_status add_cells(const fi_render_context *context, const fi_render_view *view, const fi_cells *cells,
                              fi_seen_cells *seen) {
    FI_TRY(fi_update_cell_batches(cells, context->device, context->frame->tables));
    for (size_t i = 0; i < cells->count; i++) FI_TRY(add_cell(seen, view, cells->items[i]));
    return FICUS_OK;
}

ficus_status fi_find_cells(const fi_render_context *context, const fi_render_view *view, const fi_layer *layer,
                           fi_seen_cells *seen) {
    seen->count = 0;
    fi_cells in_frustum = {0};
    bool all = context->frame->exact;
    ficus_status status = all ? FICUS_OK : list_in_frustum(context, view, layer, &in_frustum);
    if (status == FICUS_OK) status = add_cells(context, view, all ? &layer->cells : &in_frustum, seen);
    free(in_frustum.items);
    FI_TRY(status);
    if (seen->count > 1) qsort(seen->items, seen->count, sizeof *seen->items, from_the_front);
    return FICUS_OK;
}
