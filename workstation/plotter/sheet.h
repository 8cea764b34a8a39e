// What stays the same throughout a plot.
#ifndef FICUS_PLOTTER_SHEET_H
#define FICUS_PLOTTER_SHEET_H

#include "workstation/display/frame.h"

typedef struct fi_sheet {
    const fi_frame *frame;
    ficus_picture_options options;
    double millimetres; // The length of a unit of DC.
    double pixel;       // The length that stands for a pixel, in millimetres.
    bool from_dark;     // The frame's background is dark, and the paper white.
} fi_sheet;

// A coordinate on the sheet beyond this many millimetres, a kilometre, comes from overflow or rounding. It cannot be
// drawn.
#define FI_FARTHEST_ON_SHEET 1e6

#endif
