// The packet that is kept with each cell.
#ifndef FICUS_GL_CELL_PACKET_H
#define FICUS_GL_CELL_PACKET_H

#include "workstation/gl/batches/batch_list.h"

// Brings the packets of these cells up to date, on several threads if many have changed.
ficus_status fi_update_packets(const fi_cells *cells, fi_gl_device *device, const fi_tables *tables);

// Once it is up to date.
const fi_packet *fi_cell_packet(const fi_cell *cell);

#endif
