// Filled interiors.
#ifndef FICUS_PLOTTER_FILLS_H
#define FICUS_PLOTTER_FILLS_H

#include "workstation/plotter/output/drawing.h"
#include "workstation/plotter/viewing.h"

// No strokes may be waiting.
ficus_status fi_plot_fill(fi_drawing *drawing, fi_occluders *occluders, const fi_viewing *viewing,
                          fi_exposure exposure);

#endif
