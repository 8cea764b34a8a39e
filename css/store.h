// The insides of a store and its structures, for css/ alone.
#ifndef FICUS_CSS_STORE_H
#define FICUS_CSS_STORE_H

#include "base/array.h"
#include "base/map.h"
#include "css/observer.h"
#include "css/state.h"

// Where the next element goes.
typedef struct fi_cursor {
    size_t pointer;
    size_t replacing; // the position set by ficus_structure_replace, or 0
    ficus_edit_mode mode;
} fi_cursor;

// The elements, and all that follows from them alone.
// What the links down from a structure add to its summary. It is kept up link by link, so that an edit under one of
// many children costs nothing for the others.
typedef struct fi_link_tally {
    fi_summary sum; // Of the links that are not stale. Its depth is that of the deepest structure called.
    size_t deepest; // How many of those links reach that depth.
    fi_link *stale;
} fi_link_tally;

typedef struct fi_contents {
    fi_element *elements;   // see sequence.h
    fi_element *labels;     // see labels.h
    fi_map links_by_target; // with those that only the history uses
    uint64_t primitives, triangles;
    size_t global_transforms;
    fi_link_tally tally;
} fi_contents;

struct fi_structure {
    ficus_store *store;
    ficus_id id;
    fi_structure *next, *previous; // in the ring of those whose ids have one hash, the living first
    size_t references;             // the store holds one while it is alive
    size_t recorded;               // how often the history mentions it
    uint32_t slot;
    bool alive;

    fi_contents contents;
    fi_cursor cursor;
    fi_link *links[2]; // by direction
    size_t callers;    // `execute` elements

    // What is cached about the network below it and above it. If one is known, so is that of everything that way.
    bool known[2];
    fi_summary summary;
    size_t level; // structures in the longest chain that ends here

    // Scratch for walks through the network, which so need no memory.
    fi_structure *walk_from;
    fi_link *walk_link;
    uint64_t mark;

    char name[];
};

typedef FI_ARRAY(fi_structure *) fi_structures;

typedef struct fi_slot {
    fi_structure *structure;
    uint32_t generation;
    uint32_t next_free; // from 1
} fi_slot;

typedef struct fi_change fi_change;
typedef FI_ARRAY(fi_change) fi_changes;

enum { FI_RECENT_SETS = 256 };

// Where the last spatial search stopped. The next one usually starts there, and is spared the way from the root.
typedef struct fi_parked_walk {
    struct fi_walk_frame *frames;
    ficus_path_step *steps;
    size_t count;
    uint64_t revision; // It is of no use once the store has been edited.
} fi_parked_walk;

struct ficus_store {
    size_t references;
    size_t pins; // structures and shared values may outlive the last reference, and keep this memory until they go
    uint64_t revision;
    fi_observer *observers;
    size_t traversals; // under way
    fi_parked_walk parked;

    FI_ARRAY(fi_slot) slots;
    uint32_t first_free; // from 1
    fi_map by_hash;      // of the id, to the first of a ring
    uint64_t mark;

    fi_changes journal; // of the open operations and transactions
    size_t floor;       // where in it the innermost began
    size_t nesting;
    FI_ARRAY(fi_operation) transactions;

    FI_ARRAY(fi_changes) steps; // the history: those done, then those undone
    size_t done, history_limit;
    size_t recorded_calls; // its changes that alter which structures are called

    const fi_attributes *defaults; // null until they are needed
    fi_map shared;                 // see attributes.c
    const fi_attributes *recent_sets[FI_RECENT_SETS];
    size_t sets_made;
};

void fi_store_unpin(ficus_store *store);

// A new structure that is not yet alive, with one reference.
ficus_status fi_structure_allocate(ficus_store *store, ficus_id id, fi_structure **structure);

void fi_structure_set_alive(fi_structure *structure, bool alive);

// Whether the history mentions any structure, alive or not, that has this one's id.
bool fi_structure_id_is_recorded(const fi_structure *structure);

bool fi_structure_is_posted(const fi_structure *structure);

// fi_structure_at, with an error when there is no such element.
ficus_status fi_element_require(const fi_structure *structure, size_t position, const fi_element **element);

// Appends every structure that is alive.
ficus_status fi_store_structures(const ficus_store *store, fi_structures *structures);

// Their ids, as ficus_store_ids gives them.
ficus_status fi_structures_ids(const fi_structures *structures, ficus_ids *ids);

#endif
