// Polylines, and the lines that show the form of a surface.
#ifndef FICUS_PLOTTER_LINES_H
#define FICUS_PLOTTER_LINES_H

#include "workstation/plotter/strokes.h"
#include "workstation/plotter/viewing.h"

fi_pen fi_outline_pen(const fi_sheet *sheet, const fi_plot_item *plotted);

// Draws edges, silhouettes, cuts and crossings.
ficus_status fi_plot_outline(fi_stroker *stroker, const fi_viewing *viewing);

ficus_status fi_plot_polylines(fi_stroker *stroker, const fi_viewing *viewing);

#endif
