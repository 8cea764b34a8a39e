// The batch list that is kept with each cell.
#ifndef FICUS_GL_CELL_BATCHES_H
#define FICUS_GL_CELL_BATCHES_H

#include "workstation/gl/batches/batch_list.h"

// Brings the batch lists of these cells up to date, on several threads if many have changed.
ficus_status fi_update_cell_batches(const fi_cells *cells, fi_gl_device *device, const fi_tables *tables);

// The list must be up to date.
const fi_batch_list *fi_cell_batches(const fi_cell *cell);

#endif
