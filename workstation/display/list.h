// How a display list is kept. Back ends see only display_list.h.
//
// Beside its cells, which group items by place, a list holds a tree of instances that mirrors the network. An edit is
// noted as a splice of its structure. An update applies the splices to each instance of that structure, then traverses
// from the last checkpoint before each until the traversal state is again what a later checkpoint recorded.
#ifndef FICUS_DISPLAY_LIST_H
#define FICUS_DISPLAY_LIST_H

#include "base/os/pool.h"
#include "css/observer.h"
#include "views/arithmetic.h"
#include "workstation/display/display_list.h"
#include "workstation/display/marks.h"
#include "workstation/display/table.h"

// From `start` (counted from 0, as the structure now is) `inserted` elements stand where `removed` others did.
typedef struct fi_splice {
    size_t start, removed, inserted;
} fi_splice;

// A structure that the list reaches.
typedef struct fi_source {
    fi_structure *structure; // retained
    fi_instance *instances;
    FI_ARRAY(fi_splice) splices; // since the last update; in order and apart
    bool edited;
    struct fi_source *next_edited;
    // This is the center of its own primitives, in MC, by which an exploded view moves it.
    ficus_point center;
    uint64_t center_version;
} fi_source;

// A primitive or an `execute` of an instance.
typedef struct fi_entry {
    const fi_element *element; // retained
    size_t position;           // from 0
    fi_state *checkpoint;      // the state here, kept at every few entries
    union {
        fi_item *item;
        fi_instance *child;
    };
} fi_entry;

typedef FI_ARRAY(fi_entry) fi_entries;

typedef struct fi_cap fi_cap;

// Inherited with the flags of looks: other instances are isolated, and this is not one of them.
enum { FI_LEFT_OUT = FI_LOOK_FLAGS + 1 };

// Work that an instance waits for at the end of an update.
enum { FI_NEEDS_RANKS = 1, FI_NEEDS_CAPS = 2 };

struct fi_instance {
    fi_source *source;
    fi_instance *next, *previous; // of the same source
    fi_instance *parent;
    const fi_element *call; // in the parent
    uint64_t key;           // see css/stable_path.h
    uint32_t depth;
    uint8_t flags, needs;
    // `global` has changed, and the items that point to it have yet to be placed again.
    bool moved;

    // The state that it starts in; the local transform is the identity.
    ficus_matrix global;
    const fi_attributes *attributes;
    int64_t pick_id;

    fi_entry *entries;
    size_t entry_count;
    // `entries` points here until there is more than one, which is seldom so in a part.
    fi_entry sole;
    fi_cap *caps;
};

struct fi_cap {
    fi_item item;
    const fi_element *part; // the primitive that it closes
    fi_cap *next;
};

// A long label reaches much farther sideways than up and down.
typedef struct fi_damaged_box {
    ficus_box bounds;
    fi_reach reach, vertical_reach;
} fi_damaged_box;

// Where items have changed since the workstation last looked. When the boxes run out, the last one grows.
typedef struct fi_damage {
    fi_damaged_box boxes[32];
    size_t count;
} fi_damage;

typedef struct fi_kept_layer {
    fi_layer layer;
    fi_cell unassigned; // items that have no cell yet
    size_t item_count;  // This includes the unassigned ones.
    // This is the surface area of the cells' boxes when the cells were last formed.
    double tight_area;
    fi_damage damage;
} fi_kept_layer;

// The state of the workstation that its lists borrow.
typedef struct fi_surroundings {
    const fi_tables *tables;
    const fi_marks *marks;
    fi_fonts *fonts;
    bool auxiliary;
} fi_surroundings;

struct fi_display_list {
    fi_observer observer;
    ficus_store *store;
    fi_structure *root;
    int view_index;
    fi_surroundings around;
    uint64_t version; // counts updates

    fi_instance *top; // null until the first update, and after a failed one
    fi_map sources;   // by structure
    fi_source *edited;
    bool restyle; // A table that looks depend on has changed.
    // An edit could not be noted for lack of memory, so the list must be built anew.
    bool lost;

    // The instances whose marks have changed. Each is the length of its path, and then the path's positions from 0.
    FI_ARRAY(size_t) revisits;

    fi_pool instances, items;
    fi_pool transforms; // of the items that do not point to their instance's
    fi_entries fresh;   // scratch, for entries on their way into an instance
    fi_map looks;
    FI_ARRAY(fi_kept_layer *) layers;
    fi_map ranked; // the items that have a rank
    bool ranks_changed, ranked_together;
    fi_map dirty_instances; // the instances that wait for work

