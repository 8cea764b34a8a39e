// The graph of calls between structures. Everything here costs by links, never by paths, and nothing recurses.
#ifndef FICUS_CSS_NETWORK_H
#define FICUS_CSS_NETWORK_H

#include "css/store.h"

// A reference to the link for a new call, if the call would make no cycle and no chain that is too long.
ficus_status fi_link_obtain(fi_structure *caller, fi_structure *target, fi_link **link);

// Checks for a cycle or a chain that is too long, without making a link.
ficus_status fi_check_call(fi_structure *caller, fi_structure *target);

// Releasing null does nothing.
void fi_link_release(fi_link *link);

// An `execute` record has come into its link's caller, or is leaving it.
void fi_call_enter(fi_element *execute);
void fi_call_leave(fi_element *execute);

// Drops what is cached about the network in one direction from a structure, and all that was made from it.
void fi_network_forget(fi_structure *structure, fi_direction direction);

// Replaces the structures in the array by those and all that they reach, each once, and leaves them marked.
ficus_status fi_network_gather(ficus_store *store, fi_structures *structures, fi_direction direction);

// Tells whether a structure was among those gathered. The marks last until the next gathering.
static inline bool fi_is_marked(const fi_structure *structure) {
    return structure->mark == structure->store->mark;
}

// Gathers from one structure, into an empty array. The caller frees it, even after a failure.
ficus_status fi_network_of(fi_structure *origin, fi_direction direction, fi_structures *structures);

#endif
