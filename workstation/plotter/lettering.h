// Text and annotations. They go on the stroker's drawing.
#ifndef FICUS_PLOTTER_LETTERING_H
#define FICUS_PLOTTER_LETTERING_H

#include "workstation/plotter/strokes.h"
#include "workstation/plotter/viewing.h"

ficus_status fi_plot_text(fi_stroker *stroker, fi_occluders *occluders, const fi_viewing *viewing);
ficus_status fi_plot_annotation(fi_stroker *stroker, fi_occluders *occluders, const fi_sheet *sheet,
                                const fi_plot_item *plotted);

#endif
