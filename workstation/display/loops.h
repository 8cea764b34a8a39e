// Joining the segments of a cut into closed loops, across the cracks that most exported meshes have.
#ifndef FICUS_DISPLAY_LOOPS_H
#define FICUS_DISPLAY_LOOPS_H

#include "base/array.h"

#include <ficus/types.h>

typedef FI_ARRAY(ficus_point) fi_point_array;

typedef struct fi_contours {
    fi_point_array points;
    FI_ARRAY(uint32_t) lengths;
} fi_contours;

// Where a plane cuts a side of a triangle.
typedef struct fi_cut_end {
    ficus_point place;
    const ficus_point *side[2];
} fi_cut_end;

// Ends 2i and 2i + 1 make a segment, whose direction does not matter.
typedef FI_ARRAY(fi_cut_end) fi_cut_ends;

typedef struct fi_cut_loops {
    fi_contours contours;              // They fill by the even-odd rule.
    double closed_length, open_length; // The total of the segments that are in a loop, and of those that are not.
    double size;                       // The diagonal of the box around all the segments.
} fi_cut_loops;

// Fills in zeroed loops, whose contours must be freed whether or not this succeeds.
ficus_status fi_find_loops(const fi_cut_ends *ends, fi_cut_loops *loops);

void fi_contours_free(fi_contours *contours);

#endif
