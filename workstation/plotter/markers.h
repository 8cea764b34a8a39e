// Markers and point clouds.
#ifndef FICUS_PLOTTER_MARKERS_H
#define FICUS_PLOTTER_MARKERS_H

#include "workstation/plotter/output/drawing.h"
#include "workstation/plotter/viewing.h"

// No strokes may be waiting.
ficus_status fi_plot_markers(fi_drawing *drawing, const fi_occluders *occluders, const fi_viewing *viewing);

#endif
