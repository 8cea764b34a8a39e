// Frustum culling, and an order from front to back that lets the depth test spare the shading of what is hidden.
#ifndef FICUS_GL_CULL_H
#define FICUS_GL_CULL_H

#include "workstation/gl/batches/batch_list.h"
#include "workstation/gl/passes/render_context.h"

typedef struct fi_seen_cell {
    const fi_batch_list *list;
    double remoteness; // It grows with the distance from the viewer, and serves only for sorting.
} fi_seen_cell;

typedef FI_ARRAY(fi_seen_cell) fi_seen_cells;

// Fills `seen` with the cells of a layer that may show, from front to back, and brings their batches up to date.
ficus_status fi_find_cells(const fi_render_context *context, const fi_render_view *view, const fi_layer *layer,
                           fi_seen_cells *seen);

#endif
