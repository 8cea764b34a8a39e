// Packets: neighboring items sorted into batches.
#ifndef FICUS_GL_BATCH_LIST_H
#define FICUS_GL_BATCH_LIST_H

#include "workstation/gl/batches/batch.h"

// A zeroed packet is empty.
typedef struct fi_batch_list {
    FI_ARRAY(fi_batch) batches;
    fi_reach reach;
    uint64_t triangles, instances;
} fi_batch_list;

// Takes the items that are painted, in their order, or else those that are not, in any.
ficus_status fi_batch_list_build(fi_batch_list *list, fi_gl_device *device, const fi_tables *tables, fi_items items,
                                 bool no_depth_test);

// Needs no context.
void fi_batch_list_free(fi_batch_list *list);

// What several threads share as they plan packets.
typedef struct fi_planner {
    const fi_tables *tables;
    pthread_mutex_t lock; // over what figures make on demand
} fi_planner;

// Building in two steps, for a packet that is not painted. Planning needs no OpenGL, so any thread may do it. It leaves
// the packet empty and returns false if memory runs out or an item needs a texture.
bool fi_batch_list_plan(fi_batch_list *list, fi_planner *planner, fi_items items);
ficus_status fi_batch_list_upload(fi_batch_list *list, fi_gl_device *device);

#endif
