// Traversal of a network, a primitive at a time, on a stack of its own.
#ifndef FICUS_CSS_WALK_H
#define FICUS_CSS_WALK_H

#include "css/store.h"

typedef struct fi_walk_frame {
    fi_state state;
    const fi_element *next;
} fi_walk_frame;

typedef struct fi_walk {
    // This comes first, so that a pointer to the visit is a pointer to its walk.
    ficus_visit visit;
    ficus_element element;
    const fi_element *primitive; // the one being visited; null at the end
    uint32_t lights[FICUS_MAX_LIGHTS];

    ficus_store *store;
    FI_ARRAY(fi_walk_frame) frames;
    FI_ARRAY(ficus_path_step) steps; // one for each frame
    size_t ceiling;
} fi_walk;

// Stands just after the last element of `start`, and will end on leaving the structure of step `ceiling`, from 1.
// The store cannot be edited until fi_walk_end, which must follow even a failure.
ficus_status fi_walk_start(fi_walk *walk, ficus_store *store, ficus_path start, size_t ceiling);
ficus_status fi_walk_advance(fi_walk *walk);
void fi_walk_end(fi_walk *walk);

// Leaves the walk's place with the store, for a walk that starts from there. fi_walk_end must still follow.
void fi_walk_park(fi_walk *walk);
void fi_drop_parked_walk(ficus_store *store);

static inline fi_state *fi_walk_state(const fi_walk *walk) {
    return &walk->frames.items[walk->frames.count - 1].state;
}

#endif
