// Packets: neighboring items sorted into batches.
#ifndef FICUS_GL_PACKET_H
#define FICUS_GL_PACKET_H

#include "workstation/gl/batches/batch.h"

// A zeroed packet is empty.
typedef struct fi_packet {
    FI_ARRAY(fi_batch) batches;
    fi_reach reach;
    uint64_t triangles, instances;
} fi_packet;

// Takes the items that are painted, in their order, or else those that are not, in any.
ficus_status fi_packet_build(fi_packet *packet, fi_gl_device *device, const fi_tables *tables, fi_items items,
                             bool painted);

// Needs no context.
void fi_packet_free(fi_packet *packet);

// The cell's items that are not painted. The packet is kept with the cell, and brought up to date here.
ficus_status fi_cell_packet(fi_cell *cell, fi_gl_device *device, const fi_tables *tables, const fi_packet **packet);

#endif
