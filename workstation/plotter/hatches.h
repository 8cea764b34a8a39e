// Hatched interiors and section caps.
#ifndef FICUS_PLOTTER_HATCHES_H
#define FICUS_PLOTTER_HATCHES_H

#include "workstation/plotter/strokes.h"
#include "workstation/plotter/viewing.h"

ficus_status fi_plot_hatch(fi_stroker *stroker, fi_occluders *occluders, const fi_viewing *viewing);

#endif
