// The boundary that clipping gives a hollow interior. ISO 9592 counts the sides along which an area is clipped as part
// of its boundary, though not as edges. Renderer, plotter and picking all take them from here.
#ifndef FICUS_DISPLAY_CLIP_BOUNDARY_H
#define FICUS_DISPLAY_CLIP_BOUNDARY_H

#include "workstation/display/frame.h"

#include <ficus/workstation.h>

// A half-space of WC. Its boundaries are drawn along `inner`, which lies a little inside `plane`.
typedef struct fi_clip_limit {
    ficus_homogeneous plane, inner;
} fi_clip_limit;

// All that clips an item: the six limits of its view, the sections, and its modeling clip.
typedef struct fi_clip_region {
    fi_clip_limit limits[6 + FICUS_MAX_SECTIONS + FICUS_MAX_CLIP_PLANES];
    int count;
} fi_clip_region;

// The limits that cut a box of WC; often there are none. A line of `line_width`, in DC, along the sides of the view
// lies wholly within them.
void fi_clip_region_of(fi_clip_region *region, const ficus_box *box, const fi_projection *projection,
                       ficus_planes sections, ficus_planes clip_volume, double line_width);

typedef ficus_status fi_boundary_visitor(void *context, ficus_point from, ficus_point to);

// Visits the segments, in WC, along which the region cuts the item's triangles. They lie inside the region, so clipping
// them again leaves them whole.
ficus_status fi_visit_clip_boundary(const fi_clip_region *region, const fi_item *item, fi_boundary_visitor *visit,
                                    void *context);

// The same for an item of a posting, if it is hollow.
ficus_status fi_visit_hollow_boundary(const fi_item *item, const fi_projection *projection, ficus_planes sections,
                                      double line_width, fi_boundary_visitor *visit, void *context);

#endif
