#include "workstation/plotter/plot.h"

ficus_status fi_plot(const fi_frame *frame, ficus_hidden_lines hidden, fi_plot_format format, const char *path) {
    (void)frame, (void)hidden, (void)format;
    return fi_fail(FICUS_ERROR_UNSUPPORTED, "cannot write %s: this Ficus was built without cairo (libcairo2-dev)",
                   path);
}
