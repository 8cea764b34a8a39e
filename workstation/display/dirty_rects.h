// Patches: the few rectangles of a picture that are to be redrawn. So a part and a status line can change together
// without all that lies between them.
#ifndef FICUS_WORKSTATION_PATCHES_H
#define FICUS_WORKSTATION_PATCHES_H

#include "workstation/display/frame.h"

// They may overlap, and reach beyond the surface. Zeroed, there are none.
typedef struct fi_patches {
    fi_rectangle items[6]; // the last is free between calls
    size_t count;
} fi_patches;

#define FI_WHOLE_PICTURE ((fi_patches){{{0, 0, FICUS_MAX_SURFACE_SIDE, FICUS_MAX_SURFACE_SIDE}}, 1})

// Takes in a box of DC, with a pixel to spare.
void fi_patches_add(fi_patches *patches, const ficus_box *box);

// The rectangle around them all.
fi_rectangle fi_patches_bounds(const fi_patches *patches);

// Cuts them to a surface, and drops those that lie off it.
fi_patches fi_patches_within(const fi_patches *patches, int width, int height);

#endif
