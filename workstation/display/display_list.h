// The display list: the kept result of traversing one posted network, patched as the store is edited.
// Renderer, plotter and picking all read it.
//
//     display list -> a layer for each view index -> cells of neighboring items -> an item for each primitive reached
//
// Only visible items are in cells. A back end may keep what it derives from a cell for as long as its version holds.
#ifndef FICUS_DISPLAY_DISPLAY_LIST_H
#define FICUS_DISPLAY_DISPLAY_LIST_H

#include "base/array.h"
#include "base/bvh.h"
#include "workstation/display/look.h"
#include "workstation/figure/figure.h"

// A cell is made with at most this many items, and is split when it has grown to twice as many.
#define FI_CELL_SIZE 512

typedef struct fi_display_list fi_display_list;
typedef struct fi_instance fi_instance;
typedef struct fi_cell fi_cell;

// How far ink may reach on the screen beyond the image of a box: half a line's width, a marker, an annotation.
typedef struct fi_reach {
    float pixels, npc;
} fi_reach;

static inline void fi_reach_add(fi_reach *reach, fi_reach other) {
    if (other.pixels > reach->pixels) reach->pixels = other.pixels;
    if (other.npc > reach->npc) reach->npc = other.npc;
}

typedef struct fi_item {
    ficus_box bounds;              // in WC
    const ficus_matrix *transform; // MC to WC
    const fi_element *element;
    fi_figure *figure;
    fi_look *look;
    fi_text_layout *text; // of text and annotations
    fi_instance *instance;
    int64_t pick_id;
    fi_cell *cell;
    uint32_t slot; // its index in the cell

    // The rank is above 0 and at most 1 for every kind of figure but meshes, where it is 0. Of two coplanar items, the
    // one of higher rank shows: a renderer draws it nearer by that share of about a pixel's depth.
    float rank;
    fi_reach reach;
} fi_item;

typedef struct fi_layer fi_layer;

struct fi_cell {
    FI_ARRAY(fi_item *) items;
    fi_bvh bvh; // over `items`
    ficus_box bounds;
    fi_reach reach;
    size_t no_depth_test_count;
    fi_layer *layer;
    uint64_t version;          // changes with any of its items
    uint64_t roster_version;   // the version when items last came, went or changed slots
    fi_attachment *attachment; // the back end's; destroyed with the cell
};

typedef FI_ARRAY(fi_cell *) fi_cells;

struct fi_layer {
    int view_index;
    size_t index; // among the display list's layers
    fi_cells cells;
    fi_bvh bvh; // over `cells`, one to a leaf
    ficus_box bounds;
    fi_reach reach;
    size_t no_depth_test_count; // how many of its items have a look without hlhsr
    uint64_t version;           // changes with any of its cells
};

typedef struct fi_items {
    fi_item *const *items;
    size_t count;
} fi_items;

// Every visible item in traversal order, section caps after their part. Kept until the list next changes.
ficus_status fi_display_list_in_order(fi_display_list *list, fi_items *items);

// A slot for the back end; what it holds is destroyed with the list.
fi_attachment **fi_display_list_attachment(fi_display_list *list);

#endif
