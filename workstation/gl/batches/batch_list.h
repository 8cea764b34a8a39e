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

// What several threads share as they plan packets.
typedef struct fi_planner {
    const fi_tables *tables;
    pthread_mutex_t lock; // over what figures make on demand
} fi_planner;

// Building in two steps, for a packet that is not painted. Planning needs no OpenGL, so any thread may do it. It leaves
// the packet empty and returns false if memory runs out or an item needs a texture.
bool fi_packet_plan(fi_packet *packet, fi_planner *planner, fi_items items);
ficus_status fi_packet_furnish(fi_packet *packet, fi_gl_device *device);

#endif
