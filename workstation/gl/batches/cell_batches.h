// The batch list that is kept with each cell.
#ifndef FICUS_GL_CELL_BATCHES_H
#define FICUS_GL_CELL_BATCHES_H

#include "workstation/display/frame.h"
#include "workstation/gl/batches/batch_list.h"

// Brings the batch lists of these cells up to date, on several threads if many have changed.
ficus_status fi_update_cell_batches(const fi_cells *cells, fi_gl_device *device, const fi_tables *tables);

// Whether the cell has, in view, a depth-tested mesh that shows its edges and is not translucent. This builds no
// batches.
ficus_status fi_cell_has_mesh_edges(fi_cell *cell, const fi_projection *projection, double scale, bool *found);

// The list must be up to date.
const fi_batch_list *fi_cell_batches(const fi_cell *cell);

#endif
