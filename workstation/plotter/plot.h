// Vector output of any workstation's frame.
#ifndef FICUS_PLOTTER_PLOT_H
#define FICUS_PLOTTER_PLOT_H

#include "workstation/frame.h"

typedef enum fi_plot_format { FI_PLOT_SVG, FI_PLOT_PDF } fi_plot_format;

// A pixel of the frame, which is surface.scale DC, measures a quarter of a millimetre on the sheet.
ficus_status fi_plot(const fi_frame *frame, ficus_hidden_lines hidden, fi_plot_format format, const char *path);

#endif
