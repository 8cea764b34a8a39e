// Forcing segments into a CDT, splitting them where they meet.
#ifndef FICUS_VIEWS_DELAUNAY_SEGMENTS_H
#define FICUS_VIEWS_DELAUNAY_SEGMENTS_H

#include "views/delaunay/cdt.h"

// A directed segment between two vertices, which raises the winding number on its left by `winding`.
typedef struct fi_cdt_segment {
    uint32_t from, to;
    int32_t winding;
} fi_cdt_segment;

typedef FI_ARRAY(fi_cdt_segment) fi_cdt_segments;

// Hears where segments meet other than at their ends. A failure ends the insertion.
typedef struct fi_cdt_listener {
    // The segment that starts at vertex `own` runs through vertex `other`, or crosses a segment that starts there.
    ficus_status (*meet)(void *context, uint32_t own, uint32_t other);
    // A vertex was added for a crossing, `fraction` of the way between two others.
    ficus_status (*add)(void *context, uint32_t vertex, uint32_t from, uint32_t to, double fraction);
    void *context;
} fi_cdt_listener;

// Makes each segment a chain of constrained edges. The list is used up, but stays the caller's to free.
ficus_status fi_cdt_insert_segments(fi_cdt *cdt, fi_cdt_segments *segments, const fi_cdt_listener *listener);

#endif
