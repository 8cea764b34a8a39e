// Frustum culling, and an order from front to back that lets the depth test spare the shading of what is hidden.
#include "workstation/gl/passes/painter.h"

static double remoteness(const fi_sight *sight, const ficus_box *box) {
    ficus_vector offset = fi_between(sight->focus, fi_box_center(box));
    return sight->perspective ? fi_dot(offset, offset) : -fi_dot(offset, sight->toward_viewer);
}

ficus_status fi_visit_cells(fi_painter *painter, const fi_sight *sight, const fi_layer *layer, fi_cell_visitor *visit) {
    if (painter->frame->exact) {
        for (size_t i = 0; i < layer->cells.count; i++) FI_TRY(visit(painter, sight, layer->cells.items[i]));
        return FICUS_OK;
    }
    const fi_node *nodes = layer->hierarchy.nodes;
    fi_frustum frustum = fi_sight_frustum(sight, layer->reach, painter->canvas.scale);
    uint32_t waiting[FI_HIERARCHY_DEPTH + 1] = {0};
    for (int count = layer->hierarchy.node_count > 0; count > 0;) {
        uint32_t index = waiting[--count];
        const fi_node *node = &nodes[index];
        if (fi_box_is_empty(&node->bounds) || !fi_frustum_meets(&frustum, &node->bounds)) continue;
        if (node->second) {
            bool first_is_nearer =
                remoteness(sight, &nodes[index + 1].bounds) < remoteness(sight, &nodes[node->second].bounds);
            waiting[count++] = first_is_nearer ? node->second : index + 1;
            waiting[count++] = first_is_nearer ? index + 1 : node->second;
            continue;
        }
        for (uint32_t i = node->first; i < node->first + node->count; i++)
            FI_TRY(visit(painter, sight, layer->cells.items[layer->hierarchy.order[i]]));
    }
    return FICUS_OK;
}
