// What hides what among the items that share a depth buffer.
#ifndef FICUS_PLOTTER_VISIBILITY_H
#define FICUS_PLOTTER_VISIBILITY_H

#include "workstation/plotter/plot_items.h"

// It starts zeroed.
typedef struct fi_visibility {
    fi_occluders occluders;
    FI_ARRAY(fi_crossing) crossings; // They are sorted by orders[0], the item that draws them.
} fi_visibility;

// Finds the occluders of all the items, and tells each item its far side and its crossings.
ficus_status fi_find_visibility(fi_visibility *visibility, const fi_sheet *sheet, fi_plot_items *list);

// Leaves it zeroed.
void fi_visibility_free(fi_visibility *visibility);

#endif
