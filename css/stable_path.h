// Trails: paths held by the identity of their elements, so that they stay true while other elements come and go.
#ifndef FICUS_WORKSTATION_TRAIL_H
#define FICUS_WORKSTATION_TRAIL_H

#include "base/map.h"
#include "css/structure.h"

typedef struct fi_trail {
    fi_structure *root;
    uint64_t key;
    size_t count; // 0 for the root itself
    const fi_element *elements[];
} fi_trail;

// A key names one instance of an element. A traversal works it out step by step, with no trail in hand.
static inline uint64_t fi_root_key(const fi_structure *root) {
    return fi_hash(FI_KEY(root));
}

static inline uint64_t fi_step_key(uint64_t parent, const fi_element *element) {
    return fi_hash(fi_hash(parent) + FI_KEY(element));
}

// The path must end at a primitive, an `execute`, or element 0 of a structure, which means that whole instance.
ficus_status fi_trail_create(ficus_store *store, ficus_path path, fi_trail **result);
void fi_trail_destroy(fi_trail *trail);

// Whether every element is still in its place. If so, fills fi_trail_length steps, unless `steps` is null.
bool fi_trail_path(const fi_trail *trail, ficus_path_step *steps);

static inline size_t fi_trail_length(const fi_trail *trail) {
    return trail->count ? trail->count : 1;
}

#endif
