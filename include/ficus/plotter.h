// The plotter: a workstation whose surface is a sheet of paper, measured in millimetres. It needs no display and no
// OpenGL. ficus_workstation_save writes its drawing as SVG or PDF.
#ifndef FICUS_PLOTTER_H
#define FICUS_PLOTTER_H

#include <ficus/workstation.h>

typedef struct ficus_plotter_options {
    double width, height;      // 297 by 210, A4 lying on its side, when both are 0
    ficus_hidden_lines hidden; // removed by default
    ficus_color background;    // white by default
    FICUS_RESERVED;
} ficus_plotter_options;

// The caller gets one reference: see ficus_workstation_release.
FICUS_API ficus_status ficus_plotter_open(ficus_store *store, const ficus_plotter_options *options,
                                          ficus_workstation **plotter);

#endif
