// Dirty rectangles: the few parts of a picture that are to be redrawn. With several, a part and a status line can
// change together without redrawing all that lies between them.
#ifndef FICUS_DISPLAY_DIRTY_RECTS_H
#define FICUS_DISPLAY_DIRTY_RECTS_H

#include "workstation/display/frame.h"

// The rectangles may overlap, and reach beyond the surface. A zeroed set is empty.
typedef struct fi_dirty_rects {
    fi_rectangle items[6]; // the last is free between calls
    size_t count;
} fi_dirty_rects;

#define FI_WHOLE_PICTURE ((fi_dirty_rects){{{0, 0, FICUS_MAX_SURFACE_SIDE, FICUS_MAX_SURFACE_SIDE}}, 1})

// Adds a box of DC, with a pixel to spare.
void fi_dirty_rects_add(fi_dirty_rects *rects, const ficus_box *box);

// Returns the bounding rectangle of them all.
fi_rectangle fi_dirty_rects_bounds(const fi_dirty_rects *rects);

// Cuts them to a surface, and drops those that lie off it.
fi_dirty_rects fi_dirty_rects_within(const fi_dirty_rects *rects, int width, int height);

#endif
