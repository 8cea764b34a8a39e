// The markers of scans, projected on the processor so that a software driver is given only those that may show.
#ifndef FICUS_GL_CPU_MARKERS_H
#define FICUS_GL_CPU_MARKERS_H

#include "workstation/gl/passes/planes.h"
#include "workstation/gl/passes/stream.h"

// For a batch of FI_DRAW_CPU_MARKERS.
ficus_status fi_draw_cpu_markers(fi_stream *stream, fi_draw draw, const fi_cuts *cuts);

#endif