    fi_sections sections; // These are the sections that the caps were made for.
    double explode;
    ficus_point center;

    FI_ARRAY(fi_item *) in_order;
    uint64_t in_order_version;
    fi_attachment *attachment;
};

// list.c
ficus_status fi_check_drawable(fi_summary summary);
ficus_status fi_display_list_create(ficus_store *store, fi_structure *root, int view_index, fi_surroundings around,
                                    fi_display_list **result);
void fi_display_list_destroy(fi_display_list *list);
bool fi_display_list_is_pending(const fi_display_list *list);

// After a failure the list is empty, and the next update builds it anew.
ficus_status fi_display_list_update(fi_display_list *list, bool isolating);

// sources.c
void fi_sources_spliced(fi_observer *observer, fi_structure *structure, size_t position, size_t removed,
                        size_t inserted);
void fi_display_list_revisit(fi_display_list *list, const fi_stable_path *stable_path); // its marks are about to change
ficus_status fi_source_join(fi_display_list *list, fi_structure *structure, fi_instance *instance);
void fi_source_leave(fi_display_list *list, fi_instance *instance);
void fi_sources_settle(fi_display_list *list);

// instances.c
ficus_status fi_instance_create(fi_display_list *list, fi_structure *structure, fi_instance *parent,
                                const fi_element *call, fi_instance **result);
void fi_instance_destroy(fi_display_list *list, fi_instance *top);
ficus_status fi_instance_splice(fi_display_list *list, fi_instance *instance);
ficus_status fi_instance_need(fi_display_list *list, fi_instance *instance, unsigned needs);
size_t fi_instance_find(const fi_instance *instance, size_t position); // the first entry at or after it

static inline bool fi_entry_is_call(const fi_entry *entry) {
    return fi_element_type(entry->element) == FICUS_ELEMENT_EXECUTE;
}

// traversal.c
ficus_status fi_traverse_root(fi_display_list *list, unsigned flags, bool thoroughly);
ficus_status fi_traverse_splices(fi_display_list *list, fi_instance *instance);
bool fi_revisits_are_many(const fi_display_list *list);   // A thorough traversal would cost less than making them.
ficus_status fi_traverse_revisits(fi_display_list *list); // The list must have followed all edits.

// items.c
ficus_status fi_item_start(fi_display_list *list, fi_item *item, fi_instance *instance, const fi_element *primitive);
// `transform` is copied, unless it is the instance's `global` itself.
ficus_status fi_item_place(fi_display_list *list, fi_item *item, const ficus_matrix *transform,
                           const fi_attributes *attributes, unsigned flags);
fi_reach fi_item_vertical_reach(const fi_item *item);
void fi_item_end(fi_display_list *list, fi_item *item);
void fi_looks_restyle(fi_display_list *list);

// cells.c: an item's bounds, reach, layout and look may change only between `take_out` and `put_back`.
void fi_cells_take_out(fi_display_list *list, fi_item *item);
ficus_status fi_cells_put_back(fi_display_list *list, fi_item *item, bool visible);
void fi_cells_touch(fi_display_list *list, fi_item *item);
void fi_cells_free(fi_display_list *list);
ficus_status fi_cell_add(fi_cell *cell, fi_item *item, uint64_t version);
void fi_cell_destroy(fi_cell *cell);

// grouping.c
ficus_status fi_cells_settle(fi_display_list *list);

// order.c
typedef ficus_status fi_item_visitor(void *context, fi_item *item);
ficus_status fi_visit_items(const fi_instance *top, fi_item_visitor *visit,
                            void *context);               // the visible ones, in order
int fi_compare_items(const fi_item *a, const fi_item *b); // of one list, by that order
const fi_element *fi_item_primitive(const fi_item *item); // for a cap, its part
void fi_rank_instance(fi_display_list *list, fi_instance *instance);
void fi_rank_together(fi_display_list *list);

// While a list has at most this many ranked items, they are ranked across structures. Beyond it they are ranked within
// each instance, so that an edit does not rank them all again.
#define FI_RANKED_TOGETHER 256

// caps.c
ficus_status fi_caps_follow_sections(fi_display_list *list, const fi_sections *sections);
ficus_status fi_caps_make(fi_display_list *list, fi_instance *instance);
void fi_caps_remove(fi_display_list *list, fi_instance *instance);

#endif
