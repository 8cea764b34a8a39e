// Lines that are projected on the processor, because a dash's place depends on the length of all that came before it.
#ifndef FICUS_GL_CPU_LINES_H
#define FICUS_GL_CPU_LINES_H

#include "workstation/gl/passes/planes.h"
#include "workstation/gl/passes/stream.h"

// For a batch of FI_DRAW_CPU_LINES or FI_DRAW_CLIP_BOUNDARY.
ficus_status fi_draw_cpu_lines(fi_stream *stream, fi_draw draw, const fi_cuts *cuts);

// For a batch of FI_DRAW_LEADER.
ficus_status fi_draw_leaders(fi_stream *stream, fi_draw draw);

#endif
